using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Checks;

/// <summary>
/// Every model takes its indices as independent, so one survey given twice gets double weight. Two real surveys of a
/// stock follow the same year classes, but each has sampling errors of its own. A copy shares those too.
/// </summary>
internal static class RepeatedSurveyCheck
{
    public static readonly CheckKind Kind = new(
        "repeated-survey",
        Value: "How many pairs of the indices in use look like one survey.",
        Threshold: "It warns of two indices whose sampling errors along the cohorts have a correlation above 0.8; "
            + "of two that are proportional at each age; and of a total that stays within 8% of another index's sum.",
        Source: "Calibrated on western Channel plaice, whose two surveys are each given in numbers and in weight."
    )
    {
        Setting = "indices",
    };

    private const double HighestLikelyCorrelation = 0.8;

    /// <summary>Log errors with a smaller standard deviation may be true changes in Z, which all surveys see.</summary>
    private const double LeastSamplingError = 0.15;

    /// <summary>The standard deviation of a log ratio that rounding alone explains.</summary>
    private const double RoundingSpread = 0.002;

    /// <summary>Two surveys with a CV of only 0.1 each have log ratios that spread by 0.14.</summary>
    private const double LeastLikelySpread = 0.08;

    private const int FewestYears = 8;

    /// <summary>
    /// By chance, this many pairs of errors have a correlation above 0.8 about once in 100,000 times.
    /// </summary>
    private const int FewestErrors = 20;

    public static Check Of(Stock stock, AbundanceIndex[] indices)
    {
        List<string> copies = [];
        foreach ((int position, AbundanceIndex first) in indices.Index())
        {
            foreach (AbundanceIndex second in indices[(position + 1)..])
            {
                if (Likeness(stock, first, second) is { } likeness)
                {
                    copies.Add($"\"{first.Name}\" and \"{second.Name}\" {likeness}");
                }
            }
        }

        if (copies.Count == 0)
        {
            return Kind.Pass(stock.Name, 0, $"None of its {indices.Length} indices looks like a copy of another.");
        }

        return Kind.Warn(
            stock.Name,
            copies.Count,
            $"The indices {Prose.Some(copies, most: 4, separator: "; ")}. They look like the same survey, "
                + "which is then counted twice: it outweighs the other data, and the intervals are too narrow. "
                + "Keep only one index of each survey."
        );
    }

    /// <summary>What shows two indices to be one survey; null if nothing does.</summary>
    private static string? Likeness(Stock stock, AbundanceIndex first, AbundanceIndex second)
    {
        var pair = new IndexPair(first, second);
        if (pair.SpreadOfRatiosAtAge(FewestYears) < RoundingSpread)
        {
            return "are proportional to each other";
        }

        double correlation = pair.CorrelationOfErrors(FewestErrors, LeastSamplingError);
        if (correlation > HighestLikelyCorrelation)
        {
            return $"share their sampling errors, with a correlation of {Prose.Number(correlation, 2)}";
        }

        double spread = pair.SpreadAboutSum(stock, FewestYears);
        if (spread < LeastLikelySpread)
        {
            return $"have totals whose ratio varies by only {Prose.Number(100 * spread, 2)}% over the years";
        }

        return null;
    }
}
