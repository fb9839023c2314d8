using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;

namespace Forage.Models.Forecasting.Daily;

/// <summary>One step of a year, about a day long. Its start and end are fractions of the year.</summary>
internal readonly record struct Day(int Season, double Start, double End);

/// <summary>
/// The input sizes at midday by stock and age, the day's gain in weight, and the suitabilities if they are kept.
/// </summary>
internal sealed record DaySizes(double[][] Weights, double[][] Lengths, double[][] Gains, double[]? Suitabilities);

/// <summary>All of a daily forecast that is the same in every replicate.</summary>
internal sealed class DailyConditions
{
    /// <summary>Beyond this many suitabilities, each day's are computed when they are needed.</summary>
    private const long MostKept = 25_000_000;

    private readonly DaySizes[][] sizes;
    private readonly double[][] givenBiomass;
    private readonly bool plusGroupGrows;

    /// <param name="history">The historical run, which fixes what an average amount of food is.</param>
    /// <param name="future">The system over the years of the forecast.</param>
    /// <param name="outlook">Which years have the same sizes.</param>
    /// <param name="plusGroupGrows">
    /// Whether a plus group feeds and is eaten at sizes that rise through the year. Its survivors begin each year at
    /// the same size, so that weight is lost again every 1 January.
    /// </param>
    public DailyConditions(MsvpaResult history, MsvpaInput future, Outlook outlook, bool plusGroupGrows)
    {
        (History, Future, this.plusGroupGrows) = (history.Feeding, future, plusGroupGrows);
        Web = new(future.Stocks, future.BiomassPredators, future.OtherPrey);
        Model = new(Web);
        Seasons seasons = future.Seasons;
        Days = [.. Enumerable.Range(0, seasons.Count).SelectMany(season => DaysOf(seasons, season))];
        MeanFood = BySeasonAndClass(History.MeanSuitableBiomass);
        MeanDietEnergy = BySeasonAndClass(
            (i, season) => Web.Classes[i].Stock?.Growth is null ? 1 : History.Growth!.MeanDietEnergy(i, season)
        );
        Energies = [.. Enumerable.Range(0, seasons.Count).Select(Web.Energies)];
        Growth = History.Growth?.Curves ?? new PredatorGrowth?[future.Stocks.Count];
        StartSurplus =
        [
            .. Growth.Zip(history.Stocks, (curve, past) =>
                curve is null ? [] : SurplusOf(curve, past.Stock, future.Years.First)
            ),
        ];

        InclusiveRange[] sources = [.. future.Years.Select(outlook.SourceOf)];
        bool keep = (long)sources.Distinct().Count() * Days.Length * Web.Entries <= MostKept;
        Dictionary<InclusiveRange, DaySizes[]> bySource = future
            .Years.DistinctBy(outlook.SourceOf)
            .ToDictionary(outlook.SourceOf, year => Array.ConvertAll(Days, day => SizesOn(year, day, keep)));
        sizes = Array.ConvertAll(sources, source => bySource[source]);

        PredatorClass[] given = Array.FindAll(Web.Classes, one => one.Stock is null);
        (GivenClasses, InclusiveRange januaries) = (given.Length, future.Years with { Last = future.Years.Last + 1 });
        givenBiomass =
        [
            .. future.Years.Select(year =>
                Days.SelectMany(day => given.Select(one => one.GivenBiomass(januaries, year, day.Start, day.End)))
                    .ToArray()
            ),
        ];
    }

    public FeedingHistory History { get; }

    public MsvpaInput Future { get; }

    public FoodWeb Web { get; }

    public FeedingModel Model { get; }

    public Day[] Days { get; }

    /// <summary>The historical mean of suitable biomass, by season and predator class.</summary>
    public double[][] MeanFood { get; }

    public double[][] MeanDietEnergy { get; }

    /// <summary>By season and prey cell.</summary>
    public double[][] Energies { get; }

    /// <summary>By stock; null for one whose sizes are as given.</summary>
    public PredatorGrowth?[] Growth { get; }

    /// <summary>The weight above the input's on the first 1 January, by stock and age.</summary>
    public double[][] StartSurplus { get; }

    /// <summary>How many size classes of biomass predators there are. They come last in the food web.</summary>
    public int GivenClasses { get; }

    public DaySizes[] SizesIn(int year) => sizes[year - Future.Years.First];

    public ReadOnlySpan<double> GivenBiomass(int year, int day) =>
        givenBiomass[year - Future.Years.First].AsSpan(day * GivenClasses, GivenClasses);

    private static IEnumerable<Day> DaysOf(Seasons seasons, int season)
    {
        int count = Math.Max(1, (int)Math.Round(seasons.Days(season)));
        double Edge(int day) =>
            day == count ? seasons.End(season) : seasons.Start(season) + (seasons.Fraction(season) * day / count);
        return Enumerable.Range(0, count).Select(day => new Day(season, Edge(day), Edge(day + 1)));
    }

    private static double[] SurplusOf(PredatorGrowth curve, Stock past, int year)
    {
        double[] At(int when, double time) =>
            [.. past.Ages.Select(age => past.Weight!.At(when, age, time) - curve.Weight.At(0, age, time))];
        return past.Years.Contains(year) ? At(year, 0) : PredatorGrowth.NextYear(At(year - 1, 1));
    }

    private double[][] BySeasonAndClass(Func<int, int, double> value) =>
        [
            .. Enumerable
                .Range(0, Future.Seasons.Count)
                .Select(season => Web.Classes.Select((_, i) => value(i, season)).ToArray()),
        ];

    private DaySizes SizesOn(int year, Day day, bool keep)
    {
        double Midday(Stock stock, int age) =>
            stock.HasPlusGroup && age == stock.Ages.Last && !plusGroupGrows ? 0 : (day.Start + day.End) / 2;
        double[][] ByStock(Func<Stock, int, double> value) =>
            [.. Future.Stocks.Select(stock => stock.Ages.Select(age => value(stock, age)).ToArray())];
        var today = new DaySizes(
            ByStock((stock, age) => stock.Weight?.At(year, age, Midday(stock, age)) ?? 0),
            ByStock((stock, age) => stock.Length?.At(year, age, Midday(stock, age)) ?? 0),
            ByStock(
                (stock, age) =>
                    stock.Growth is null
                        ? 0
                        : stock.Weight!.At(year, age, day.End) - stock.Weight.At(year, age, day.Start)
            ),
            keep ? new double[Web.Entries] : null
        );
        if (keep)
        {
            Model.Suitabilities(day.Season, today.Lengths, today.Suitabilities, fleeting: true);
        }

        return today;
    }
}
