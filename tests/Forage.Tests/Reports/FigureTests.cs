using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Projects;
using Forage.Projects.Saving;
using Forage.Reports;
using Forage.Tests.Analyses;

namespace Forage.Tests.Reports;

/// <summary>What the figures draw, and in which colours.</summary>
public sealed class FigureTests : IDisposable
{
    private const string Benchmarks = "{ ssb = 20000, mean_f = 0.25 }";

    private readonly Sandbox sandbox = Sandbox.Starter();

    private Project Starter => Project.Open(sandbox.Folder);

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void A_display_name_is_in_the_figures_of_saved_results_and_not_in_their_tables()
    {
        AnalysisResult result = Starter
            .With("species.herring.display_name", "'Atlantic herring'")
            .Run("extends = 'base'");
        SavedResult saved = SavedResult.Read(result.Save(cancellation: TestContext.Current.CancellationToken));

        Chart[] charts = ChartsOf(saved.Tables);
        Assert.Contains(charts, chart => chart.Title == "Atlantic herring: eaten and caught.");
        Assert.DoesNotContain(charts, chart =>
            chart.Spec.ToJsonString().Contains("\"herring", StringComparison.Ordinal)
        );
        Assert.All(sandbox.Table("summary", "tried"), row => Assert.Equal("herring", row.Text("species")));
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_species_keeps_its_colour_whatever_an_analysis_leaves_out()
    {
        var all = new ResultView(Starter.Run("extends = 'base'").Finished.Tables, "");
        var alone = new ResultView(Starter.Run("model = 'vpa', species = ['herring']").Finished.Tables, "");

        string[] species = ["herring", "cod", "benthos"];
        Assert.Equal(species.Select(all.Legend.ColourOf), species.Select(alone.Legend.ColourOf));
        Assert.Equal(3, species.Select(all.Legend.ColourOf).Distinct().Count());
    }

    [Fact]
    public void A_result_without_the_table_of_names_still_tells_its_species_apart()
    {
        ResultTable[] tables =
        [
            .. Starter.Run("extends = 'base'").Finished.Tables.Where(table => !table.Is(SpeciesTable.Schema)),
        ];

        Assert.Equal(
            ["herring", "cod", "benthos"],
            new ResultView(tables, "").Legend.All.Select(species => species.DisplayName)
        );
    }

    [Fact]
    public void Species_with_one_display_name_are_not_merged()
    {
        NamedSpecies[] species = [new("north", "Herring"), new("south", "Herring"), new("west", "north")];
        SpeciesLegend legend = SpeciesLegend.Of([SpeciesTable.Of(species)]);

        Assert.Equal(["Herring", "Herring (south)", "north (west)"], legend.All.Select(named => named.DisplayName));
        Assert.Equal("south", legend.KeyOf("Herring (south)"));
    }

    [Fact]
    public void Twenty_seven_species_have_different_colours() =>
        Assert.Equal(27, Enumerable.Range(0, 27).Select(DistinctColours.At).Distinct().Count());

    [Fact]
    public void Every_observation_of_an_index_is_drawn_against_its_fit()
    {
        AnalysisResult result = Starter.Run("extends = 'vpa'");

        JsonNode[] drawn = Points(result, "herring: indices against their fits.");
        Assert.Equal(result.Rows("index_fit").Count(), drawn.Length);
        Assert.All(drawn, point =>
            Assert.Equal(Math.Log(Number(point, "y") / Number(point, "fitted")), Number(point, "residual"), 1e-5)
        );
    }

    [Theory]
    [InlineData("extends = 'vpa'", "summary")]
    [InlineData("extends = 'vpa', model = 'forecast', last_year = 2027, deterministic = true", "historical_summary")]
    public void A_Kobe_plot_divides_by_the_benchmarks(string keys, string table)
    {
        AnalysisResult result = Starter.With("species.herring.benchmarks", Benchmarks).Run(keys);

        JsonNode[] path =
        [
            .. Points(result, "herring: Kobe plot.").Where(point => (string)point["series"] == "Estimate"),
        ];
        BiologyProject.AssertNear(result.Values(table, "ssb").Select(ssb => ssb / 20000), Numbers(path, "x"), 1e-6);
        BiologyProject.AssertNear(result.Values(table, "mean_f").Select(f => f / 0.25), Numbers(path, "y"), 1e-6);
    }

    [Fact]
    public void A_forecast_without_benchmarks_has_no_Kobe_plot_and_draws_none()
    {
        Chart[] charts = ChartsOf(Starter.Forecast("vpa", "last_year = 2027").Finished.Tables);

        Assert.DoesNotContain(charts, chart => chart.Title.Contains("Kobe", StringComparison.Ordinal));
        Assert.DoesNotContain(charts, chart =>
            chart.Spec.ToJsonString().Contains("benchmark", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_ribbons_of_the_food_web_do_not_overlap()
    {
        JsonNode[] ribbons =
        [
            .. Points(Starter.Run("extends = 'base'"), "The food web.").Where(point => Number(point, "part") == 0),
        ];

        Assert.Equal(2, ribbons.DistinctBy(point => (string)point["series"]).Count());
        foreach (JsonNode[] across in ribbons.GroupBy(point => Number(point, "x")).Select(points => points.ToArray()))
        {
            Assert.True(Number(across[0], "y2") <= Number(across[1], "y"));
        }
    }

    private static Chart[] ChartsOf(IReadOnlyList<ResultTable> tables)
    {
        var view = new ResultView(tables, "");
        return [.. ReportContents.OfTables.SelectMany(section => section.Blocks(view)).OfType<Chart>()];
    }

    private static JsonNode[] Points(AnalysisResult result, string title)
    {
        Chart chart = ChartsOf(result.Finished.Tables).First(chart => chart.Title == title);
        return [.. JsonNode.Parse(chart.Spec.ToJsonString())["data"]["values"].AsArray().OfType<JsonNode>()];
    }

    private static double Number(JsonNode point, string field) => (double)point[field];

    private static double[] Numbers(JsonNode[] points, string field) =>
        [.. points.Select(point => Number(point, field))];
}
