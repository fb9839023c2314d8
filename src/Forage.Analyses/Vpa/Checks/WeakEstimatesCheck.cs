using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>ADAPT and ICA estimate survivors, and ICA also F and selectivity, that the data may barely hold.</summary>
internal static class WeakEstimatesCheck
{
    private const double HighestCv = 1;
    private const double HighestSeparableCv = 0.5;

    /// <summary>A selectivity with a smaller standard error is too small to matter, whatever its CV.</summary>
    private const double NegligibleSelectivityError = 0.1;

    /// <summary>Half the F of the reference age is too much doubt, however high the selectivity.</summary>
    private const double LargestSelectivityError = 0.5;

    /// <summary>Null for another method.</summary>
    public static Check? Of(StockResult result)
    {
        Stock stock = result.Stock;
        if (!stock.Vpa.FitsIndicesByLeastSquares)
        {
            return null;
        }

        bool IsWeak(string name, double highestCv) =>
            result.Estimate.Diagnostics.Parameters.Any(estimate =>
                estimate.Name == name && !(estimate.StandardError / estimate.Value <= highestCv)
            );

        int[] survivorAges = [.. stock.TrueAges.Where(age => IsWeak(AdaptSolver.SurvivorsName(age), HighestCv))];
        int[] selectivityAges =
        [
            .. result.Estimate.Diagnostics.Selectivities.Where(IsWeakSelectivity).Select(at => at.Age),
        ];
        int[] years = [.. stock.Years.Where(year => IsWeak(SeparableFit.LevelName(year), HighestSeparableCv))];
        int count = survivorAges.Length + selectivityAges.Length + years.Length;
        if (count == 0)
        {
            string others = stock.Vpa is Ica ? ", and the data hold each F and selectivity" : "";
            string seen = $"No estimate of survivors has a CV above {HighestCv}{others}.";
            return CommonChecks.WeakParameter.Pass(stock.Name, 0, seen);
        }

        string?[] faults = [OfSurvivors(stock, survivorAges), OfSelectivity(selectivityAges), OfF(years)];
        return CommonChecks.WeakParameter.Warn(stock.Name, count, string.Join(' ', faults.OfType<string>()));
    }

    private static bool IsWeakSelectivity(SelectivityEstimate at) =>
        at.StandardError
        > Math.Clamp(HighestSeparableCv * at.Value, NegligibleSelectivityError, LargestSelectivityError);

    private static string? OfSurvivors(Stock stock, int[] ages)
    {
        string advice =
            stock.Vpa is Adapt
                ? "Leave such ages out of estimated_ages, so that they follow their neighbours, "
                    + "or add an index of them."
                : "Add an index of them, or more separable_years.";
        return ages.Length == 0
            ? null
            : $"The indices barely hold the survivors of {Prose.Runs("age", ages)} in {stock.Years.Last}: "
                + $"the CV is above {HighestCv}, or cannot be computed. A forecast would start from those numbers. "
                + advice;
    }

    private static string? OfSelectivity(int[] ages) =>
        ages.Length == 0
            ? null
            : $"The data barely hold the selectivity of {Prose.Runs("age", ages)}, so the fitted catch there may be "
                + "far off. Try more separable_years, or higher catch_residual_weights.";

    private static string? OfF(int[] years) =>
        years.Length == 0
            ? null
            : $"The F of {Prose.Runs("year", years)} has a CV above {Prose.Number(HighestSeparableCv)}: "
                + "the catches and indices say little of it.";
}
