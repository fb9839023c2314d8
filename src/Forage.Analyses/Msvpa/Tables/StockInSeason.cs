using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// One stock in one season of one year. Numbers (thousands) and biomass (tonnes) are means over the season, sizes are
/// those of its middle, and mortality accumulates over it. The arrays run over the ages, from the stock's first.
/// </summary>
internal sealed class StockInSeason
{
    private readonly ISeasonalRecord record;
    private readonly int stockIndex;
    private readonly int firstAge;

    /// <summary>The whole year's catch and its N on 1 January, which weight the season's mean F.</summary>
    private readonly double[] yearlyCatch;
    private readonly double[] startingNumbers;

    private StockInSeason(StockResult result, int stockIndex, int year, int season, ISeasonalRecord record)
    {
        this.record = record;
        this.stockIndex = stockIndex;
        firstAge = result.Stock.Ages.First;
        Result = result;
        Year = year;
        Season = season;

        int ages = result.Stock.Ages.Count;
        Numbers = new double[ages];
        Weights = new double[ages];
        Biomass = new double[ages];
        Ssb = new double[ages];
        F = new double[ages];
        M1 = new double[ages];
        Catch = new double[ages];
        Yield = new double[ages];
        yearlyCatch = new double[ages];
        startingNumbers = new double[ages];
        for (int i = 0; i < ages; i++)
        {
            FillAge(i);
        }
    }

    public StockResult Result { get; }

    public int Year { get; }

    /// <summary>The season, from 0.</summary>
    public int Season { get; }

    public double[] Numbers { get; }

    public double[] Weights { get; }

    public double[] Biomass { get; }

    /// <summary>The mature part of the biomass.</summary>
    public double[] Ssb { get; }

    public double[] F { get; }

    public double[] M1 { get; }

    /// <summary>F times the mean numbers.</summary>
    public double[] Catch { get; }

    /// <summary>The season's part of the year's yield, in tonnes.</summary>
    public double[] Yield { get; }

    /// <summary>Each stock in each year and season, made as they are read.</summary>
    public static IEnumerable<StockInSeason> All(IReadOnlyList<StockResult> stocks, ISeasonalRecord record)
    {
        for (int stock = 0; stock < stocks.Count; stock++)
        {
            foreach (int year in record.Years)
            {
                var seasons = new StockInSeason[record.Seasons.Count];
                for (int season = 0; season < seasons.Length; season++)
                {
                    seasons[season] = new StockInSeason(stocks[stock], stock, year, season, record);
                }

                DivideYield(stocks[stock], year, seasons);
                foreach (StockInSeason season in seasons)
                {
                    yield return season;
                }
            }
        }
    }

    public double M2(int age) => record.SeasonalM2(stockIndex, Year, Season, age - firstAge);

    public double Length(int age) => AtMidSeason(Result.Stock.Length, age);

    /// <summary>The season's part of the mean F of some ages.</summary>
    public double MeanF(InclusiveRange ages) => Result.Measures.MeanF(ages, FishingAt);

    /// <summary>The sum of one of the arrays over an age and all older.</summary>
    public double SumFromAge(double[] byAge, int age)
    {
        double sum = 0;
        for (int i = Math.Max(0, age - firstAge); i < byAge.Length; i++)
        {
            sum += byAge[i];
        }

        return sum;
    }

    /// <summary>
    /// Y(s) = Y·C(s)·W(s) ÷ Σ C(s)·W(s) at each age, so that the seasons add up to the year's yield Y. Where the stock
    /// has no weights, each season counts by its catch alone.
    /// </summary>
    private static void DivideYield(StockResult result, int year, StockInSeason[] seasons)
    {
        foreach ((int i, int age) in result.Stock.Ages.Index())
        {
            double[] parts = Array.ConvertAll(seasons, season => season.Catch[i] * season.Weights[i]);
            bool hasWeights = parts.Sum() > 0;
            if (!hasWeights)
            {
                parts = Array.ConvertAll(seasons, season => season.Catch[i]);
            }

            double whole = parts.Sum();
            double yearlyYield = result.Yield(year, age);
            for (int season = 0; season < seasons.Length; season++)
            {
                double share = whole > 0 ? parts[season] / whole : 0;
                seasons[season].Yield[i] = share * yearlyYield;
            }
        }
    }

    private void FillAge(int i)
    {
        int age = firstAge + i;
        StockEstimate estimate = Result.Estimate;
        (double m1, double f) = estimate.MortalityInSeason(record.Seasons, Year, Season, age);
        M1[i] = m1;
        F[i] = f;
        Numbers[i] = record.MeanNumbers(stockIndex, estimate, Year, Season, i);
        Catch[i] = f * Numbers[i];
        Weights[i] = AtMidSeason(Result.Stock.Weight, age);
        Biomass[i] = Numbers[i] * Weights[i];
        Ssb[i] = Biomass[i] * Result.Measures.SpawningShare(Year, age);
        yearlyCatch[i] = estimate.Catch(Year, age);
        startingNumbers[i] = estimate.N[Year, age];
    }

    private FishingAtAge FishingAt(int age)
    {
        int i = age - firstAge;
        return new FishingAtAge(F[i], yearlyCatch[i], startingNumbers[i]);
    }

    private double AtMidSeason(SizeAtAge? size, int age) =>
        size?.At(Year, age, record.Seasons.Midpoint(Season)) ?? double.NaN;
}
