using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Forage.Analyses;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Projects;
using Forage.Reports;
using Forage.Tests.Analyses;

namespace Forage.Tests.Reports;

/// <summary>A reader of a report meets words, and no key, column name or parameter code.</summary>
public sealed partial class FigureWordsTests : IDisposable
{
    private const string Plan = "{ extends = 'base', model = 'forecast', last_year = 2027, replicates = 4 }";

    private static readonly SpeciesLegend NoSpecies = SpeciesLegend.Of(new TableNode(default, []));

    /// <summary>The fields of a chart that a reader sees, in its data and in its definition.</summary>
    private static readonly string[] ShownFields = ["title", "panel", "series", "label", "x", "run"];

    private readonly Sandbox sandbox = BiologyProject.Starter();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("species.herring.m1", "herring: natural mortality M1 (per year)")]
    [InlineData("fishing.herring.quota", "herring: quota (tonnes by default)")]
    [InlineData("analyses.plan.biology.herring.m1", "herring: future natural mortality M1 (per year)")]
    [InlineData("species.herring.weight", "herring: weight (kg)")]
    [InlineData("species.cod.feeding.evacuation.alpha", "cod: evacuation rate at 0 °C")]
    [InlineData("log_n1.5", "first year's numbers at age 5 (ln millions)")]
    [InlineData("q.survey.2", "catchability of survey at age 2 (index per thousand fish or tonne)")]
    [InlineData("log_sd_obs.catch.2", "observation error of the catch at age 2 (ln)")]
    [InlineData("log_q.IBTS.Q1.3", "catchability of IBTS.Q1 at age 3 (ln)")]
    [InlineData("correlation_factor.trawl.4.2", "factor of the correlation of ages 2 and 4 in trawl")]
    [InlineData("log_catch_scale.1993.2", "scale of the catch of 1993 at age 2 (ln)")]
    [InlineData("r", "intrinsic growth rate r (per year)")]
    [InlineData("K", "carrying capacity K (t)")]
    [InlineData("A.bass", "half-saturation biomass A for bass (t)")]
    [InlineData("prey ranks", "prey ranks")]
    public void A_code_is_said_in_words_with_its_unit(string code, string words) =>
        Assert.Equal(words, KeyWords.Of(code, NoSpecies).Label);

    [Theory]
    [InlineData("species.herring.m1 0.3", "herring: natural mortality M1 = 0.3 (per year)")]
    [InlineData("species.herring.m1 × 0.8", "herring: natural mortality M1 × 0.8")]
    [InlineData("years [1983,2005]", "years to assess = 1983 to 2005")]
    [InlineData("replicate 7", "replicate 7")]
    public void A_run_is_named_for_its_key_and_setting(string label, string words) =>
        Assert.Equal(words, RunWords.OfLabel(label, NoSpecies));

    [Theory]
    [InlineData("an error (log_sd_obs.IBTS Q1 (new).2) is 0.5", "an error is 0.5")]
    [InlineData("a q (log_q.No. 1 trawl.2) and a q (log_q.b.3) are low", "a q and a q are low")]
    [InlineData("large for log_q.North Sea.2, log_f.2001", "large for catchability of North Sea at age 2, F of 2001")]
    [InlineData("log_survey_selectivity.2, log_f.2001", "the surveys' selectivity at age 2, F of 2001")]
    public void A_parameter_is_put_into_words_whatever_its_index_is_called(string message, string words) =>
        Assert.Equal(words, MessageWords.Of(message, NoSpecies));

    [Fact]
    public void A_message_loses_its_parameter_codes_and_keeps_its_numbers() =>
        Assert.Equal(
            "the recruits of 2012 and F of 2001 are 1.5; change “cod: natural mortality M1” (species.cod.m1)",
            MessageWords.Of(
                "the recruits of 2012 (log_recruits.2012) and log_f.2001 are 1.5; change species.cod.m1",
                NoSpecies
            )
        );

    [Theory]
    [InlineData(
        "weak: K is 5; r ended at a limit",
        "weak: carrying capacity K is 5; intrinsic growth rate r ended at a limit"
    )]
    [InlineData("A stock is in c.csv", "A stock is in c.csv")]
    public void A_letter_in_a_message_is_a_parameter_only_where_a_check_names_one(string message, string words) =>
        Assert.Equal(words, MessageWords.Of(message, NoSpecies));

    [Theory]
    [InlineData("Set reference_age = 4.", "Set “Reference age” (reference_age) = 4.", "reference_age")]
    [InlineData("see data/plus_group_age.csv, \"max_f\" and no_such_key", null, null)]
    public void A_key_in_a_remedy_follows_its_label_as_code(string message, string words, string code)
    {
        string reworded = MessageWords.Of(message, NoSpecies);
        Assert.Equal(words ?? message, reworded);
        Assert.Equal(code, MessageWords.SplitAtKeys(reworded).ElementAtOrDefault(1));
    }

    [Fact]
    public void A_parameter_inside_a_key_stays_as_it_must_be_typed() =>
        Assert.Equal(
            "parameters.\"log_f.2001\".fixed",
            MessageWords.SplitAtKeys(MessageWords.Of("parameters.\"log_f.2001\".fixed", NoSpecies))[1]
        );

    [Fact]
    public void Every_key_has_words()
    {
        string[] keys = [.. Paths(ModelCatalogue.All.Keys, "")];
        Assert.Contains("species.name.feeding.evacuation.alpha.value", keys);
        Assert.All(keys, key => Assert.DoesNotMatch(Code(), KeyWords.Of(key, NoSpecies).Label));
    }

    [Theory]
    [InlineData("extends = 'base'")]
    [InlineData("extends = 'fit'")]
    [InlineData("extends = 'plan'")]
    [InlineData("model = 'vpa', set.'species.herring.vpa' = { method = 'adapt' }")]
    [InlineData("extends = 'base', model = 'per-recruit'")]
    [InlineData("extends = 'base', model = 'retrospective', peels = 1")]
    [InlineData("extends = 'vpa', model = 'bootstrap', replicates = 4")]
    [InlineData("extends = 'vpa', model = 'profile', over = 'species.herring.m1', values = [0.2, 0.3, 0.4]")]
    [InlineData("extends = 'base', model = 'sensitivity', vary.'species.herring.vpa.f_shrinkage_se'.values = [0.5]")]
    [InlineData("extends = 'plan', model = 'sensitivity', vary.'fishing.herring.f_multiplier'.values = [0.5]")]
    [InlineData("extends = 'plan', model = 'options', catch_options.herring.f_multipliers = [0.5]")]
    public void No_figure_of_a_stock_with_ages_shows_a_code(string keys) =>
        AssertNoCodes(Project.Open(sandbox.Folder).With("analyses.plan", Plan).Run(keys));

    [Theory]
    [InlineData("extends = 'relative-f'")]
    [InlineData(
        "extends = 'forecast', searches = 2, replicates = 3, history = 'exact', status_intervals = 'curvature'"
    )]
    [InlineData("extends = 'gompertz-predation', searches = 4, status_intervals = 'curvature'")]
    [InlineData("extends = 'gompertz', model = 'sensitivity', searches = 2, vary.curve.values = ['schaefer']")]
    public void No_figure_of_a_biomass_model_shows_a_code(string keys)
    {
        using var weakfish = Sandbox.Example("weakfish");
        AssertNoCodes(Project.Open(weakfish.Folder).Run(keys));
    }

    /// <summary>The remedy of a check may name a key, but only after its label.</summary>
    internal static void AssertNoCodes(AnalysisResult result)
    {
        var view = new ResultView(result.Finished.Tables, "");
        string[] texts =
        [
            .. ReportContents
                .OfTables.SelectMany(section => section.Blocks(view))
                .SelectMany(TextsOf)
                .SelectMany(text => MessageWords.SplitAtKeys(text).Where((_, position) => position % 2 == 0))
                .Distinct(),
        ];
        Assert.NotEmpty(texts);
        Assert.DoesNotContain(texts, text => Code().IsMatch(FileName().Replace(text, "")));
    }

    private static IEnumerable<string> TextsOf(Block block) =>
        block switch
        {
            Paragraph paragraph => [paragraph.Text],
            Bullets bullets => bullets.Items,
            Chart chart => [chart.Title, chart.Caption, .. ShownIn(chart.Spec)],
            TextTable table => [table.Title, .. table.Headings, .. table.Rows.SelectMany(row => row)],
            _ => [],
        };

    private static IEnumerable<string> ShownIn(JsonNode node) =>
        node switch
        {
            JsonArray items => items.SelectMany(ShownIn),
            JsonObject members => members.SelectMany(member => ShownIn(member.Value)),
            JsonValue value when value.Parent is JsonObject && ShownFields.Contains(value.GetPropertyName()) =>
            [
                value.ToString(),
            ],
            _ => [],
        };

    private static IEnumerable<string> Paths(Key key, string path) =>
        key switch
        {
            NamedKey { Item: { } item } => Paths(item, $"{path}.name"),
            SectionKey section => section.Children.SelectMany(child =>
                Paths(child, $"{path}.{child.Name}".TrimStart('.'))
            ),
            _ => [path],
        };

    /// <summary>A word with an underscore, a dotted name, or a parameter's letter on its own.</summary>
    [GeneratedRegex(@"[a-z0-9]_[a-z0-9]|[a-z]{2}\.[a-z]|\b[a-z]+\.[0-9]|^(r|K|c|A|B0|L|fmsy|bmsy|msy|ssb)$")]
    private static partial Regex Code();

    /// <summary>A text may send the reader to a file of results.</summary>
    [GeneratedRegex(@"\w+\.csv")]
    private static partial Regex FileName();
}
