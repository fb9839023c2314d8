using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;

namespace Forage.Models.Forecasting.Daily;

/// <summary>Works out the input sizes of every day of a forecast, and the suitabilities at those sizes.</summary>
/// <param name="future">The system over the years of the forecast.</param>
/// <param name="web">Its food web.</param>
/// <param name="suitabilityModel">The suitabilities of that web.</param>
/// <param name="days">The days of a year.</param>
/// <param name="plusGroupGrows">Whether the sizes of plus groups rise through the year.</param>
internal sealed class DailySizes(
    MsvpaInput future,
    FoodWeb web,
    SuitabilityModel suitabilityModel,
    Day[] days,
    bool plusGroupGrows
)
{
    /// <summary>Beyond this many suitabilities (200 MB), each day's are computed when they are needed.</summary>
    private const long MostSuitabilitiesKept = 25_000_000;

    /// <summary>By year and day. Years that have the same sizes share one table of days.</summary>
    public DaySizes[][] ByYear(Outlook outlook)
    {
        List<DaySizes[]> byYear = [];
        DaySizes[]? statusQuo = null;
        foreach (int year in future.Years)
        {
            if (outlook.RepeatsItself(year) || HasGivenSizes(year))
            {
                DaySizes[] sizes = SizesIn(year);
                bool isAsYearBefore = byYear.Count > 0 && sizes.Zip(byYear[^1], AreAlike).All(alike => alike);
                byYear.Add(isAsYearBefore ? byYear[^1] : sizes);
            }
            else
            {
                statusQuo ??= SizesIn(year);
                byYear.Add(statusQuo);
            }
        }

        DaySizes[][] distinctYears = [.. byYear.Distinct()];
        long suitabilityCount = (long)distinctYears.Length * days.Length * web.Entries;
        if (suitabilityCount <= MostSuitabilitiesKept)
        {
            Array.ForEach(distinctYears, AddSuitabilities);
        }

        return [.. byYear];
    }

    private static bool AreAlike(DaySizes first, DaySizes second) =>
        AreAlike(first.Weights, second.Weights)
        && AreAlike(first.Lengths, second.Lengths)
        && AreAlike(first.Gains, second.Gains);

    private static bool AreAlike(double[][] first, double[][] second) =>
        first.Zip(second).All(ofStock => ofStock.First.SequenceEqual(ofStock.Second));

    private bool HasGivenSizes(int year) =>
        future.Stocks.Any(stock =>
            stock.Weight?.IsReplacedIn(year) == true || stock.Length?.IsReplacedIn(year) == true
        );

    private DaySizes[] SizesIn(int year) => Array.ConvertAll(days, day => SizesOn(year, day));

    private DaySizes SizesOn(int year, Day day)
    {
        double Weight(Stock stock, int age) => stock.Weight?.At(year, age, TimeOfSize(stock, age, day)) ?? 0;

        double Length(Stock stock, int age) => stock.Length?.At(year, age, TimeOfSize(stock, age, day)) ?? 0;

        double Gain(Stock stock, int age) =>
            stock.Growth is null ? 0 : stock.Weight!.At(year, age, day.End) - stock.Weight.At(year, age, day.Start);

        return new DaySizes(ByStockAndAge(Weight), ByStockAndAge(Length), ByStockAndAge(Gain), Suitabilities: null);
    }

    private void AddSuitabilities(DaySizes[] year)
    {
        foreach ((int dayIndex, Day day) in days.Index())
        {
            double[][] lengths = year[dayIndex].Lengths;
            double[] suitabilities = new double[web.Entries];
            suitabilityModel.Compute(day.Season, lengths, suitabilities, interpolate: true, onlyGrowing: false);
            year[dayIndex] = year[dayIndex] with { Suitabilities = suitabilities };
        }
    }

    /// <summary>Fish have their midday size, except that a plus group may keep that of 1 January all year.</summary>
    private double TimeOfSize(Stock stock, int age, Day day)
    {
        bool isPlusGroup = stock.HasPlusGroup && age == stock.Ages.Last;
        return isPlusGroup && !plusGroupGrows ? 0 : day.Midday;
    }

    private double[][] ByStockAndAge(Func<Stock, int, double> value)
    {
        double[] ByAge(Stock stock) => [.. stock.Ages.Select(age => value(stock, age))];

        return [.. future.Stocks.Select(ByAge)];
    }
}
