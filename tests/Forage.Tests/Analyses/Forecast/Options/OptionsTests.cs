using Forage.Projects;
using Forage.Reports;
using Forage.Reports.Sections;

namespace Forage.Tests.Analyses.Forecast;

public sealed class OptionsTests : IDisposable
{
    private static readonly string[] Spread = ["p05", "p25", "p50", "p75", "p95", "mean", "central"];

    private readonly Sandbox starter = Sandbox.Starter();

    public void Dispose() => starter.Dispose();

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("extends = 'base'")]
    [InlineData("extends = 'vpa', initial_numbers_cv = 0.2")]
    [InlineData("extends = 'vpa', deterministic = true")]
    [InlineData("extends = 'base', history = 'bootstrap', cv.gut_fullness = 0.3")]
    [InlineData("extends = 'fit', history = 'covariance'")]
    public void Each_option_equals_the_forecast_with_the_same_scenario(string basis)
    {
        const string Rule = "fishing.herring.rule = { f = 0.5, trigger = 40000 }";
        var project = Open()
            .With("analyses.fit", "{ model = 'statistical', exclude = ['cod', 'benthos'], beside = [] }")
            .With(
                "analyses.f",
                $"{{ {basis}, model = 'forecast', last_year = 2027, replicates = 5, seed = 7, "
                    + "recruits.herring.multiplier = 0.8, fishing.herring.f_multiplier = 1.2 }"
            );
        var options = Run(
            project,
            $"extends = 'f', model = 'options', scenarios.rule = {{ {Rule} }}, "
                + "catch_options.herring = { f_multipliers = [0.5], mean_fs = [0.3], quotas = [2], unit = '1000 t' }"
        );

        AssertSame(options, "baseline", Run(project, "extends = 'f'"));
        AssertSame(options, "herring F x 0.5", Run(project, "extends = 'f', fishing.herring.f_multiplier = 0.5"));
        AssertSame(options, "herring mean F 0.3", Run(project, "extends = 'f', fishing.herring.mean_f = 0.3"));
        AssertSame(options, "herring quota 2000 t", Run(project, "extends = 'f', fishing.herring.quota = 2000"));
        AssertSame(options, "rule", Run(project, $"extends = 'f', {Rule}"));
    }

    [Fact]
    public void A_scenario_takes_the_keys_of_its_assessment_model()
    {
        const string Forecast = "extends = 'base', last_year = 2026, replicates = 3";
        const string Scenario = "temperature_change = 2, other_prey.benthos.multiplier = 0.5";
        var options = Run(Open(), $"{Forecast}, model = 'options', scenarios.warm = {{ {Scenario} }}");
        AssertSame(options, "warm", Run(Open(), $"{Forecast}, model = 'forecast', {Scenario}"));
        Assert.True(RowOf(options, "warm").Number("eaten") > RowOf(options, "baseline").Number("eaten"));
        Assert.Empty(options.Warnings);
    }

    [Fact]
    public void Listed_options_start_in_the_advice_year_and_keep_the_selectivity()
    {
        const string Forecast = "extends = 'vpa', last_year = 2027, replicates = 4";
        const string Interim =
            "fishing.herring.quota = { value = 3000, years = [2025, 2025] }, "
            + "fishing.herring.selectivity = [0, 0, 1, 1, 1, 1]";
        var options = Run(
            Open(),
            $"{Forecast}, model = 'options', {Interim}, advice_year = 2026, "
                + "catch_options.herring = { f_multipliers = [2], quotas = [1500] }"
        );
        const string Doubled = "fishing.herring.f_multiplier = { value = 2, years = [2026, 2027] }";
        AssertSame(options, "herring F x 2", Run(Open(), $"{Forecast}, model = 'forecast', {Interim}, {Doubled}"));
        Near.Equal(1500, RowOf(options, "herring quota 1500 t").Number("yield"), 1e-8);
        Near.Equal(-50, RowOf(options, "herring quota 1500 t").Number("yield_change"), 1e-7);
        Assert.Equal("pass", CheckOf(options, "options-same-start").Text("status"));
    }

    [Fact]
    public void A_scenario_that_changes_the_fishery_before_the_advice_year_is_named()
    {
        var options = Run(
            Open(),
            "extends = 'vpa', model = 'options', deterministic = true, advice_year = 2026, "
                + "scenarios.closed.fishing.herring.f_multiplier = 0"
        );
        var check = CheckOf(options, "options-same-start");
        Assert.Equal("warn", check.Text("status"));
        Assert.Contains("\"closed\"", check.Text("message"), StringComparison.Ordinal);
    }

    [Fact]
    public void Options_meet_the_same_good_and_bad_years()
    {
        var options = Run(
            Open(),
            "extends = 'vpa', model = 'options', replicates = 20, scenarios.same = {}, "
                + "scenarios.half.recruits.herring.multiplier = 0.5, last_year = 2070"
        );
        var effects = options["option_effects"].Rows.Where(row => row.Number("year") == 2070);
        foreach (var row in effects)
        {
            // By then all the fish were born under the scenario, and recruits do not depend on SSB.
            var expected = row.Text("option") == "same" ? 0 : -50;
            Near.Equal(expected, row.Number("p05"), 1e-6);
            Near.Equal(expected, row.Number("p95"), 1e-6);
        }

        Assert.Equal(4, effects.Count());
    }

    [Fact]
    public void An_option_that_cannot_be_projected_is_blank_and_spares_the_others()
    {
        // So many menhaden outweigh the whole ecosystem of the statistical model.
        using var atlantic = Sandbox.Atlantic();
        var options = Run(
            Project.Open(atlantic.Folder),
            "extends = 'statistical', model = 'options', replicates = 3, catch_options.menhaden.mean_fs = [0.1], "
                + "scenarios.wild.recruits.menhaden.multiplier = 1e6"
        );
        Assert.True(double.IsNaN(RowOf(options, "wild").Number("next_ssb")));
        Assert.True(double.IsNaN(RowOf(options, "wild").Number("risk")));
        Near.Equal(0.1, RowOf(options, "menhaden mean F 0.1").Number("mean_f"), 1e-8);
        Assert.Equal("fail", CheckOf(options, "options-solved").Text("status"));

        var view = new ResultView(options.Finished.Tables, "");
        Assert.Equal("no link", Headline.Of(view).Rows.ElementAt(1).Last());
        Assert.NotEmpty(OptionsSection.Blocks(view).OfType<Chart>());
    }

    [Fact]
    public void The_headline_gives_the_effect_on_each_predator()
    {
        using var atlantic = Sandbox.Atlantic();
        var options = Run(
            Project.Open(atlantic.Folder),
            "extends = 'base', model = 'options', deterministic = true, last_year = 2004, "
                + "set = { 'species.striped-bass.growth.follows_food' = true }, "
                + "catch_options.menhaden.f_multipliers = [0]"
        );
        var headline = Headline.Of(new ResultView(options.Finished.Tables, ""));
        Assert.Equal(
            ["Striped bass SSB 2004 vs baseline", "Eaten by Weakfish vs baseline", "Eaten by Bluefish vs baseline"],
            headline.Headings.TakeLast(3)
        );
        Assert.Equal(["baseline", "F x 0"], headline.Rows.Select(row => row.First()));

        var bass = options["options"].Rows.Where(row => row.Text("species") == "striped-bass").ToArray();
        var ratio = bass[1].Number("last_ssb") / bass[0].Number("last_ssb");
        Assert.True(ratio > 1);
        Near.Equal(100 * (ratio - 1), bass[1].Number("ssb_effect"));
    }

    [Fact]
    public void Merged_shards_give_the_files_of_a_local_run()
    {
        const string Analysis =
            "analyses.x={ extends = 'base', model = 'options', replicates = 4, last_year = 2026, "
            + "history = 'bootstrap', catch_options.herring.quotas = [1e3, 1e7] }";
        var local = starter.Run("x", "--set", Analysis, "--out", starter.PathOf("local")).Succeeded();
        local.Said("warning", "herring quota 10000000 t", "max_f");
        Assert.Contains("Options for herring in 2025", local.Output, StringComparison.Ordinal);
        Assert.All(["2/2", "1/2"], shard => starter.Run("x", "--set", Analysis, "--shard", shard).Succeeded());
        Sandbox.Forage("merge", starter.Folder, "x", "--set", Analysis).Succeeded();
        Assert.Equal(starter.Snapshot("local/x"), starter.Snapshot("results/x"));
    }

    [Fact]
    public void A_change_to_a_scenario_changes_the_recorded_settings()
    {
        string Settings(int quota) =>
            Open()
                .With("analyses.x", $"{{ model = 'options', scenarios.a.fishing.herring.quota = {quota} }}")
                .Prepare("x", TestContext.Current.CancellationToken)
                .Prepared.Settings.ToJsonString();

        Assert.NotEqual(Settings(100), Settings(200));
    }

    [Theory]
    [InlineData("last_year = 2026", "must give an option to compare")]
    [InlineData("catch_options.hering.quotas = [1]", "did you mean \"herring\"")]
    [InlineData("catch_options.herring = {}", "needs f_multipliers, mean_fs or quotas")]
    [InlineData("catch_options.herring.mean_fs = [0.2, 0.2]", "more than one option called")]
    [InlineData("scenarios.baseline = {}", "more than one option called \"baseline\"")]
    [InlineData("scenarios.a = {}, last_year = 2025", "must be at least 2026")]
    [InlineData("scenarios.a = {}, advice_year = 2024", "before the first projected year")]
    [InlineData("scenarios.a.last_year = 2030", "unknown key \"last_year\"")]
    [InlineData("scenarios.a.fishing.herring = { quota = 1, mean_f = 1 }", "scenarios.a.fishing.herring.quota and")]
    [InlineData("first_year = 2020, follow = ['f'], catch_options.herring.f_multipliers = 2", "follows the history")]
    public void Options_that_cannot_be_meant_are_refused(string keys, string cause)
    {
        var analysis = Open()
            .With("analyses.x", $"{{ extends = 'vpa', model = 'options', {keys} }}")
            .Prepare("x", TestContext.Current.CancellationToken);
        Assert.False(analysis.CanRun);
        Assert.Contains(analysis.Problems, problem => problem.Message.Contains(cause, StringComparison.Ordinal));
    }

    private static AnalysisResult Run(Project project, string keys) =>
        project
            .With("analyses.x", $"{{ {keys} }}")
            .Prepare("x", TestContext.Current.CancellationToken)
            .Run(cancellation: TestContext.Current.CancellationToken);

    private static TableRow RowOf(AnalysisResult options, string option) =>
        options["options"].Rows.First(row => row.Text("option") == option);

    private static TableRow CheckOf(AnalysisResult result, string check) =>
        result["checks"].Rows.Single(row => row.Text("check") == check);

    /// <summary>Every digit of the option's projection, and of its row of the table, is the forecast's.</summary>
    private static void AssertSame(AnalysisResult options, string option, AnalysisResult forecast)
    {
        static string Line(TableRow row) =>
            string.Join(',', Spread.Prepend("year").Prepend("quantity").Select(row.Text));
        double Figure(string table, string quantity, double year, string column) =>
            forecast[table]
                .Rows.Single(row => row.Text("quantity") == quantity && row.Number("year") == year)
                .Number(column);

        var projection = options["option_projection"].Rows.Where(row => row.Text("option") == option);
        Assert.Equal(forecast["projection"].Rows.Select(Line), projection.Select(Line));

        var advice = RowOf(options, option);
        var year = advice.Number("year");
        foreach (var quantity in new[] { "yield", "mean_f", "recruit_m2", "eaten", "ssb" })
        {
            Assert.Equal(Figure("projection", quantity, year, "p50"), advice.Number(quantity));
        }

        var nextSsb = Figure("projection", "ssb", year + 1, "p50");
        Assert.Equal(nextSsb, advice.Number("next_ssb"));
        Near.Equal(100 * ((nextSsb / advice.Number("ssb")) - 1), advice.Number("ssb_change"));
        Assert.Equal(1 - Figure("risk", "ssb", year + 1, "probability"), advice.Number("risk"));
        Assert.Equal(1 - Figure("risk", "ssb", advice.Number("last_year"), "probability"), advice.Number("last_risk"));
    }

    private Project Open() => Project.Open(starter.Folder);
}
