using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>The views that the workbench offers. Each is over the years unless it says otherwise.</summary>
internal static class ViewCatalogue
{
    private const string PerRecruitFamily = "Yield per recruit";

    /// <summary>
    /// The workbench asks for a view by its position here, so a new one goes at the end. The menu groups them by
    /// family.
    /// </summary>
    public static readonly View[] All =
    [
        .. Trends(),
        .. PopulationSize(),
        .. Mortality(),
        .. Diet(),
        .. Consumption(),
        .. FoodAvailability(),
        .. PerRecruit(),
        .. Growth(),
        .. Forecast(),
        .. BiomassModels(),
        .. PerRecruitOverTheYears(),
        .. Removals(),
        .. CoupledStocks(),
    ];

    private static View[] Trends()
    {
        static View OfAllStocks(string title, Column value) =>
            new View("Multispecies trends", title, SummaryTable.Schema, value).LinesBy(Column.Species);

        return
        [
            OfAllStocks("Total biomass", SummaryTable.Biomass),
            OfAllStocks("Total abundance", SummaryTable.N),
            OfAllStocks("Biomass of ages 1+", SummaryTable.BiomassFromAge1),
            OfAllStocks("Abundance of ages 1+", SummaryTable.NFromAge1),
            OfAllStocks("Spawning stock biomass", SummaryTable.Ssb),
        ];
    }

    private static View[] PopulationSize()
    {
        const string Family = "Population size";
        TableSchema population = PopulationTable.Schema;
        return
        [
            new View(Family, "Biomass and SSB", SummaryTable.Schema, SummaryTable.Biomass, SummaryTable.Ssb).Measuring(
                "Biomass"
            ),
            new View(Family, "Total abundance", SummaryTable.Schema, SummaryTable.N),
            new View(Family, "Biomass by age", population, PopulationTable.Biomass).StackedBy(Column.Age),
            new View(Family, "Abundance by age", population, PopulationTable.N).StackedBy(Column.Age),
            new View(Family, "Biomass from an age on", population, PopulationTable.BiomassAndOlder),
            new View(Family, "Abundance from an age on", population, PopulationTable.NAndOlder),
            new View(Family, "Age structure", population, PopulationTable.N).Against(Column.Age),
        ];
    }

    private static View[] Mortality()
    {
        const string Family = "Mortality";
        TableSchema population = PopulationTable.Schema;
        TableSchema m2 = PredationTables.M2ByPredator.Yearly;
        Column[] causes = [PopulationTable.M1, PopulationTable.M2, PopulationTable.F];
        return
        [
            new View(Family, "Predation mortality", population, PopulationTable.M2)
                .LinesBy(Column.Age)
                .Captioned("M2, from the predators of this run alone."),
            new View(Family, "Predation mortality by predator", m2, PredationTables.M2).StackedBy(Column.Predator),
            new View(Family, "Fishing mortality", population, PopulationTable.F)
                .LinesBy(Column.Age)
                .Captioned("F at each age."),
            new View(Family, "Mean F from an age on", population, PopulationTable.MeanFAndOlder),
            new View(Family, "By cause and age", population, causes) { IsOfCauses = true }
                .Against(Column.Age)
                .Stacked()
                .Measuring("Mortality"),
            new View(Family, "Catch by age", population, PopulationTable.Catch).StackedBy(Column.Age),
            new View(Family, "Yield", SummaryTable.Schema, SummaryTable.CatchBiomass).LinesBy(Column.Species),
        ];
    }

    private static View[] Removals() =>
        [
            new View("Mortality", "Catch", SummaryTable.Schema, SummaryTable.Catch).LinesBy(Column.Species),
            new View("Mortality", "Yield by age", PopulationTable.Schema, PopulationTable.CatchBiomass).StackedBy(
                Column.Age
            ),
        ];

    private static View[] Diet()
    {
        const string Family = "Diet";

        static View Shares(string title, TableSchema table) =>
            new View(Family, title, table, DietTables.Share).StackedBy(Column.Prey);

        Column[] stomachsAndModel = [StomachTables.Observed, StomachTables.Predicted];
        return
        [
            Shares("Average diet", DietTables.Mean).Against(Column.Class),
            Shares("Diet by year", DietTables.ByYear),
            Shares("Diet by season", DietTables.BySeason).Against(Column.Season),
            new View(Family, "Stomachs and the model", StomachTables.StomachFit, stomachsAndModel).Measuring(
                "Share of the diet"
            ),
            new View(Family, "Solved suitabilities", StomachTables.Suitabilities, StomachTables.Suitability)
                .Against(Column.Class)
                .LinesBy(StomachTables.PreyAge),
        ];
    }

    private static View[] Consumption()
    {
        static View Eaten(string title, FeedingSchemas table) =>
            new("Consumption", title, table.Yearly, FeedingColumns.Eaten);

        return
        [
            Eaten("Total consumption", ConsumptionTables.Total).LinesBy(Column.Predator),
            Eaten("By predator age", ConsumptionTables.ByClass).StackedBy(Column.Class),
            Eaten("By prey", PredationTables.Predation).StackedBy(Column.Prey),
            Eaten("Of one prey, by predator", PredationTables.Predation).StackedBy(Column.Predator),
            Eaten("By predator age and prey", ConsumptionTables.ByPrey).StackedBy(Column.Prey),
            Eaten("By prey age", ConsumptionTables.ByPreyAge).StackedBy(FeedingColumns.PreyAge),
        ];
    }

    private static View[] FoodAvailability()
    {
        static View Of(string title, FeedingSchemas table, Column value) =>
            new("Food availability", title, table.Yearly, value);

        FeedingSchemas food = FoodAvailabilityTables.Total;
        Column relative = FoodAvailabilityTables.Relative;
        return
        [
            Of("Relative food availability", food, relative).LinesBy(Column.Class),
            Of("Per predator biomass", food, FoodAvailabilityTables.PerCapita).LinesBy(Column.Class),
            Of("Stomach contents", food, FoodAvailabilityTables.StomachContent).LinesBy(Column.Class),
            Of("By prey", FoodAvailabilityTables.ByPrey, relative).StackedBy(Column.Prey),
            Of("By prey age", FoodAvailabilityTables.ByPreyAge, relative).StackedBy(FeedingColumns.PreyAge),
            Of("Energy density of the diet", DietEnergyTables.Total, DietEnergyTables.Energy).LinesBy(Column.Class),
            Of("Diet energy by prey", DietEnergyTables.ByPrey, DietEnergyTables.Share).StackedBy(Column.Prey),
        ];
    }

    private static View[] PerRecruit() =>
        [
            Curve("Yield against F", PerRecruitTable.Yield),
            Curve("SSB against F", PerRecruitTable.Ssb),
            Points("Reference points", PerRecruitPointsTable.F)
                .Captioned("The mean F of each point, with that year's M1 and M2 held fixed."),
            Points("Yield at the reference points", PerRecruitPointsTable.Yield),
        ];

    private static View[] PerRecruitOverTheYears() =>
        [
            Points("SSB at the reference points", PerRecruitPointsTable.Ssb),
            Points("Percentage of unfished SSB", PerRecruitPointsTable.PercentSsb)
                .Captioned("SSB per recruit at each point, against that without fishing."),
            Curve("Yield against F in every year", PerRecruitTable.Yield).LinesBy(Column.Year),
            Curve("SSB against F in every year", PerRecruitTable.Ssb).LinesBy(Column.Year),
        ];

    private static View Curve(string title, Column value) =>
        new View(PerRecruitFamily, title, PerRecruitTable.Schema, value).Against(PerRecruitTable.F);

    private static View Points(string title, Column value) =>
        new View(PerRecruitFamily, title, PerRecruitPointsTable.Schema, value).LinesBy(PerRecruitPointsTable.Point);

    private static View[] Growth()
    {
        const string Family = "Growth";

        static View Size(string title, Column value) => new(Family, title, SeasonalPopulationTable.Schema, value);

        return
        [
            Size("Weight over the years", SeasonalPopulationTable.Weight).LinesBy(Column.Age),
            Size("Length over the years", SeasonalPopulationTable.Length).LinesBy(Column.Age),
            Size("Weight at age", SeasonalPopulationTable.Weight).Against(Column.Age).LinesBy(Column.Season),
            Size("Length at age", SeasonalPopulationTable.Length).Against(Column.Age).LinesBy(Column.Season),
            new View(
                Family,
                "Weight against the input",
                GrowthTable.Schema,
                GrowthTable.Weight,
                GrowthTable.InputWeight
            ).Measuring("Weight"),
        ];
    }

    private static View[] Forecast()
    {
        static View Of(string title, TableSchema table, params Column[] values) =>
            new("Forecast", title, table, values);

        return
        [
            Of("Percentiles", ProjectionTable.Schema, Sample.P50, Sample.P05, Sample.P95),
            Of("Medians of all stocks", ProjectionTable.Schema, Sample.P50).LinesBy(Column.Species),
            Of("Probability above the benchmark", RiskTable.Schema, RiskTable.Probability)
                .LinesBy(Column.Species)
                .Captioned(
                    "The share of the replicates above the level that the report's section on the forecast names."
                ),
        ];
    }

    private static View[] CoupledStocks()
    {
        const string Family = "Coupled stocks";
        TableSchema budget = CoupledTables.Budget;
        TableSchema predation = CoupledTables.Predation;
        Column[] losses = [CoupledTables.Harvest, CoupledTables.Eaten, CoupledTables.OtherLosses];
        return
        [
            new View(Family, "Biomass", budget, CoupledTables.Biomass).LinesBy(Column.Species),
            new View(Family, "Fishing and predation mortality", budget, CoupledTables.F, CoupledTables.M2).Measuring(
                "Mortality"
            ),
            new View(Family, "Harvested and eaten", budget, losses).Stacked().Measuring("Losses"),
            new View(Family, "Eaten by each predator", predation, CoupledTables.EatenByPredator).StackedBy(
                Column.Predator
            ),
        ];
    }

    private static View[] BiomassModels()
    {
        static View Of(string title, TableSchema table, params Column[] values) =>
            new("Biomass models", title, table, values);

        Column[] biomassAndSurplus = [RelativeFTable.Biomass, RelativeFTable.SurplusProduction];
        Column[] losses = [ProductionTable.Harvest, ProductionTable.Eaten, ProductionTable.ExtraLoss];
        return
        [
            Of("Relative F, rescaled", RelativeFTable.Schema, RelativeFTable.F),
            Of("Biomass and surplus production", RelativeFTable.Schema, biomassAndSurplus).Measuring("Biomass"),
            Of("Standardised indices", StandardisedIndicesTable.Schema, StandardisedIndicesTable.Standardised)
                .LinesBy(StandardisedIndicesTable.Index),
            Of("Juvenile mortality", JuvenileMortalityTable.Schema, JuvenileMortalityTable.Z0)
                .Captioned("The log of a year class's index at age 0 over that at age 1. Its level is only relative."),
            Of("Proportional stock density", StockDensityTable.Schema, StockDensityTable.Psd),
            Of("Fit to the data", ProductionFitTable.Schema, ProductionFitTable.Observed, ProductionFitTable.Predicted)
                .Measuring("Index or biomass"),
            Of("Losses", ProductionTable.Schema, losses).Stacked().Measuring("Losses"),
            Of("F and predation mortality", ProductionTable.Schema, ProductionTable.F, ProductionTable.M2)
                .Measuring("Mortality"),
            Of("F and M", ExternalProductionTable.Schema, ExternalProductionTable.F, ExternalProductionTable.M)
                .Measuring("Mortality"),
            Of("Projections", BiomassProjectionTable.Schema, BiomassProjectionTable.Biomass)
                .LinesBy(BiomassProjectionTable.Scenario),
        ];
    }
}
