namespace Forage.Tests.Analyses;

public sealed class ForecastSensitivityTests : IDisposable
{
    private const string Analyses = """

        [analyses.f]
        extends = "vpa"
        model = "forecast"
        last_year = 2027
        replicates = 20
        fishing.herring.quota = { value = 3, unit = "1000 t" }

        [analyses.fed]
        extends = "base"
        model = "forecast"
        last_year = 2025
        deterministic = true
        biomass_predators.cod.multiplier = 2

        [analyses.advice]
        extends = "f"
        model = "options"
        catch_options.herring.f_multipliers = [0]

        [analyses.s]
        extends = "f"
        model = "sensitivity"
        vary."species.herring.m1" = { factors = [0.8, 1, 1.2] }
        """;

    private static readonly string[] Spread = ["p05", "p25", "p50", "p75", "p95", "mean", "central"];

    private readonly Sandbox project = Sandbox.Starter();

    public ForecastSensitivityTests() => project.Write("forage.toml", project.Read("forage.toml") + Analyses);

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("f", "vary.'species.herring.m1'.values = [0.4]", "set = { 'species.herring.m1' = 0.4 }")]
    [InlineData("f", "vary.'fishing.herring.quota'.factors = [2]", "fishing.herring.quota = 6000")]
    [InlineData("f", "vary.'analyses.f.fishing.herring.quota.value'.values = [5]", "fishing.herring.quota = 5000")]
    [InlineData("f", "vary.'biology.herring.m1'.values = [0.5]", "biology.herring.m1 = 0.5")]
    [InlineData("f", "vary.history.values = ['bootstrap']", "history = 'bootstrap'")]
    [InlineData("fed", "vary.'biomass_predators.cod.multiplier'.factors = [2]", "biomass_predators.cod.multiplier = 4")]
    public void A_run_is_the_forecast_with_that_change_and_the_same_seed(string forecast, string vary, string change)
    {
        var sensitivity = InMemoryRun.Of(project, $"extends = '{forecast}', model = 'sensitivity', {vary}");
        var alone = InMemoryRun.Of(project, $"extends = '{forecast}', {change}");

        var changed = sensitivity.Table("sensitivity_projection").Where(row => row.Text("input") != "base").ToArray();
        Assert.Equal(alone.Table("projection").Select(Numbers), changed.Select(Numbers));
        Assert.Equal(
            alone.Table("risk").Select(row => row["probability"]),
            changed.Select(row => row["probability"]).Where(double.IsFinite)
        );

        var series = sensitivity.Table("sensitivity_series").Where(row => row.Text("input") != "base");
        var summary = alone.Table("summary");
        Assert.Equal(summary.Select(row => row["year"]), series.Select(row => row["year"]));
        Assert.All(summary.Zip(series), year => Near.Equal(year.First["ssb"], year.Second["ssb"]));

        static double[] Numbers(InMemoryRun.Row row) => [row["year"], .. Spread.Select(column => row[column])];
    }

    [Fact]
    public void A_dropped_predator_takes_its_scenario_with_it()
    {
        var series = InMemoryRun.Of(project, "extends = 'fed', model = 'sensitivity', drop = ['cod']");
        Assert.Equal([true, false], series.Table("sensitivity_series").Select(row => row["recruit_m2"] > 0));
    }

    [Fact]
    public void A_run_without_a_year_in_common_is_listed_as_failed()
    {
        const string Keys = "model = 'sensitivity', vary.first_year.values = [2012, 2023]";
        project.Write(
            "forage.toml",
            project.Read("forage.toml") + "\n[analyses.d]\nextends = 'vpa'\nmodel = 'forecast'"
        );
        var runs = InMemoryRun.Of(project, $"extends = 'd', deterministic = true, {Keys}").Table("variants");
        Assert.Equal(
            ["it has no stock and year in common with the base run", ""],
            runs.Select(row => row.Text("message"))
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Shards_give_the_same_tables_and_the_forecasts_replicates_are_listed()
    {
        project.Run("s").Succeeded();
        string[] tables = ["sensitivity", "sensitivity_projection", "projection", "replicates", "variants"];
        string[] Tables() => Array.ConvertAll(tables, table => project.Read($"results/s/{table}.csv"));
        string[] local = Tables();
        Assert.Equal(20, project.Table("replicates", "s").Length);

        project.Run("s", "--shard", "1/2").Succeeded();
        project.Run("s", "--shard", "2/2").Succeeded();
        Sandbox.Forage("merge", project.Folder, "s").Succeeded();
        Assert.Equal(local, Tables());
    }

    [Theory]
    [InlineData("vpa", "'fishing.herring.quota'.values = [1]", "to vary a scenario, extend a forecast")]
    [InlineData("f", "'fishing.herring.qota'.values = [1]", "did you mean \"quota\"")]
    [InlineData("f", "'fishing.hering.quota'.values = [1]", "did you mean \"herring\"")]
    [InlineData("f", "'fishing.herring.mean_f'.factors = [2]", "the analysis has no number")]
    [InlineData("f", "'analyses.fed.last_year'.values = [2026]", "which this one does not extend")]
    [InlineData("f", "peels.values = [2]", "or of its forecast")]
    public void A_key_that_cannot_be_varied_is_refused(string basis, string vary, string message) =>
        project
            .Run("t", "--set", $"analyses.t={{ extends = '{basis}', model = 'sensitivity', vary.{vary} }}")
            .Refused(message);

    [Theory]
    [InlineData("advice", "model = 'sensitivity', vary.'species.herring.m1'.values = [0.4]", true)]
    [InlineData("advice", "model = 'per-recruit'", true)]
    [InlineData("f", "model = 'bootstrap'", true)]
    [InlineData("s", "model = 'retrospective', peels = 1", true)]
    [InlineData("s", "model = 'per-recruit'", false)]
    [InlineData("s", "replicates = 2", false)]
    public void An_analysis_that_goes_back_to_the_history_says_so(string parent, string keys, bool goesBack)
    {
        var run = InMemoryRun.Of(project, $"extends = '{parent}', {keys}");
        bool saysSo = run.Result.Finished.Warnings.Any(warning =>
            warning.Message.Contains("the historical run alone", StringComparison.Ordinal)
        );
        Assert.Equal(goesBack, saysSo);
        Assert.Equal(goesBack ? 2024 : 2027, run.Table("summary")[^1]["year"]);
    }
}
