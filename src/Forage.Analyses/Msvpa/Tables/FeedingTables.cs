using Forage.Data.Results;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// The tables of consumption, predation mortality, food availability and diet, in the order in which they are written.
/// They can be very large, so their rows are made as they are read.
/// </summary>
internal sealed class FeedingTables(ISeasonalRecord record)
{
    /// <summary>These are written however large the run is.</summary>
    private static readonly TableSchema[] AlwaysWritten = [PredationTables.Predation.Yearly, DietTables.Mean];

    /// <summary>These have several readers, so their rows are computed once and kept.</summary>
    private static readonly TableSchema[] ReadOften =
    [
        PredationTables.Predation.Yearly,
        PredationTables.Predation.Seasonal,
        PredationTables.M2ByPredator.Yearly,
        FoodAvailabilityTables.Total.Yearly,
        DietTables.Mean,
    ];

    private readonly FeedingBreakdown web = new(record);
    private readonly int[] allSeasons = [.. Enumerable.Range(0, record.Seasons.Count)];

    public IEnumerable<ResultTable> All()
    {
        FeedingPeriod wholeRun = new(record, labels: [], record.Years, allSeasons);
        FeedingPeriod[] years = [.. record.Years.Select(WholeYear)];
        FeedingPeriod[] seasonsOverAllYears = Array.ConvertAll(allSeasons, SeasonOverAllYears);
        FeedingPeriod[] seasonsOfEachYear = [.. record.Years.SelectMany(_ => allSeasons, SeasonOfYear)];
        ResultTable[] tables =
        [
            .. By(TimeStep.Year, years),
            .. By(TimeStep.Season, seasonsOfEachYear),
            DietTables.Of(web, DietTables.Mean, [wholeRun]),
            DietTables.Of(web, DietTables.ByYear, years),
            DietTables.Of(web, DietTables.BySeason, seasonsOverAllYears),
            DietTables.Of(web, DietTables.Seasonal, seasonsOfEachYear),
        ];
        return tables.Select(ReadyForUse);
    }

    /// <summary>The tonnes that all predators ate, by prey and year.</summary>
    public Dictionary<(string Prey, int Year), double> EatenOfEachPrey()
    {
        Dictionary<(string Prey, int Year), double> eaten = [];
        foreach (int year in record.Years)
        {
            FeedingPeriod period = WholeYear(year);
            foreach ((FeedingClass predatorClass, FoodLink link) in web.Links)
            {
                (string, int) key = (link.Prey.Name, year);
                eaten[key] = eaten.GetValueOrDefault(key) + period.Eaten(predatorClass.Index, link);
            }
        }

        return eaten;
    }

    private static ResultTable ReadyForUse(ResultTable table)
    {
        if (AlwaysWritten.Any(table.Is))
        {
            table = table with { MostRows = 0 };
        }

        return ReadOften.Any(table.Is) ? table.Kept() : table;
    }

    private ResultTable[] By(TimeStep step, FeedingPeriod[] periods) =>
        [
            .. PredationTables.Of(web, step, periods),
            .. ConsumptionTables.Of(web, step, periods),
            .. FoodAvailabilityTables.Of(web, step, periods),
            .. DietEnergyTables.IfAny(web, step, periods),
        ];

    private FeedingPeriod WholeYear(int year) => new(record, labels: [year], years: [year], allSeasons);

    private FeedingPeriod SeasonOfYear(int year, int season) =>
        new(record, labels: [year, season + 1], years: [year], seasons: [season]);

    private FeedingPeriod SeasonOverAllYears(int season) =>
        new(record, labels: [season + 1], record.Years, seasons: [season]);
}
