using Forage.Analyses.Core;
using Forage.Models.Stocks;
using Forage.Models.Vpa;
using MathNet.Numerics.Statistics;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Centres drawn histories on the estimate, as a bootstrap centres its intervals: in each year and age, N, F and M2
/// are multiplied by the estimate ÷ the median of the draws. It is done before they are projected, because a quota or
/// a harvest rule does not respond in proportion to the stock.
/// </summary>
internal sealed class HistoryCentring
{
    /// <summary>By stock: the factors on its N, F and M2.</summary>
    private readonly StockState[] factors;

    /// <param name="basis">The estimate.</param>
    /// <param name="draws">By draw and then by stock.</param>
    public HistoryCentring(AssessmentResult basis, StockState[][] draws)
    {
        factors = new StockState[basis.Stocks.Length];
        for (int stock = 0; stock < factors.Length; stock++)
        {
            StockEstimate estimate = basis.Stocks[stock].Estimate;
            StockState[] drawn = [.. draws.Select(draw => draw[stock])];
            factors[stock] = new StockState(
                N: Factors(estimate.N, Array.ConvertAll(drawn, state => state.N)),
                F: Factors(estimate.F, Array.ConvertAll(drawn, state => state.F)),
                M2: Factors(estimate.M2, Array.ConvertAll(drawn, state => state.M2))
            );
        }
    }

    public AssessmentResult Apply(AssessmentResult drawn) =>
        drawn with
        {
            Stocks = [.. drawn.Stocks.Zip(factors, Centred)],
        };

    private static StockResult Centred(StockResult drawn, StockState factors) =>
        drawn with
        {
            Estimate = drawn.Estimate.Scaled(factors.N, factors.F, factors.M2),
        };

    /// <summary>estimate ÷ median, or 1 where either is 0, as F is in a year without catch.</summary>
    private static YearAgeTable Factors(YearAgeTable estimate, YearAgeTable[] draws)
    {
        double Factor(int year, int age)
        {
            double median = draws.Select(draw => draw[year, age]).Median();
            return median > 0 && estimate[year, age] > 0 ? estimate[year, age] / median : 1;
        }

        return new YearAgeTable(estimate.Years, estimate.Ages, Factor);
    }
}

/// <summary>What a projection takes from one stock's history, by year and age.</summary>
internal sealed record StockState(YearAgeTable N, YearAgeTable F, YearAgeTable M2)
{
    public static StockState Of(StockResult stock) => new(stock.Estimate.N, stock.Estimate.F, stock.Estimate.M2);
}
