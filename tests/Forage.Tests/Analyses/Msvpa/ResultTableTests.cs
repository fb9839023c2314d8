namespace Forage.Tests.Analyses;

public class ResultTableTests(AtlanticRuns runs)
{
    [Theory]
    [InlineData("population", "species,year,age,n,f,m1,m2")]
    [InlineData("summary", "species,year,recruits,biomass,ssb,mean_f")]
    [InlineData("predation", "predator,prey,year,eaten")]
    [InlineData("diet", "predator,class,prey,share")]
    public void The_fixed_tables_keep_their_columns(string table, string columns) =>
        Assert.StartsWith(columns, File.ReadLines(runs.PathOf($"{table}.csv")).First(), StringComparison.Ordinal);

    [Theory]
    [InlineData("predation", "consumption", "eaten", "predator year")]
    [InlineData("predation_seasonal", "predation", "eaten", "predator prey year")]
    [InlineData("consumption_by_class", "consumption", "eaten", "predator year")]
    [InlineData("consumption_by_prey", "predation", "eaten", "predator prey year")]
    [InlineData("consumption_by_prey_seasonal", "consumption_by_class_seasonal", "eaten", "predator class year season")]
    [InlineData("consumption_by_prey_age", "consumption_by_prey", "eaten", "predator class prey year")]
    [InlineData("consumption_by_prey_age_seasonal", "predation_seasonal", "eaten", "predator prey year season")]
    [InlineData("m2_by_predator_seasonal", "m2_by_predator", "m2", "predator prey age year")]
    [InlineData("food_availability_by_prey", "food_availability", "relative", "predator class year")]
    [InlineData(
        "food_availability_by_prey_age_seasonal",
        "food_availability_by_prey_seasonal",
        "relative",
        "predator class prey year season"
    )]
    [InlineData("population", "summary", "ssb", "species year")]
    [InlineData("population_seasonal", "summary_seasonal", "biomass", "species year season")]
    [InlineData("population_seasonal", "population", "f", "species year age")]
    [InlineData("population_seasonal", "population", "m2", "species year age")]
    public void The_parts_add_up_to_the_whole(string parts, string whole, string column, string keys)
    {
        string Key(CsvRow row) => string.Join('|', keys.Split(' ').Select(row.Text));
        var totals = runs.Table(whole).ToDictionary(Key, row => row[column]);
        var groups = runs.Table(parts).GroupBy(Key).ToArray();
        Assert.NotEmpty(groups);
        Assert.All(groups, group =>
            Near.Equal(totals[group.Key], group.Sum(row => row[column]), 1e-9, 1e-8, group.Key)
        );
    }

    [Theory]
    [InlineData("relative")]
    [InlineData("per_capita")]
    public void Food_availability_averages_one_over_the_years(string column) =>
        Assert.All(
            runs.Table("food_availability_seasonal")
                .GroupBy(row => (row.Text("predator"), row["class"], row["season"])),
            years => Near.Equal(1, years.Average(row => row[column]))
        );

    [Fact]
    public void Seasonal_M2_is_the_biomass_eaten_over_the_seasons_mean_biomass()
    {
        var eaten = runs.Table("consumption_by_prey_age_seasonal")
            .ToLookup(row => (row.Text("prey"), row["year"], row["season"], row["prey_age"]), row => row["eaten"]);
        Assert.All(runs.Table("population_seasonal"), row =>
            Near.Equal(
                eaten[(row.Text("species"), row["year"], row["season"], row["age"])].Sum() / row["biomass"],
                row["m2"]
            )
        );
    }

    [Fact]
    public void The_single_species_tables_are_those_of_the_vpa_analysis() =>
        Near.SamePopulation(runs.Table("population", "vpa"), runs.Table("single_species_population"), 0);

    [Fact]
    public void The_sources_weights_and_estimates_give_back_the_survivors()
    {
        var last = runs.Table("population")
            .Where(row => row["year"] == 2002)
            .ToDictionary(row => (row.Text("species"), row["age"]));
        Assert.All(runs.Table("survivors").GroupBy(row => (row.Text("species"), row["age"])), sources =>
        {
            var cell = last[sources.Key];
            Near.Equal(
                cell["n"] * Math.Exp(-cell["f"] - cell["m1"] - cell["m2"]),
                Math.Exp(sources.Sum(row => row["share"] * Math.Log(row["survivors"])))
            );
        });
    }
}
