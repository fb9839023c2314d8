using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>Moves a stock's history by factors, as is done to centre a replicate on the estimate.</summary>
internal static class EstimateScaling
{
    /// <summary>
    /// The history with its N, F and M2 in each year and age multiplied by a factor. Each season keeps its share of F
    /// and of M2.
    /// </summary>
    public static StockEstimate Scaled(
        this StockEstimate estimate,
        YearAgeTable nFactors,
        YearAgeTable fFactors,
        YearAgeTable m2Factors
    )
    {
        YearAgeTable n = Times(estimate.N, nFactors);
        YearAgeTable f = Times(estimate.F, fFactors);
        YearAgeTable m2 = Times(estimate.M2, m2Factors);
        return new StockEstimate(estimate.Stock, n, f, m2, estimate.Convergence, estimate.Diagnostics)
        {
            Steps = estimate.Steps?.Scaled(fFactors.Values, m2Factors.Values),
        };
    }

    private static YearAgeTable Times(YearAgeTable values, YearAgeTable factors) =>
        new(values.Years, values.Ages, (year, age) => values[year, age] * factors[year, age]);
}
