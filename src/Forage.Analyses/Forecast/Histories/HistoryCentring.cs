using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;
using MathNet.Numerics.Statistics;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Centres drawn histories on the estimate, as a bootstrap centres its intervals: in each year and age, N, F and M2
/// are multiplied by the estimate ÷ the median of the draws, and then each year's spawners once more to centre its SSB.
/// It is done before they are projected, because a quota or a harvest rule does not respond in proportion to the stock.
/// </summary>
internal sealed class HistoryCentring
{
    /// <summary>By stock.</summary>
    private readonly StockFactors[] factors;

    /// <param name="basis">The estimate.</param>
    /// <param name="draws">By draw and then by stock.</param>
    public HistoryCentring(AssessmentResult basis, StockState[][] draws)
    {
        factors = new StockFactors[basis.Stocks.Length];
        for (int stock = 0; stock < factors.Length; stock++)
        {
            StockState estimate = StockState.Of(basis.Stocks[stock]);
            StockState[] drawn = [.. draws.Select(draw => draw[stock])];
            YearAgeTable nFactors = Factors(estimate.N, Array.ConvertAll(drawn, state => state.N));
            factors[stock] = new StockFactors(
                N: WithSsbCentred(nFactors, estimate.Ssb, Array.ConvertAll(drawn, state => state.Ssb)),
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

    private static StockResult Centred(StockResult drawn, StockFactors factors) =>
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

    /// <summary>
    /// The errors of N are skewed, so the median of a sum over ages lies above the sum of their medians, and would
    /// flatter the stock. The factors of the ages that spawn are multiplied by the year's SSB ÷ that median.
    /// </summary>
    /// <param name="nFactors">Those that centre each age alone.</param>
    /// <param name="estimate">The estimate's SSB at age, in tonnes.</param>
    /// <param name="draws">That of each draw.</param>
    private static YearAgeTable WithSsbCentred(YearAgeTable nFactors, YearAgeTable estimate, YearAgeTable[] draws)
    {
        InclusiveRange ages = estimate.Ages;
        Dictionary<int, double> ssbFactors = [];
        foreach (int year in estimate.Years)
        {
            double ssb = ages.Sum(age => estimate[year, age]);
            double median = draws.Select(draw => ages.Sum(age => draw[year, age] * nFactors[year, age])).Median();
            ssbFactors[year] = median > 0 && ssb > 0 ? ssb / median : 1;
        }

        double Factor(int year, int age)
        {
            bool spawns = estimate[year, age] > 0;
            return spawns ? nFactors[year, age] * ssbFactors[year] : nFactors[year, age];
        }

        return new YearAgeTable(estimate.Years, ages, Factor);
    }

    private sealed record StockFactors(YearAgeTable N, YearAgeTable F, YearAgeTable M2);
}

/// <summary>What is centred in one stock's history, by year and age. SSB is NaN without weights or maturity.</summary>
internal sealed record StockState(YearAgeTable N, YearAgeTable F, YearAgeTable M2, YearAgeTable Ssb)
{
    public static StockState Of(StockResult stock)
    {
        StockEstimate estimate = stock.Estimate;
        var ssb = new YearAgeTable(estimate.N.Years, estimate.N.Ages, stock.Ssb);
        return new StockState(estimate.N, estimate.F, estimate.M2, ssb);
    }
}
