using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The history of each replicate of a projection: the estimate itself, or a draw that is centred on it. A replicate's
/// history depends on no thread or shard.
/// </summary>
internal sealed class Histories
{
    /// <summary>
    /// The centre is the median of the first replicates, which each shard must draw for itself. With this many, its
    /// standard error is 0.09 of their standard deviation.
    /// </summary>
    public const int MostForCentre = 200;

    private readonly AssessmentResult basis;
    private readonly IHistoryDraws? draws;
    private readonly int seed;
    private readonly RunControl control;

    /// <summary>The stocks of each of the first replicates; null for one that failed.</summary>
    private readonly Lazy<StockState[]?>[] firstDraws;
    private readonly Lazy<HistoryCentring> centring;
    private int firstDrawsClaimed;

    public Histories(
        HistoryKind kind,
        AssessmentResult basis,
        IHistoryDraws? draws,
        int replicates,
        int seed,
        RunControl control
    )
    {
        Kind = kind;
        this.basis = basis;
        this.draws = draws;
        this.seed = seed;
        this.control = control;
        IEnumerable<int> first = Enumerable.Range(0, Math.Min(replicates, MostForCentre));
        firstDraws = [.. first.Select(k => new Lazy<StockState[]?>(() => StatesOf(k)))];
        centring = new Lazy<HistoryCentring>(CentreOnFirstDraws);
    }

    public HistoryKind Kind { get; }

    /// <summary>Whether every replicate has the estimate as its history.</summary>
    public bool IsExact => draws is null;

    /// <summary>The history of replicate k, counted from 0. Several threads call this at once.</summary>
    public ReplicateHistory Of(int k)
    {
        if (IsExact)
        {
            return new ReplicateHistory(basis, Drawn: null, seed, k);
        }

        DrawnHistory drawn = Draw(k);
        AssessmentResult result = drawn.Result.Convergence.Converged ? Centring().Apply(drawn.Result) : drawn.Result;
        return new ReplicateHistory(result, drawn, seed, k);
    }

    /// <summary>Adds to an outcome what its intervals hold and what they leave out.</summary>
    /// <param name="outcome">The outcome of the projection.</param>
    /// <param name="central">The projection from the estimate.</param>
    /// <param name="isRandom">Whether it was run in replicates.</param>
    public Outcome Describe(Outcome outcome, Forecaster central, bool isRandom)
    {
        bool spreadsStart = isRandom && central.Projection.Stocks.Any(stock => stock.StartSd is not null);
        List<Finding> warnings = [.. outcome.Warnings, .. draws?.Warnings ?? []];
        if (spreadsStart && !IsExact)
        {
            const string CountedTwice =
                "each replicate has a history of its own and also a given spread of its starting numbers, so their "
                + "uncertainty is counted twice; keep the spread only for errors that the history leaves out";
            warnings.Add(Finding.Warning("", AnalysisKeys.Analyses, CountedTwice));
        }

        Convergence ending = outcome.Convergence;
        string message = $"{ending.Message}; {Kind.Clause()}";
        return outcome with
        {
            Tables = [.. outcome.Tables, UncertaintySourcesTable.Of(Kind, central, isRandom)],
            Warnings = warnings,
            Convergence = new Convergence(ending.Converged, ending.Iterations, ending.Change, message),
        };
    }

    private DrawnHistory Draw(int k) => draws!.Draw(new RandomStream(seed, k), control);

    /// <summary>Null if the replicate fails, which is reported when its own turn comes.</summary>
    private StockState[]? StatesOf(int k)
    {
        control.Cancellation.ThrowIfCancellationRequested();
        try
        {
            AssessmentResult drawn = Draw(k).Result;
            return drawn.Convergence.Converged ? Array.ConvertAll(drawn.Stocks, StockState.Of) : null;
        }
        catch (ModelInputException)
        {
            return null;
        }
    }

    /// <summary>Every thread that needs the centre helps to make the first draws, rather than waiting.</summary>
    private HistoryCentring Centring()
    {
        while (Volatile.Read(ref firstDrawsClaimed) < firstDraws.Length)
        {
            int k = Interlocked.Increment(ref firstDrawsClaimed) - 1;
            if (k < firstDraws.Length)
            {
                _ = firstDraws[k].Value;
            }
        }

        return centring.Value;
    }

    private HistoryCentring CentreOnFirstDraws()
    {
        StockState[][] solved = [.. firstDraws.Select(draw => draw.Value).OfType<StockState[]>()];
        return new HistoryCentring(basis, solved);
    }
}
