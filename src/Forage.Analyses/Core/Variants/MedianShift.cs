using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>
/// How far the median of some replicates lay from the estimate before they were centred on it. Centring hides that
/// gap, so a check reports it.
/// </summary>
/// <param name="Figure">What the replicates are of, such as "SSB in 2002".</param>
/// <param name="Share">median ÷ estimate − 1.</param>
/// <param name="IsBeyondChance">Whether the replicates are enough to tell the gap from chance.</param>
internal sealed record MedianShift(string Figure, double Share, bool IsBeyondChance)
{
    public static readonly CheckKind BootstrapBias = new(
        "bootstrap-bias",
        "The median of a bootstrap's refits ÷ the estimate − 1, before they are centred, in the year in which it is "
            + "furthest from 0. It is of SSB, or of biomass or recruits where there is no SSB. A production "
            + "model that is given its biomass is judged by its reference points.",
        Threshold,
        CheckKind.Judgement
    );

    public static readonly CheckKind CovarianceBias = new(
        "covariance-bias",
        "As bootstrap-bias, for the histories that a forecast draws from the covariance of a fit.",
        Threshold,
        CheckKind.Judgement
    );

    public const int FewestReplicates = 20;

    private const string Threshold =
        "It warns beyond ±0.1, if the gap is also more than three standard errors of the median. "
        + "It is not made with fewer than 20 replicates.";

    private const double LargestShare = 0.1;
    private const double StandardErrorsOfChance = 3;

    private bool IsLarge => IsBeyondChance && Math.Abs(Share) > LargestShare;

    /// <summary>The figure by which a stock is judged: its SSB, or else its biomass, or else its recruits.</summary>
    public static Indicator MeasureOf(StockResult stock)
    {
        Indicator[] preferred = [Indicator.Ssb, Indicator.Biomass];
        int lastYear = stock.Stock.Years.Last;
        return Array.Find(preferred, indicator => indicator.InYear(stock, lastYear) > 0) ?? Indicator.Recruits;
    }

    /// <summary>The shift of a yearly quantity, which has the name of an <see cref="Indicator"/>.</summary>
    public static MedianShift? Of(string quantity, int year, double estimate, Sample replicates)
    {
        string words = quantity == Indicator.Ssb.Name ? "SSB" : quantity;
        return Of($"{words} in {year}", estimate, replicates);
    }

    /// <summary>Null if the replicates are too few, or the estimate is not above 0.</summary>
    /// <param name="figure">What they are of.</param>
    /// <param name="estimate">The value from the data as they are.</param>
    /// <param name="replicates">Its values in the replicates, not yet centred.</param>
    public static MedianShift? Of(string figure, double estimate, Sample replicates)
    {
        if (replicates.Count < FewestReplicates || !(estimate > 0))
        {
            return null;
        }

        double gap = replicates.Median - estimate;
        bool isBeyondChance = Math.Abs(gap) > StandardErrorsOfChance * replicates.StandardErrorOfMedian;
        return new MedianShift(figure, gap / estimate, isBeyondChance);
    }

    /// <summary>The check of one stock's bootstrap; none if it has no shifts.</summary>
    public static IEnumerable<Check> CheckBootstrap(string species, IEnumerable<MedianShift?> shifts) =>
        Judge(
            BootstrapBias,
            species,
            shifts,
            replicates: "refits",
            "So the model does not recover a stock like its own estimate, and that estimate may be biased too. "
                + "The intervals are centred on the estimate and leave this bias out. Look for an assumption that "
                + "pulls against the data, such as shrinkage, a penalty or a bound, and weaken it."
        );

    /// <summary>The check of one stock's draws from a covariance; none if it has no shifts.</summary>
    public static IEnumerable<Check> CheckCovariance(string species, IEnumerable<MedianShift?> shifts) =>
        Judge(
            CovarianceBias,
            species,
            shifts,
            replicates: "draws",
            "So a normal distribution describes the errors of the parameters poorly. The spread of the draws is "
                + "doubtful too. Fix the parameters that the data hardly hold, or give "
                + "them priors, or use history = \"bootstrap\"."
        );

    /// <summary>A check of some kind on the largest of one stock's shifts; none if it has no shifts.</summary>
    public static IEnumerable<Check> Judge(
        CheckKind kind,
        string species,
        IEnumerable<MedianShift?> shifts,
        string replicates,
        string advice
    )
    {
        MedianShift? worst = shifts.OfType<MedianShift>().MaxBy(shift => (shift.IsLarge, Math.Abs(shift.Share)));
        if (worst is null)
        {
            return [];
        }

        string percent = Prose.Number(Math.Round(100 * Math.Abs(worst.Share), 1), 3);
        string side = worst.Share < 0 ? "below" : "above";
        string seen = $"The median of the {replicates} for {worst.Figure} lies {percent}% {side} the estimate";
        if (worst.IsLarge)
        {
            return [kind.Warn(species, worst.Share, $"{seen}. {advice}")];
        }

        string verdict = Math.Abs(worst.Share) > LargestShare ? ", which may be chance" : "";
        return [kind.Pass(species, worst.Share, $"{seen}{verdict}. That is the largest gap.")];
    }
}
