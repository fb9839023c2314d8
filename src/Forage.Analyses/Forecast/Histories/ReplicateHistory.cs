using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>The history from which one replicate is projected, and the random numbers of its future.</summary>
/// <param name="Result">The history, centred on the estimate. It counts only if it converged.</param>
/// <param name="Drawn">The same before it was centred; null if the history is exact.</param>
/// <param name="Seed">The analysis's seed.</param>
/// <param name="Replicate">The replicate's number, from 0.</param>
internal sealed record ReplicateHistory(AssessmentResult Result, DrawnHistory? Drawn, int Seed, int Replicate)
{
    // A drawn history has used the stream of the replicate's number, as in a bootstrap. Its future and its recruitment
    // curves must be independent of that, so they take streams beyond the number of any replicate.
    public const long FutureStreams = 1L << 32;
    private const long CurveStreams = 2L << 32;

    public Convergence Convergence => Result.Convergence;

    /// <summary>
    /// The random numbers of the projection. Each call starts them afresh, so that every scenario meets the same good
    /// and bad years.
    /// </summary>
    public RandomStream Future() => new(Seed, Drawn is null ? Replicate : FutureStreams + Replicate);

    /// <summary>Likewise, those that draw its recruitment curves; null if the curves are taken as exact.</summary>
    public RandomStream? Curves() => Drawn is null ? null : new RandomStream(Seed, CurveStreams + Replicate);
}
