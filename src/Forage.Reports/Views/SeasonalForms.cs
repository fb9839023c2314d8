using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>Pairs the tables of the views with those that have the same by year and season.</summary>
internal static class SeasonalForms
{
    private static readonly FeedingSchemas[] Feeding =
    [
        PredationTables.Predation,
        PredationTables.M2ByPredator,
        ConsumptionTables.Total,
        ConsumptionTables.ByClass,
        ConsumptionTables.ByPrey,
        ConsumptionTables.ByPreyAge,
        FoodAvailabilityTables.Total,
        FoodAvailabilityTables.ByPrey,
        FoodAvailabilityTables.ByPreyAge,
        DietEnergyTables.Total,
        DietEnergyTables.ByPrey,
    ];

    private static readonly Dictionary<string, TableSchema> Others = new()
    {
        [SummaryTable.Schema.Name] = SeasonalSummaryTable.Schema,
        [PopulationTable.Schema.Name] = SeasonalPopulationTable.Schema,
        [DietTables.Mean.Name] = DietTables.Seasonal,
        [DietTables.ByYear.Name] = DietTables.Seasonal,
    };

    /// <summary>Null if the table has no seasonal form.</summary>
    public static TableSchema? Of(TableSchema table)
    {
        FeedingSchemas? feeding = Feeding.FirstOrDefault(forms => forms.Yearly.Name == table.Name);
        return feeding?.Seasonal ?? Others.GetValueOrDefault(table.Name);
    }
}
