using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Projects.Opening;
using Forage.Reports;
using Forage.Workbench.Inputs;

namespace Forage.Tests.Workbench;

/// <summary>None of these projects can run: they have no analysis, and their stocks lack most keys.</summary>
public sealed class InputPlotTests : IDisposable
{
    private const string Catch = "[species.cod]\ncatch = { file = 'a.csv', unit = 'fish' }";
    private const string Index = "[species.cod.indices.trawl]\nfile = 'a.csv'";

    private readonly Sandbox project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("year,1,2+\n2001,1000,2000\n2002,3000,4000\n")]
    [InlineData("age,2001,2002\n1,1000,3000\n2+,2000,4000\n")]
    [InlineData(
        "species,year,age,catch\ncod,2001,1,1000\ncod,2001,2+,2000\ncod,2002,1,3000\ncod,2002,2+,4000\nling,2001,1,9\n"
    )]
    public void Bubbles_are_in_thousands_whatever_the_layout_and_the_unit(string table)
    {
        var bubbles = Points(Plot("Bubbles", Catch, table, "species.cod.catch"));
        var inOrder = bubbles.OrderBy(point => Number(point, "x")).ThenBy(point => Number(point, "y")).ToArray();
        Assert.Equal([1, 2, 3, 4], inOrder.Select(point => Number(point, "value")));
        Assert.Equal([2000, 1999, 2001, 2000], inOrder.Select(point => Number(point, "cohort")));
    }

    /// <summary>The logs to base 10 are (1, 2, 3) and (1, 3, 2), whose r is 1 ÷ √(2 × 2).</summary>
    [Fact]
    public void Consistency_pairs_each_age_with_the_next_a_year_later_without_zeros_or_the_plus_group()
    {
        const string Table = "year,1,2,3+\n2001,10,7,5\n2002,100,10,5\n2003,1000,1000,5\n2004,0,100,5\n2005,3,8,5\n";
        var pairs = Points(Plot("Consistency", Index, Table, "species.cod.indices.trawl"));
        Assert.All(pairs, pair => Assert.Equal("Age 1 to 2: r = 0.50, n = 3", (string)pair["panel"]));
        Assert.Equal([2000, 2001, 2002], pairs.Select(pair => Number(pair, "cohort")));
    }

    /// <summary>The shares of age 1 are 0.25, 0.5 and 0.75, with a mean of 0.5 and an SD of 0.25.</summary>
    [Fact]
    public void Proportions_are_standardised_within_each_age()
    {
        var bubbles = Points(
            Plot("Proportions", Catch, "year,1,2\n2001,1,3\n2002,50,50\n2003,6,2\n", "species.cod.catch")
        );
        var ofAge1 = bubbles.Where(point => Number(point, "y") == 1);
        Assert.Equal([-1, 0, 1], ofAge1.Select(point => Math.Round(Number(point, "value"), 6)));
    }

    [Fact]
    public void A_seasonal_catch_is_summed_over_its_seasons()
    {
        const string Keys = "[species.cod.seasonal]\ncatch = 'a.csv'";
        const string Table = "year,season,1,2\n2001,1,1,2\n2001,2,10,20\n";
        var bubbles = Points(Plot("Bubbles", Keys, Table, "species.cod.seasonal.catch"));
        Assert.Equal([11, 22], bubbles.Select(point => Number(point, "value")));
    }

    [Fact]
    public void An_index_of_summed_ages_is_one_line_that_breaks_where_nothing_was_observed()
    {
        const string Table = "year,value\n2001,5\n2002,-1\n2003,6\n2005,7\n";
        var line = Points(Plot("By year", Index + "\nages = [1, 3]", Table, "species.cod.indices.trawl"));
        Assert.Equal([5, double.NaN, 6, double.NaN, 7], line.Select(point => Number(point, "y")));
    }

    [Fact]
    public void Weights_are_scaled_and_drawn_in_kg()
    {
        const string Keys = "[species.cod]\nweight = { file = 'a.csv', unit = 'g', scale = 2 }";
        var plot = Plot("By age", Keys, "age,length,weight\n1,9,250\n2,20,1000\n", "species.cod.weight");
        Assert.Equal([0.5, 2], Points(plot).Select(point => Number(point, "y")));
        Assert.Contains("(kg)", plot.Caption, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("year,1,2\n")]
    [InlineData("year,1,2\n2001,,\n")]
    [InlineData("nothing,here\nat,all\n")]
    public void A_table_without_numbers_has_no_plots(string table) =>
        Assert.Empty(InputPlots.Of(InputSources.OfTable(Open(Catch, table), ["species", "cod", "catch"])));

    [Fact]
    public void Coverage_tells_complete_years_from_partial_and_absent_ones()
    {
        var settings = Open($"[species.cod]\nm1 = 0.2\n{Index}", "year,1,2\n2001,5,6\n2002,-1,6\n2003,0,\n2005,1,1\n");
        var rows = Coverage.Of(settings, ["species", "cod"]);
        Assert.Equal([true, false], rows.Select(row => row.HoldsForAllYears));
        Assert.Equal([new(2001, 2, 2), new(2002, 1, 2), new YearCount(2005, 2, 2)], rows[1].Years);
        Assert.Equal("cod › Indices › trawl", Assert.Single(Coverage.Of(settings, [])).Label);
    }

    [Fact]
    public void Coverage_has_the_years_of_a_predators_own_stomachs()
    {
        const string Table = "predator,year,prey,share\ncod,1981,sprat,1\nsaithe,1985,sprat,1\ncod,1991,sprat,1\n";
        var rows = Coverage.Of(Open("[species.cod.feeding.stomachs]\nfile = 'a.csv'", Table), []);
        Assert.Equal([1981, 1991], Assert.Single(rows).Years.Select(count => count.Year));
    }

    [Theory]
    [InlineData("atlantic")]
    [InlineData("weakfish")]
    [InlineData("mid-atlantic-simulated")]
    public void Every_table_of_an_example_is_read(string example)
    {
        var settings = ProjectReader.Open(Path.Combine(Repository.Root, "examples", example), [], new ProblemList());
        var tables = InputSources.Under(settings, []).Where(source => source.Section.Has("file"));
        Assert.All(tables.Where(source => source is { Key: not null, IsColumnOfGroup: false }), source =>
            Assert.NotEmpty(InputPlots.Of([source]))
        );
        Assert.All(Coverage.Of(settings, []), row => Assert.NotEmpty(row.Years));
    }

    private static JsonNode[] Points(Chart plot) => [.. plot.Spec["data"]["values"].AsArray()];

    private static double Number(JsonNode point, string field) => (float?)point[field] ?? double.NaN;

    private Chart Plot(string title, string keys, string table, string key)
    {
        var sources = InputSources.OfTable(Open(keys, table), key.Split('.'));
        return Assert.Single(InputPlots.Of(sources), plot => plot.Title == title);
    }

    private ProjectSettings Open(string keys, string table)
    {
        project.Write("forage.toml", $"format = 1\n{keys}\n").Write("a.csv", table);
        return ProjectReader.Open(project.Folder, [], new ProblemList());
    }
}
