using Forage.Analyses.Core;
using Forage.Models.Numerics;
using MathNet.Numerics.Statistics;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The history of each replicate of a stock without ages, as <see cref="Histories"/> gives them for stocks with ages. A
/// replicate's history depends on no thread or shard.
/// </summary>
internal sealed class BiomassHistories
{
    private readonly IBiomassHistory estimate;
    private readonly int seed;
    private readonly CancellationToken cancellation;

    /// <summary>The first refits of a bootstrap, whose median is moved onto the estimate.</summary>
    private readonly Lazy<IBiomassHistory>[] firstRefits;

    /// <summary>The estimate ÷ that median, for each of <see cref="IBiomassHistory.Estimates"/>.</summary>
    private readonly Lazy<double[]> centringFactors;
    private int firstRefitsClaimed;

    public BiomassHistories(
        HistoryKind kind,
        IBiomassHistory estimate,
        int replicates,
        int seed,
        CancellationToken cancellation
    )
    {
        Kind = kind;
        this.estimate = estimate;
        this.seed = seed;
        this.cancellation = cancellation;
        IEnumerable<int> first = Enumerable.Range(0, Math.Min(replicates, Histories.MostForCentre));
        firstRefits = [.. first.Select(k => new Lazy<IBiomassHistory>(() => Refit(k)))];
        centringFactors = new Lazy<double[]>(FactorsOfFirstRefits);
    }

    public HistoryKind Kind { get; }

    public bool IsExact => Kind == HistoryKind.Exact;

    /// <summary>The history of replicate k, not yet centred. Several threads call this at once.</summary>
    public IBiomassHistory Draw(int k) =>
        Kind switch
        {
            HistoryKind.Bootstrap => k < firstRefits.Length ? firstRefits[k].Value : Refit(k),
            HistoryKind.Covariance => estimate.DrawFromCovariance(new RandomStream(seed, k)),
            _ => estimate,
        };

    /// <summary>
    /// A refit with each parameter and biomass multiplied by the estimate ÷ the median of the first refits. A draw from
    /// the covariance is made around the estimate, and stays as it is so that it obeys the equation.
    /// </summary>
    public IBiomassHistory Centred(IBiomassHistory drawn)
    {
        if (Kind != HistoryKind.Bootstrap)
        {
            return drawn;
        }

        MakeFirstRefits();
        return drawn.With([.. drawn.Estimates.Zip(centringFactors.Value, (value, factor) => value * factor)]);
    }

    /// <summary>The random numbers of a replicate's future, which each call starts afresh.</summary>
    public RandomStream Future(int k) => new(seed, IsExact ? k : ReplicateHistory.FutureStreams + k);

    private IBiomassHistory Refit(int k) => estimate.Refit(new RandomStream(seed, k), cancellation);

    /// <summary>Every thread that needs the centre helps to make them, rather than waiting.</summary>
    private void MakeFirstRefits()
    {
        while (Volatile.Read(ref firstRefitsClaimed) < firstRefits.Length)
        {
            int k = Interlocked.Increment(ref firstRefitsClaimed) - 1;
            if (k < firstRefits.Length)
            {
                _ = firstRefits[k].Value;
            }
        }
    }

    /// <summary>
    /// A refit lacks a biomass that the estimate has only if its stock has died out, which counts as 0.
    /// </summary>
    private double[] FactorsOfFirstRefits()
    {
        IEnumerable<IBiomassHistory> solved = firstRefits
            .Select(refit => refit.Value)
            .Where(refit => refit.Convergence.Converged);
        double[][] refits = [.. solved.Select(refit => refit.Estimates)];
        double Factor(double estimated, int position)
        {
            double median = refits.Select(refit => double.IsNaN(refit[position]) ? 0 : refit[position]).Median();
            return median > 0 && estimated > 0 ? estimated / median : 1;
        }

        return [.. estimate.Estimates.Select(Factor)];
    }
}
