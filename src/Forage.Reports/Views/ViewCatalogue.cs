namespace Forage.Reports.Views;

/// <summary>One way of looking at a result table. Every other label column of the table becomes a selector.</summary>
/// <param name="Family">The family, as in chapter 6 of the MSVPA-X manual.</param>
/// <param name="Title">Its name within the family.</param>
/// <param name="Table">The table.</param>
/// <param name="X">The column along the horizontal axis.</param>
/// <param name="Series">
/// The column that tells the lines apart; null for one line for each of <paramref name="Values"/>.
/// </param>
/// <param name="Values">The columns of numbers.</param>
internal sealed record View(string Family, string Title, string Table, string X, string? Series, params string[] Values)
{
    /// <summary>The table that has the same by year and season, if a run wrote it.</summary>
    public string SeasonalTable => Table == "diet_by_year" ? "diet_seasonal" : $"{Table}_seasonal";

    public bool IsIn(ResultView run) =>
        run.Table(Table) is { } table
        && Values.Append(X).All(name => table.Columns.Any(column => column.Name == name))
        && table.Read().Any(row => double.IsFinite(row[Values[0]]));

    /// <summary>Whether its series are parts of a whole, and are stacked unless asked otherwise.</summary>
    public bool IsStacked { get; init; }
}

/// <summary>The views that the workbench offers.</summary>
internal static class ViewCatalogue
{
    private const string Diet = "Diet",
        Size = "Population size",
        Mortality = "Mortality",
        Eaten = "Consumption",
        PerRecruit = "Yield per recruit",
        Food = "Food availability",
        Trends = "Multispecies trends",
        Growth = "Growth";
    private const string Biomass = "Biomass models";

    public static readonly View[] All =
    [
        new(Trends, "Total biomass", "summary", "year", "species", "biomass"),
        new(Trends, "Total abundance", "summary", "year", "species", "n"),
        new(Trends, "Biomass of ages 1+", "summary", "year", "species", "biomass_1_plus"),
        new(Trends, "Abundance of ages 1+", "summary", "year", "species", "n_1_plus"),
        new(Trends, "Spawning stock biomass", "summary", "year", "species", "ssb"),
        new(Size, "Biomass and SSB", "summary", "year", null, "biomass", "ssb"),
        new(Size, "Total abundance", "summary", "year", null, "n"),
        new(Size, "Biomass by age", "population", "year", "age", "biomass") { IsStacked = true },
        new(Size, "Abundance by age", "population", "year", "age", "n") { IsStacked = true },
        new(Size, "Biomass from an age on", "population", "year", null, "biomass_and_older"),
        new(Size, "Abundance from an age on", "population", "year", null, "n_and_older"),
        new(Size, "Age structure", "population", "age", null, "n"),
        new(Mortality, "Predation mortality", "population", "year", "age", "m2"),
        new(Mortality, "Predation mortality by predator", "m2_by_predator", "year", "predator", "m2")
        {
            IsStacked = true,
        },
        new(Mortality, "Fishing mortality", "population", "year", "age", "f"),
        new(Mortality, "Mean F from an age on", "population", "year", null, "mean_f_and_older"),
        new(Mortality, "By cause and age", "population", "age", null, "m1", "m2", "f") { IsStacked = true },
        new(Mortality, "Catch by age", "population", "year", "age", "catch") { IsStacked = true },
        new(Mortality, "Yield", "summary", "year", "species", "catch_biomass"),
        new(Diet, "Average diet", "diet", "class", "prey", "share") { IsStacked = true },
        new(Diet, "Diet by year", "diet_by_year", "year", "prey", "share") { IsStacked = true },
        new(Diet, "Diet by season", "diet_by_season", "season", "prey", "share") { IsStacked = true },
        new(Diet, "Stomachs and the model", "stomach_fit", "year", null, "observed", "predicted"),
        new(Diet, "Solved suitabilities", "suitabilities", "class", "prey_age", "suitability"),
        new(Eaten, "Total consumption", "consumption", "year", "predator", "eaten"),
        new(Eaten, "By predator age", "consumption_by_class", "year", "class", "eaten") { IsStacked = true },
        new(Eaten, "By prey", "predation", "year", "prey", "eaten") { IsStacked = true },
        new(Eaten, "Of one prey, by predator", "predation", "year", "predator", "eaten") { IsStacked = true },
        new(Eaten, "By predator age and prey", "consumption_by_prey", "year", "prey", "eaten") { IsStacked = true },
        new(Eaten, "By prey age", "consumption_by_prey_age", "year", "prey_age", "eaten") { IsStacked = true },
        new(Food, "Relative food availability", "food_availability", "year", "class", "relative"),
        new(Food, "Per predator biomass", "food_availability", "year", "class", "per_capita"),
        new(Food, "Stomach contents", "food_availability", "year", "class", "stomach_content"),
        new(Food, "By prey", "food_availability_by_prey", "year", "prey", "relative") { IsStacked = true },
        new(Food, "By prey age", "food_availability_by_prey_age", "year", "prey_age", "relative") { IsStacked = true },
        new(Food, "Energy density of the diet", "diet_energy", "year", "class", "energy"),
        new(Food, "Diet energy by prey", "diet_energy_by_prey", "year", "prey", "share") { IsStacked = true },
        new(PerRecruit, "Yield against F", "per_recruit", "f", null, "yield"),
        new(PerRecruit, "SSB against F", "per_recruit", "f", null, "ssb"),
        new(PerRecruit, "Reference points", "per_recruit_points", "year", "point", "f"),
        new(PerRecruit, "Yield at the reference points", "per_recruit_points", "year", "point", "yield"),
        new(Growth, "Weight over the years", "population_seasonal", "year", "age", "weight"),
        new(Growth, "Length over the years", "population_seasonal", "year", "age", "length"),
        new(Growth, "Weight at age", "population_seasonal", "age", "season", "weight"),
        new(Growth, "Length at age", "population_seasonal", "age", "season", "length"),
        new(Growth, "Weight against the input", "growth", "year", null, "weight", "input_weight"),
        new("Forecast", "Percentiles", "projection", "year", null, "p50", "p05", "p95"),
        new("Forecast", "Medians of all stocks", "projection", "year", "species", "p50"),
        new("Forecast", "Probability above the benchmark", "risk", "year", "species", "probability"),
        new(Biomass, "Relative F, rescaled", "relative_f", "year", null, "f"),
        new(Biomass, "Biomass and surplus production", "relative_f", "year", null, "biomass", "surplus_production"),
        new(Biomass, "Standardised indices", "standardised_indices", "year", "index", "standardised"),
        new(Biomass, "Juvenile mortality", "juvenile_mortality", "year", null, "z0"),
        new(Biomass, "Proportional stock density", "stock_density", "year", null, "psd"),
        new(Biomass, "Fit to the data", "production_fit", "year", null, "observed", "predicted"),
        new(Biomass, "Losses", "production", "year", null, "harvest", "eaten", "extra_loss") { IsStacked = true },
        new(Biomass, "F and predation mortality", "production", "year", null, "f", "m2"),
        new(Biomass, "F and M", "external_production", "year", null, "f", "m"),
        new(Biomass, "Projections", "biomass_projection", "year", "scenario", "biomass"),
    ];
}
