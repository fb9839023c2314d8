using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>ADAPT and ICA estimate survivors that their indices may barely hold.</summary>
internal static class WeakSurvivorsCheck
{
    private const double HighestCv = 1;

    /// <summary>Null for another method.</summary>
    public static Check? Of(StockResult result)
    {
        Stock stock = result.Stock;
        if (!stock.Vpa.FitsIndicesByLeastSquares)
        {
            return null;
        }

        ParameterEstimate? SurvivorsOf(int age) =>
            result.Estimate.Diagnostics.Parameters.FirstOrDefault(parameter =>
                parameter.Name == AdaptSolver.SurvivorsName(age)
            );
        bool IsWeak(int age) =>
            SurvivorsOf(age) is { } estimate && !(estimate.StandardError / estimate.Value <= HighestCv);

        int[] weakAges = [.. stock.TrueAges.Where(IsWeak)];
        if (weakAges.Length == 0)
        {
            return CommonChecks.WeakParameter.Pass(
                stock.Name,
                0,
                $"No estimate of survivors has a CV above {HighestCv}."
            );
        }

        string advice =
            stock.Vpa is Adapt
                ? "Leave such ages out of estimated_ages, so that they follow their neighbours, "
                    + "or add an index of them."
                : "Add an index of them, or more separable_years.";
        return CommonChecks.WeakParameter.Warn(
            stock.Name,
            weakAges.Length,
            $"The indices barely hold the survivors of {Prose.Runs("age", weakAges)} in {stock.Years.Last}: "
                + $"the CV is above {HighestCv}, or cannot be computed. A forecast would start from those numbers. "
                + advice
        );
    }
}
