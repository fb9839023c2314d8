using System.Text.Json.Nodes;
using Forage.Analyses;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models.Feeding;
using Forage.Projects.Editing;
using Forage.Workbench;

namespace Forage.Tests.Workbench;

public sealed class FormTests
{
    private const string Shapes = "{ alpha = 3, beta = 10 }";

    /// <summary>Beta(3, 10) has the mode 2/11 and the variance 30/(169·14).</summary>
    private const string Ratio = "0.18181818181818182";
    private static readonly string Width = FormattableString.Invariant($"{Math.Sqrt(30.0 / (169 * 14))}");

    [Theory]
    [InlineData(0.5, 1.0 / 20, 2, 2)]
    [InlineData(0.25, 8.0 / (36 * 7), 2, 4)]
    [InlineData(0, 3.0 / (16 * 5), 1, 3)]
    public void A_mode_and_a_variance_give_their_beta(double mode, double variance, double alpha, double beta)
    {
        BetaShape shape = new PreferredRatio(mode, Math.Sqrt(variance)).ToShape();
        Near.Equal(alpha, shape.Alpha, 1e-13);
        Near.Equal(beta, shape.Beta, 1e-13);
    }

    [Fact]
    public void A_ratio_and_a_width_run_as_their_alpha_and_beta_do()
    {
        using var project = Sandbox.Starter();
        CsvRow[] expected = project.Population();
        string typed = $"{{ preferred_ratio = {Ratio}, width = {Width} }}";
        Near.SamePopulation(expected, project.Replace("forage.toml", Shapes, typed).Population());

        project.Write("sizes.csv", $"class,preferred_ratio,width\n1,{Ratio},{Width}\n2,{Ratio},{Width}\n");
        Near.SamePopulation(expected, project.Replace("forage.toml", typed, "{ file = 'sizes.csv' }").Population());
    }

    [Theory]
    [InlineData("{ preferred_ratio = 0.2, beta = 10 }", "not some of each")]
    [InlineData("{ preferred_ratio = 0.2 }", "width is missing")]
    [InlineData("{ preferred_ratio = 0.2, width = 0.3 }", "at most 0.288")]
    [InlineData("{ preferred_ratio = 0.2, width = 0.001 }", "too narrow")]
    public void A_size_preference_that_is_no_curve_is_refused(string written, string reason)
    {
        using var project = Sandbox.Starter();
        project.Replace("forage.toml", Shapes, written).Check().Refused(reason);
    }

    [Theory]
    [InlineData("10,20,28", "[10, 20, 28]")]
    [InlineData("0.4,0.6", "[0.4, 0.6]")]
    [InlineData("0,3", "[\"0,3\"]")]
    [InlineData("1,250.5", "[\"1,250.5\"]")]
    [InlineData("1.250,5", "[\"1.250,5\"]")]
    [InlineData("100,200,300", "[\"100,200,300\"]")]
    public void Commas_separate_only_where_they_can_mean_nothing_else(string typed, string toml) =>
        Assert.Equal(toml, TomlText.Value(FieldValue.Parse("list", typed)));

    [Theory]
    [InlineData("span", "2002-2011", "[2002, 2011]")]
    [InlineData("span", "2–6+", "[2, 6]")]
    [InlineData("span", "0.5 to .75", "[0.5, 0.75]")]
    [InlineData("span", "-0.3 -0.1", "[-0.3, -0.1]")]
    [InlineData("span", "1e-3", "[0.001]")]
    [InlineData("wholes", "1, 3-5", "[1, 3, 4, 5]")]
    [InlineData("wholes", "5-3", "[\"5-3\"]")]
    [InlineData("list", "3-6", "[\"3-6\"]")]
    public void A_range_is_read_only_where_a_key_takes_one(string kind, string typed, string toml) =>
        Assert.Equal(toml, TomlText.Value(FieldValue.Parse(kind, typed)));

    [Theory]
    [InlineData("""species."Tobis 3.a, \"nord\"".m1=0.6""", "Tobis 3.a, \"nord\"")]
    [InlineData("""species."a\".b=c".m1=0.6""", "a\".b=c")]
    [InlineData("""species."a\b".m1=0.6""", @"a\b")]
    [InlineData("""species.'a\"b'.m1=0.6""", "a\\\"b")]
    public void A_name_in_a_dotted_key_may_hold_quotes_as_it_does_in_TOML(string argument, string name) =>
        Assert.Equal(["species", name, "m1"], Override.SplitKey(Override.Split(argument).Value.Key));

    /// <summary>The starter's catch has the ages 0 to 5+.</summary>
    [Theory]
    [InlineData("m1 = 0.3")]
    [InlineData("m1 = [6, 5, 4, 3, 2, 1]")]
    [InlineData("m1 = [2, 1]")]
    public void Typed_numbers_get_the_ages_of_the_catch_even_without_an_analysis(string typed)
    {
        using var project = Sandbox.Starter();
        string toml = project.Replace("forage.toml", "m1 = 0.3", typed).Read("forage.toml");
        var request = new JsonObject
        {
            ["draft"] = new JsonObject { ["toml"] = TomlEditor.Set(toml, ["analyses"], null) },
            ["path"] = new JsonArray("species", "herring", "m1"),
        };
        JsonArray labels = FormValues.LabelsOfList(new Workspace(project.Folder), request);
        Assert.Equal("0 1 2 3 4 5+", string.Join(' ', labels));
    }

    [Fact]
    public void No_label_is_a_raw_key_and_none_comes_twice_in_a_table()
    {
        foreach (SectionKey table in Tables(ModelCatalogue.All.Keys))
        {
            Assert.All(table.Children, key => Assert.Matches("^[A-Z][^_]+$", key.Label));
            Assert.Distinct(table.Children.Select(key => key.Label));
        }
    }

    [Fact]
    public void Defaults_that_follow_from_the_data_are_worked_out()
    {
        using var project = Sandbox.Starter();
        project.Replace("forage.toml", "[analyses.vpa]", "[analyses.f]\nmodel = 'forecast'\n[analyses.vpa]");
        int lastYear = (int)Csv.Read(project.PathOf("data/herring-catch.csv")).Max(row => row["year"]);
        JsonObject reply = FormValues.Defaults(new Workspace(project.Folder), new JsonObject { ["analysis"] = "f" });
        Dictionary<string, string> values = reply["values"]
            .AsArray()
            .ToDictionary(entry => string.Join('.', entry["path"].AsArray()), entry => entry["value"].ToString());
        Assert.Equal($"{lastYear + 1}", values["analyses.f.first_year"]);
        Assert.Equal($"{lastYear + 5}", values["analyses.f.last_year"]);
        Assert.Equal("resampled", values["species.herring.recruitment.deviations"]);
    }

    [Fact]
    public void A_forecast_of_a_production_model_lists_its_own_stock_and_predators()
    {
        const string Toml = """
            species.cod = {}
            biomass_predators.seal = {}
            biomass_stocks = { eel = {}, ling = { predators = { shark = 1, orca = 1 } } }
            analyses.fit = { model = "production", stock = "ling", predators = ["orca"] }
            analyses.f = { model = "forecast", extends = "fit" }
            """;
        using var project = new Sandbox();
        var editing = new EditingRoutes(new Workspace(project.Folder));
        JsonNode outline = editing.Edit(new JsonObject { ["toml"] = Toml })["analyses"]["f"];
        Assert.True((bool)outline["lacksAges"]);
        Assert.Equal("[\"ling\"]", outline["names"]["fishedStocks"].ToJsonString());
        Assert.Equal("[\"orca\"]", outline["names"]["includedPredators"].ToJsonString());
    }

    private static IEnumerable<SectionKey> Tables(Key key) =>
        key switch
        {
            SectionKey table => [table, .. table.Children.SelectMany(Tables)],
            NamedKey { Item: { } item } => Tables(item),
            _ => [],
        };
}
