using Forage.Analyses.Core;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>
/// ADAPT and ICA find survivors even if their indices ended long ago, through the F that one cohort lends to another.
/// They then rest on that rule alone. XSA has <see cref="ShrinkageWeightCheck"/> instead.
/// </summary>
internal static class StaleIndicesCheck
{
    public static readonly CheckKind Kind = new(
        "stale-indices",
        Value: "The years from the last observation that tunes ADAPT or ICA to the last year of the catch.",
        Threshold: "It warns if no observation is of a year class that is at a true age in the last year.",
        Source: CheckKind.Judgement
    )
    {
        Setting = "indices",
    };

    /// <summary>Whether an index has observed any year class that is at a true age in the last year.</summary>
    public static bool SeeLastYear(StockEstimate estimate)
    {
        int oldestYearClass = estimate.Stock.Years.Last - estimate.Stock.TrueAges.Last;
        return estimate.Diagnostics.IndexFits.Any(fit => fit.Year - fit.Age >= oldestYearClass);
    }

    /// <summary>Null for another method.</summary>
    public static Check? Of(StockResult result)
    {
        Stock stock = result.Stock;
        if (!stock.Vpa.FitsIndicesByLeastSquares)
        {
            return null;
        }

        int lastObserved = result.Estimate.Diagnostics.IndexFits.Max(fit => fit.Year);
        int gap = Math.Max(0, stock.Years.Last - lastObserved);
        if (SeeLastYear(result.Estimate))
        {
            return Kind.Pass(
                stock.Name,
                gap,
                $"Its indices reach {lastObserved}, and have seen fish that are still alive."
            );
        }

        return Kind.Warn(
            stock.Name,
            gap,
            $"Its indices end in {lastObserved}, "
                + $"and have seen no year class that is in the catch of {stock.Years.Last}. "
                + "The recent stock then rests on the rule for the oldest age's F, "
                + "and its standard errors mean little. "
                + "Add an index of the last years, or end the assessment earlier with years."
        );
    }
}
