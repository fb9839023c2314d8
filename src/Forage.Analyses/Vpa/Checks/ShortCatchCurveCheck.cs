using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>
/// The youngest year class with a catch curve sets the last year's F for all younger ones. Two catches always lie on a
/// line, so a curve of two cannot tell Z from a change in F between the two years.
/// </summary>
internal static class ShortCatchCurveCheck
{
    public static readonly CheckKind Kind = new(
        "short-catch-curve",
        Value: "The number of ages in the catch curve of the youngest year class that has one in use.",
        Threshold: "It warns at 2.",
        Source: "A line through two points has no degrees of freedom."
    )
    {
        Setting = "vpa",
    };

    /// <summary>Null for a method without catch curves.</summary>
    public static Check? Of(StockResult result)
    {
        Stock stock = result.Stock;
        CatchCurveResult? youngest = result.Estimate.Diagnostics.CatchCurves.LastOrDefault(used => used.F > 0);
        if (youngest is null || stock.Vpa is not CatchCurveVpa method)
        {
            return null;
        }

        CatchCurve curve = youngest.Curve;
        string seen = $"The youngest catch curve, of the {curve.YearClass} year class,";
        if (curve.Ages.Count > 2)
        {
            return Kind.Pass(stock.Name, curve.Ages.Count, $"{seen} spans {curve.Ages.Count} ages.");
        }

        bool canBeLonger = stock.TrueAges.Last - method.FullyRecruitedAge >= 2;
        string remedy = canBeLonger ? "Set min_curve_ages = 3" : "Lower fully_recruited_age, if the fishery allows it";
        return Kind.Warn(
            stock.Name,
            curve.Ages.Count,
            $"{seen} has only two points, and gives an F of {Prose.Number(youngest.F, 2)}. "
                + "Two catches cannot tell mortality from a change in fishing, yet the recent stock rests on them. "
                + $"{remedy}, and compare another estimator or a tuned method."
        );
    }
}
