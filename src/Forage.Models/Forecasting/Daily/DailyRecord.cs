using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.Forecasting.Daily;

/// <summary>The days of one replicate, summed up by season in the form of a historical run.</summary>
internal sealed class DailyRecord : ISeasonalRecord
{
    private readonly DailyConditions conditions;

    /// <summary>By year and season.</summary>
    private readonly SeasonTotals[][] totals;

    /// <summary>
    /// The kg above the input weight by stock, year, edge of a day and age; null for a stock whose sizes are as given.
    /// </summary>
    private readonly double[][][]?[] surplusByStock;

    public DailyRecord(DailyConditions conditions)
    {
        this.conditions = conditions;
        int yearCount = conditions.Future.Years.Count;
        totals = new SeasonTotals[yearCount][];
        surplusByStock = Array.ConvertAll(conditions.Growth, curve => curve is null ? null : new double[yearCount][][]);
    }

    public FoodWeb Web => conditions.Web;

    public InclusiveRange Years => conditions.Future.Years;

    public Seasons Seasons => conditions.Future.Seasons;

    public SeasonOfFeeding In(int year, int season) => TotalsOf(year, season).Feeding;

    public double MeanSuitableBiomass(int predatorClass, int season) =>
        conditions.MeanSuitableBiomass[season][predatorClass];

    public double SeasonalM2(int stock, int year, int season, int age) => TotalsOf(year, season).M2[stock][age];

    public double MeanNumbers(int stock, StockEstimate estimate, int year, int season, int age) =>
        TotalsOf(year, season).MeanNumbers[stock][age];

    /// <summary>A stock with the sizes to which it grew.</summary>
    public Stock Grown(int stock)
    {
        Stock future = conditions.Future.Stocks[stock];
        PredatorGrowth? curve = conditions.Growth[stock];
        if (curve is null)
        {
            return future;
        }

        double[] dayEdges = [0, .. conditions.Days.Select(day => day.End)];
        return curve.Grown(future, dayEdges, surplusByStock[stock]!);
    }

    /// <summary>Begins the record of a year, in place of any from an earlier pass through it.</summary>
    public void RestartYear(int year)
    {
        int yearIndex = year - Years.First;
        totals[yearIndex] = [.. Enumerable.Range(0, Seasons.Count).Select(_ => new SeasonTotals(conditions))];
        for (int stock = 0; stock < surplusByStock.Length; stock++)
        {
            if (surplusByStock[stock] is { } surplus)
            {
                surplus[yearIndex] = new double[conditions.Days.Length + 1][];
                surplus[yearIndex][0] =
                    yearIndex == 0
                        ? conditions.StartSurplus[stock]
                        : PredatorGrowth.NextYear(surplus[yearIndex - 1][^1]);
            }
        }
    }

    /// <summary>Adds a day on which the stocks have fed, died and grown.</summary>
    public void Add(int year, int dayIndex, double[] suitabilities, SeasonOfFeeding today, DailyStock[] stocks)
    {
        for (int stock = 0; stock < stocks.Length; stock++)
        {
            if (surplusByStock[stock] is { } surplus)
            {
                surplus[year - Years.First][dayIndex + 1] = [.. stocks[stock].Growth!.Surplus];
            }
        }

        Day[] days = conditions.Days;
        int season = days[dayIndex].Season;
        double shareOfSeason = days[dayIndex].Length / Seasons.Fraction(season);
        SeasonTotals seasonTotals = TotalsOf(year, season);
        seasonTotals.AddDay(shareOfSeason, suitabilities, today, stocks);

        bool endsSeason = dayIndex + 1 == days.Length || days[dayIndex + 1].Season != season;
        if (endsSeason)
        {
            seasonTotals.Close();
        }
    }

    private SeasonTotals TotalsOf(int year, int season) => totals[year - Years.First][season];
}
