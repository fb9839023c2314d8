using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;

namespace Forage.Models.Forecasting.Daily;

/// <summary>All of a daily forecast that is the same in every replicate.</summary>
internal sealed class DailyConditions
{
    /// <summary>By year and day.</summary>
    private readonly DaySizes[][] sizes;

    /// <summary>The size classes of the biomass predators, which come last among the food web's classes.</summary>
    private readonly PredatorClass[] sizeClasses;

    /// <summary>Their tonnes by year, and within a year by day and then size class.</summary>
    private readonly double[][] sizeClassBiomass;

    /// <param name="history">The historical run, which fixes what an average amount of food is.</param>
    /// <param name="future">The system over the years of the forecast.</param>
    /// <param name="outlook">Which years have the same sizes.</param>
    /// <param name="plusGroupGrows">
    /// Whether a plus group feeds and is eaten at sizes that rise through the year. Its survivors begin each year at
    /// the same size, so that weight is lost again every 1 January.
    /// </param>
    public DailyConditions(MsvpaResult history, MsvpaInput future, Outlook outlook, bool plusGroupGrows)
    {
        History = history.Feeding;
        Future = future;
        Web = new FoodWeb(future.Stocks, future.BiomassPredators, future.OtherPrey);
        Model = new FeedingModel(Web);
        SuitabilityModel = new SuitabilityModel(Web);
        Days = Day.AllOf(future.Seasons);

        MeanSuitableBiomass = BySeasonAndClass(History.MeanSuitableBiomassWith(future.BiomassPredators));
        MeanDietEnergy = MeanDietEnergies();
        EnergyDensities = Web.EnergyDensities(future.Seasons);
        Growth = [.. future.Stocks.Select(GrowthOf)];
        StartSurplus = [.. history.Stocks.Select((past, stock) => SurplusAtStart(stock, past.Stock))];

        sizes = new DailySizes(future, Web, SuitabilityModel, Days, plusGroupGrows).ByYear(outlook);
        sizeClasses = Array.FindAll(Web.Classes, predator => predator.BiomassPredator is not null);
        sizeClassBiomass = [.. future.Years.Select(SizeClassBiomassByDay)];
    }

    public FeedingHistory History { get; }

    public MsvpaInput Future { get; }

    public FoodWeb Web { get; }

    public FeedingModel Model { get; }

    public SuitabilityModel SuitabilityModel { get; }

    public Day[] Days { get; }

    /// <summary>The historical mean of suitable biomass, by season and predator class.</summary>
    public double[][] MeanSuitableBiomass { get; }

    /// <summary>The energy density of an average diet, by season and predator class; 1 where growth is given.</summary>
    public double[][] MeanDietEnergy { get; }

    /// <summary>By season and prey cell.</summary>
    public double[][] EnergyDensities { get; }

    /// <summary>By stock; null for one whose sizes are as given.</summary>
    public PredatorGrowth?[] Growth { get; }

    /// <summary>
    /// The kg above the input weight on the first 1 January, by stock and age; empty where growth is given.
    /// </summary>
    public double[][] StartSurplus { get; }

    /// <summary>The input sizes on each day of a year.</summary>
    public DaySizes[] SizesIn(int year) => sizes[year - Future.Years.First];

    /// <summary>Writes one day's tonnes of the biomass predators into an array by predator class.</summary>
    public void SetSizeClassBiomass(int year, int dayIndex, double[] predatorBiomass)
    {
        int count = sizeClasses.Length;
        ReadOnlySpan<double> biomass = sizeClassBiomass[year - Future.Years.First].AsSpan(dayIndex * count, count);
        biomass.CopyTo(predatorBiomass.AsSpan(predatorBiomass.Length - count));
    }

    private static PredatorGrowth? GrowthOf(Stock future) =>
        future.Growth is null ? null : new PredatorGrowth(future, future.Weight!, future.Length);

    /// <summary>
    /// As the forecast gives it, or else as in the history, whose diets are known whether or not growth followed them.
    /// </summary>
    private double[][] MeanDietEnergies()
    {
        GrowthHistory? past = History.Growth;

        double MeanEnergy(int predatorClass, int season)
        {
            PredatorClass predator = Web.Classes[predatorClass];
            if (predator.Stock?.Growth is not { } growth)
            {
                return 1;
            }

            past ??= new GrowthHistory(History);
            return growth.MeanDietEnergy?.Invoke(season, predator.Class) ?? past.MeanDietEnergy(predatorClass, season);
        }

        return BySeasonAndClass(MeanEnergy);
    }

    private double[][] BySeasonAndClass(Func<int, int, double> byClassAndSeason)
    {
        double[][] values = new double[Future.Seasons.Count][];
        for (int season = 0; season < values.Length; season++)
        {
            values[season] = new double[Web.Classes.Length];
            for (int predatorClass = 0; predatorClass < Web.Classes.Length; predatorClass++)
            {
                values[season][predatorClass] = byClassAndSeason(predatorClass, season);
            }
        }

        return values;
    }

    /// <summary>
    /// The surplus at age that the history leaves: its own on that 1 January, or else its last, aged. A stock whose
    /// growth begins to follow its food with the forecast has none.
    /// </summary>
    private double[] SurplusAtStart(int stock, Stock past)
    {
        if (Growth[stock] is null)
        {
            return [];
        }

        if (History.Growth?.Curves[stock] is not { } curve)
        {
            return new double[past.Ages.Count];
        }

        double[] SurplusAt(int year, double time) =>
            [.. past.Ages.Select(age => past.Weight!.At(year, age, time) - curve.InputWeight(year, age, time))];

        int firstYear = Future.Years.First;
        if (past.Years.Contains(firstYear))
        {
            return SurplusAt(firstYear, time: 0);
        }

        return PredatorGrowth.NextYear(SurplusAt(firstYear - 1, time: 1));
    }

    /// <summary>
    /// A biomass predator changes towards the next 1 January, which is given after the last year too.
    /// </summary>
    private double[] SizeClassBiomassByDay(int year)
    {
        var januaries = new InclusiveRange(Future.Years.First, Future.Years.Last + 1);
        var biomass = new List<double>(Days.Length * sizeClasses.Length);
        foreach (Day day in Days)
        {
            foreach (PredatorClass sizeClass in sizeClasses)
            {
                biomass.Add(sizeClass.GivenBiomass(januaries, year, day.Start, day.End));
            }
        }

        return [.. biomass];
    }
}
