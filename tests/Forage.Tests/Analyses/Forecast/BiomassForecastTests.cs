using CsCheck;
using Forage.Models.Forecasting;
using static Forage.Tests.Analyses.SchaeferProject;

namespace Forage.Tests.Analyses;

public sealed class BiomassForecastTests
{
    private const string Forecast = "model = 'forecast'";
    private const string Single = $"{Forecast}, deterministic = true";

    [Theory]
    [InlineData("")]
    [InlineData(OneStepAhead)]
    public void Each_kind_of_removal_carries_on_the_true_stock(string fit)
    {
        using var project = new SchaeferProject();
        const string Fishing =
            "fishing.s = { quota = { value = 0.3, unit = '1000 t', years = 2020 }, "
            + "f = { value = [0.6, 0.1], years = [2021, 2022] }, f_multiplier = { value = 2, years = 2023 }, "
            + "rule = { f = 0.4, trigger = 900, limit = 100, years = 2024 } }";
        var run = project.Run(fit, $"{Single}, last_year = 2026, {Fishing}");
        var biomass = Central(run, "biomass");
        var yields = Central(run, "yield");

        Near.Equal(project.Biomass[2020], biomass[0], 1e-7);
        Near.Equal(300, yields[0]);
        var statusQuo = project.F(fit == OneStepAhead ? 2018 : 2019);
        double[] f =
        [
            600 / (biomass[0] + biomass[1]),
            0.6,
            0.1,
            2 * statusQuo,
            0.4 * (biomass[4] - 100) / 800,
            statusQuo,
        ];
        for (var t = 0; t < f.Length; t++)
        {
            Near.Equal(biomass[t] + Growth(biomass[t]) - yields[t], biomass[t + 1], 1e-7);
            Near.Equal(f[t], yields[t] / ((biomass[t] + biomass[t + 1]) / 2), 1e-7);
            Near.Equal(f[t], run.Table("summary")[t]["mean_f"], 1e-7);
            Near.Equal(f[t] / 0.25, Central(run, "f_over_fmsy")[t], 1e-7);
        }
    }

    [Fact]
    public void Fmsy_leads_to_Bmsy_and_no_fishing_to_K()
    {
        using var project = new SchaeferProject();
        var run = project.Run(OneStepAhead, $"{Single}, last_year = 2110, fishing.s.mean_f = 0.25, unfished = true");
        Near.Equal(1, Central(run, "b_over_bmsy")[^1], 1e-7);
        Near.Equal(125, Central(run, "yield")[^1], 1e-7);
        Near.Equal(K, Central(run, "biomass", "unfished_projection")[^1], 1e-7);
    }

    [Theory]
    [InlineData("predators = ['a', 'b'], pool_predators = true, response = 'linear'", "'f', 'conditions'")]
    [InlineData("extra_loss = 'harvest', extra_loss_from = 2012", "'f', 'conditions'")]
    [InlineData("error = 'process', extra_loss = 'time', extra_loss_from = 2012", "'f', 'conditions', 'recruits'")]
    [InlineData("error = 'process', curve = 'gompertz', predators = ['a']", "'catch', 'conditions', 'recruits'")]
    public void A_forecast_that_follows_the_history_repeats_it(string fit, string followed)
    {
        using var project = new SchaeferProject(indexSd: 0.05, loss: (year, _, _) => 0.04 * A(year));
        var run = project.Run(fit, $"{Single}, first_year = 2005, last_year = 2019, follow = [{followed}]");
        var history = run.Table("production")[5..];
        Assert.All(history.Zip(Central(run, "biomass")), year => Near.Equal(year.First["biomass"], year.Second, 1e-7));
        Assert.All(history.Zip(Central(run, "yield")), year => Near.Equal(year.First["harvest"], year.Second, 1e-7));
        Assert.All(history.Zip(Central(run, "eaten")), year => Near.Equal(year.First["eaten"], year.Second, 1e-7));
    }

    [Fact]
    public void A_scenario_moves_one_of_the_pooled_predators_and_the_other_keeps_its_status_quo()
    {
        using var project = new SchaeferProject(loss: (year, biomass, _) => 1e-4 * (A(year) + B(year)) * biomass);
        const string Scenario = "biomass_predators.a = { biomass = { value = 100, years = 2020 }, multiplier = 3 }";
        var fit = $"{OneStepAhead}, predators = ['a', 'b'], pool_predators = true, response = 'type-i'";
        var run = project.Run(fit, $"{Single}, status_quo_years = 2, {Scenario}");
        var other = (B(2018) + B(2019)) / 2;
        Near.Equal(1e-4 * (300 + other) * project.Biomass[2020], Central(run, "eaten")[0], 1e-7);
        var tripled = 3 * (A(2018) + A(2019)) / 2;
        Near.Equal(1e-4 * (tripled + other) * Central(run, "biomass")[1], Central(run, "eaten")[1], 1e-7);
    }

    [Fact]
    public void Process_errors_have_the_spread_of_the_residuals()
    {
        using var project = new SchaeferProject(processSd: 30);
        var run = project.Run(OneStepAhead, $"{Forecast}, last_year = 2020, replicates = 4000");
        var sd = Math.Sqrt(run.Table("production_fit").Sum(row => row["residual"] * row["residual"]) / 17);
        var first = run.Table("projection")[0];
        Near.Equal(2 * 1.645 * sd, first["p95"] - first["p05"], 0.05);

        var risk = run.Table("risk")[0];
        Near.Equal(project.Biomass[2019], risk["benchmark"]);
        var expected = 1 - MathNet.Numerics.Distributions.Normal.CDF(first["central"], sd, risk["benchmark"]);
        Near.Equal(expected, risk["probability"], absolute: 0.025);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Both_kinds_of_history_have_the_spread_of_a_nearly_linear_fit()
    {
        using var project = new SchaeferProject(indexSd: 0.03);
        foreach (var (history, replicates, tolerance) in new[] { ("covariance", 2000, 0.07), ("bootstrap", 40, 0.35) })
        {
            var run = project.Run(
                "",
                $"{Forecast}, last_year = 2020, history = '{history}', replicates = {replicates}"
            );
            bool IsLast(InMemoryRun.Row row) => row["year"] == 2019 && row.Text("quantity") == "f_over_fmsy";
            var drawn = run.Table("historical_intervals").Single(IsLast);
            Near.Equal(
                run.Table("stock_status").Single(IsLast)["log_se"],
                Math.Log(drawn["p95"] / drawn["p05"]) / 3.29,
                tolerance
            );
            Near.Equal(run.Table("projection")[0]["central"], run.Table("projection")[0]["p50"], 0.002);
        }
    }

    [Fact]
    public void A_quota_beyond_the_stock_is_cut_and_said_to_be()
    {
        using var project = new SchaeferProject();
        var run = project.Run(OneStepAhead, $"{Single}, fishing.s.quota = 5000");
        Near.Equal(project.Biomass[2020] + Growth(project.Biomass[2020]), Central(run, "yield")[0], 1e-7);
        Assert.Equal([0, 0, 0, 0], Central(run, "biomass")[1..]);
        Assert.Contains("stock-lost", run.Raised);

        var limited = project.Run(OneStepAhead, $"{Single}, fishing.s.quota = 5000, max_f = 0.7");
        Assert.All(Central(limited, "mean_f"), f => Near.Equal(0.7, f));
        Assert.Contains(limited.Result.Warnings, warning =>
            warning.Message.Contains("max_f", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_year_keeps_its_mass_and_a_quota_undoes_an_F() =>
        Gen.Select(Gen.Double[1, 1000], Gen.Double[-300, 300], Gen.Double[0, 200], Gen.Double[0, 1], Gen.Double[0, 3])
            .ForAll(
                drawn =>
                {
                    var (biomass, growth, eaten, lostPerTonne, f) = drawn;
                    var budget = new BiomassBudget(biomass, growth, eaten, Lost: 0, lostPerTonne);
                    var year = budget.AtF(f);
                    var accounted = year.NextBiomass + year.Eaten + ((1 + lostPerTonne) * year.Yield);
                    Near.Equal(Math.Max(0, biomass + growth), accounted, absolute: 1e-9);
                    Near.Equal(f, year.F, absolute: 1e-12);
                    Near.Equal(year.NextBiomass, budget.AtQuota(year.Yield, highestF: 5).NextBiomass, absolute: 1e-9);
                },
                count: 200
            );

    [Fact]
    public void Shards_give_the_tables_of_a_local_run()
    {
        using var project = new SchaeferProject(processSd: 30);
        var sandbox = project.Sandbox;
        var keys = $"extends = 'base', {OneStepAhead}, {Forecast}, history = 'bootstrap', replicates = 12";
        string[] analysis = ["x", "--set", $"analyses.x={{ {keys} }}"];
        sandbox.Run(analysis).Succeeded();
        var local = sandbox.Read("results/x/projection.csv");
        Assert.All(["1/2", "2/2"], shard => sandbox.Run([.. analysis, "--shard", shard]).Succeeded());
        Sandbox.Forage(["merge", sandbox.Folder, .. analysis]).Succeeded();
        Assert.Equal(local, sandbox.Read("results/x/projection.csv"));
    }

    [Theory]
    [InlineData("fishing.s.catch = 5", "needs ages")]
    [InlineData("recruits.s.multiplier = 2", "needs ages")]
    [InlineData("fishing.t.f = 0.1", "has no \"t\"")]
    [InlineData("fishing.s = { f = 0.1, quota = 5 }", "both set the removals")]
    [InlineData("fishing.s.rule = { f = 0.1, trigger = 5, indicator = 'ssb' }", "has no SSB")]
    [InlineData("biomass_predators.a.multiplier = 2", "has no \"a\"")]
    [InlineData("predators = ['a'], biomass_predators.a.biomass = { value = 2, unit = 'kg' }", "its own series")]
    [InlineData("first_year = 2021", "must lie in 2000-2020")]
    [InlineData("history = 'covariance', bounds = { r.between = 0.5, K.between = 1000, B0.between = 900 }", "has none")]
    public void What_a_stock_without_ages_cannot_do_is_refused(string keys, string cause)
    {
        using var project = new SchaeferProject();
        project.Sandbox.Run("x", "--set", $"analyses.x={{ extends = 'base', {Forecast}, {keys} }}").Refused(cause);
    }

    private static double[] Central(InMemoryRun run, string quantity, string table = "projection") =>
        [.. run.Table(table).Where(row => row.Text("quantity") == quantity).Select(row => row["central"])];
}
