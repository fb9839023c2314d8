using Forage.Analyses.Forecast;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Projects;
using MathNet.Numerics.Statistics;

namespace Forage.Tests.Analyses.Forecast;

public sealed class UncertainHistoryTests : IDisposable
{
    /// <summary>The 5th and 95th percentile of a normal distribution lie this many standard deviations apart.</summary>
    private const double NormalSpan = 3.29;

    private static readonly string[] Percentiles = ["p05", "p25", "p50", "p75", "p95"];

    private readonly Sandbox starter = Sandbox.Starter();

    public void Dispose() => starter.Dispose();

    /// <summary>The plain refits of weakfish SSB in 2002 span 7,383 to 19,263 t, a factor of 2.6.</summary>
    [Fact]
    public void A_forecast_of_the_atlantic_bootstrap_starts_as_wide_as_the_bootstrap_ends()
    {
        var atlantic = Project.Open(Path.Combine(Repository.Root, "examples", "atlantic"));
        var result = Run(atlantic, "extends = 'bootstrap', model = 'forecast', replicates = 11, last_year = 2003");
        var ssb = Rows(result, "projection", "ssb").Single(row => row.Text("species") == "weakfish");
        Near.Equal(19858, ssb.Number("central"), 0.01);
        Near.Equal(ssb.Number("central"), ssb.Number("p50"), 0.1);
        Assert.InRange(ssb.Number("p95") / ssb.Number("p05"), 1.8, 4);

        Assert.All(Rows(result, "historical_intervals", "ssb"), row =>
            Near.Equal(row.Number("estimate"), row.Number("p50"), 1e-3, what: row.Text("species"))
        );

        var risk = Rows(result, "risk", "ssb").Single(row => row.Text("species") == "weakfish");
        Assert.InRange(risk.Number("probability"), 0.5, 0.95);
    }

    [Fact]
    public void Its_histories_are_the_replicates_of_the_bootstrap_and_its_projections_start_from_them()
    {
        var project = WithBootstrap("replicates = 15, seed = 4", basis: "vpa");
        var bootstrap = Run(project, "extends = 'b'");
        var forecast = Run(project, "extends = 'b', model = 'forecast', first_year = 2020, last_year = 2020");
        var expected = Rows(bootstrap, "bootstrap", "recruits").Single(row => row.Number("year") == 2020);
        var history = Rows(forecast, "historical_intervals", "recruits").Single(row => row.Number("year") == 2020);
        var projected = Rows(forecast, "projection", "recruits").Single();
        Assert.True(expected.Number("p05") < expected.Number("p95"));
        foreach (var percentile in Percentiles)
        {
            Near.Equal(expected.Number(percentile), history.Number(percentile));
            Near.Equal(expected.Number(percentile), projected.Number(percentile));
        }

        // Each replicate is fished at its own status quo F.
        var pastF = Rows(forecast, "historical_intervals", "mean_f").Single(row => row.Number("year") == 2020);
        var futureF = Rows(forecast, "projection", "mean_f").Single();
        Near.Equal(LogSpan(pastF), LogSpan(futureF), 0.05);
    }

    /// <summary>M2 is nearly proportional to the predator's biomass, in the future as in the past.</summary>
    [Fact]
    public void The_feeding_inputs_that_a_replicate_drew_hold_in_its_future()
    {
        var project = WithBootstrap("replicates = 8, cv.predator_biomass = 0.5");
        var result = Run(project, "extends = 'b', model = 'forecast', first_year = 2020, last_year = 2020");
        var past = Rows(result, "historical_intervals", "recruit_m2").Single(row => row.Number("year") == 2020);
        Assert.True(LogSpan(past) > 0.5);
        Near.Equal(LogSpan(past), LogSpan(Rows(result, "projection", "recruit_m2").Single()), 0.05);
    }

    [Fact]
    public void A_failed_refit_is_left_out_and_counted()
    {
        // These passes are enough for the fit itself, but not for every refit.
        var project = WithBootstrap("replicates = 20", basis: "vpa").With("species.herring.vpa.max_iterations", 50);
        double[] Converged(AnalysisResult result) =>
            [.. result["variants"].Rows.Select(row => row.Number("converged"))];

        var refits = Converged(Run(project, "extends = 'b'"));
        var forecast = Run(project, "extends = 'b', model = 'forecast'");
        var failed = refits.Count(flag => flag == 0);
        Assert.InRange(failed, 1, 19);
        Assert.Equal(refits, Converged(forecast));
        Assert.Contains(forecast.Warnings, warning =>
            warning.Message.Contains($"{failed} of 20 runs failed", StringComparison.Ordinal)
        );
        Assert.All(Rows(forecast, "projection", "ssb"), row => Assert.True(row.Number("p05") > 0));
    }

    [Fact]
    public void A_deterministic_forecast_of_a_bootstrap_is_the_central_run()
    {
        var project = WithBootstrap("replicates = 5", basis: "vpa");
        var single = Run(project, "extends = 'b', model = 'forecast', deterministic = true");
        var random = Run(project, "extends = 'b', model = 'forecast'");
        Assert.Equal(
            random["projection"].Rows.Select(row => row.Number("central")),
            single["projection"].Rows.Select(row => row.Number("p95"))
        );
        Assert.DoesNotContain(single.Tables, table => table.Name == "variants");
    }

    [Fact]
    public void The_unfished_run_of_a_replicate_has_the_same_history_and_recruits()
    {
        var project = WithBootstrap("replicates = 10", basis: "vpa");
        var result = Run(project, "extends = 'b', model = 'forecast', unfished = true");
        double[] Lowest(string table, string quantity) =>
            [.. Rows(result, table, quantity).Select(row => row.Number("p05"))];

        Assert.Equal(Lowest("projection", "recruits"), Lowest("unfished_projection", "recruits"));
        Assert.Equal(Lowest("projection", "biomass")[0], Lowest("unfished_projection", "biomass")[0]);
        Assert.True(Lowest("projection", "biomass")[1] < Lowest("unfished_projection", "biomass")[1]);
    }

    [Fact]
    public void A_quota_is_met_in_every_replicate_at_an_f_of_its_own()
    {
        var project = WithBootstrap("replicates = 10", basis: "vpa");
        var result = Run(
            project,
            "extends = 'b', model = 'forecast', fishing.herring.quota = { value = 3000, unit = 'tonnes' }"
        );
        Near.Equal(3000, Rows(result, "projection", "yield")[0].Number("p05"), 1e-6);
        Near.Equal(3000, Rows(result, "projection", "yield")[0].Number("p95"), 1e-6);
        Assert.True(LogSpan(Rows(result, "projection", "mean_f")[0]) > 0.05);
    }

    [Fact]
    public void The_paired_probability_compares_each_replicate_with_its_own_past()
    {
        using var project = KnownProject.WithAges(new StockDesign { Vpa = "f_shrinkage_ages = 2" }, seed: 1);
        var result = project.Run("forecast", "history=bootstrap", "replicates=40", "first_year=2020");
        var sameYear = Rows(result, "risk", "ssb")[0];

        // In the benchmark's own year no replicate is above itself, but about half are above the estimate.
        Assert.Equal(0, sameYear.Number("probability_paired"));
        Assert.InRange(sameYear.Number("probability"), 0.35, 0.65);
    }

    [Fact]
    public void Merged_shards_give_the_files_of_a_local_run()
    {
        const string Analysis =
            "analyses.x={ extends = 'vpa', model = 'forecast', history = 'bootstrap', "
            + "replicates = 21, unfished = true }";
        starter.Run("x", "--set", Analysis, "--out", starter.PathOf("local")).Succeeded();
        Assert.All(["2/2", "1/2"], shard => starter.Run("x", "--set", Analysis, "--shard", shard).Succeeded());
        Sandbox.Forage("merge", starter.Folder, "x", "--set", Analysis).Succeeded();
        Assert.Equal(starter.Snapshot("local/x"), starter.Snapshot("results/x"));
        Assert.Single(starter.Checks("bootstrap-bias", "x"));
    }

    [Fact]
    public void Draws_from_the_covariance_have_the_standard_errors_of_the_delta_method()
    {
        using var project = KnownProject.WithAges(new StockDesign(), seed: 1);
        var fit = project.Run("fit");
        var forecast = project.Run("forecast", "history=covariance", "replicates=600");
        foreach (var quantity in (string[])["recruits", "ssb", "mean_f"])
        {
            var estimate = Rows(fit, "estimates", quantity)[^1];
            var drawn = Rows(forecast, "historical_intervals", quantity)[^1];
            Near.Equal(
                estimate.Number("se") / estimate.Number("estimate"),
                LogSpan(drawn) / NormalSpan,
                0.1,
                what: quantity
            );
            Near.Equal(estimate.Number("estimate"), drawn.Number("p50"), 0.03, what: quantity);
        }

        var check = forecast["checks"].Rows.Single(row => row.Text("check") == "covariance-bias");
        Assert.Equal("pass", check.Text("status"));
    }

    /// <summary>
    /// The first year's oldest menhaden are estimated near 0, with huge errors on the log scale. Drawn from those, they
    /// would often outweigh the ecosystem.
    /// </summary>
    [Fact]
    public void A_parameter_that_the_data_hardly_hold_does_not_wreck_the_draws()
    {
        var atlantic = Project.Open(Path.Combine(Repository.Root, "examples", "atlantic"));
        var result = Run(
            atlantic,
            "extends = 'statistical', model = 'forecast', history = 'covariance', replicates = 20, last_year = 2003"
        );
        Assert.All(result["variants"].Rows, row => Assert.Equal(1, row.Number("converged")));
    }

    [Fact]
    public void A_recruitment_curve_without_noise_still_differs_between_replicates()
    {
        var project = WithBootstrap("replicates = 20", basis: "vpa")
            .With("species.herring.recruitment.deviations", "none");
        Assert.True(
            LogSpan(Rows(Run(project, "extends = 'b', model = 'forecast'"), "projection", "recruits")[0]) > 0.1
        );

        var given = project.With("species.herring.recruitment.a", 5e5);
        Assert.Equal(0, LogSpan(Rows(Run(given, "extends = 'b', model = 'forecast'"), "projection", "recruits")[0]));
    }

    /// <summary>Ricker's b is the slope of a regression, whose standard error is s/√Σ(S − mean S)².</summary>
    [Fact]
    public void Drawn_ricker_curves_have_the_standard_error_of_the_regression()
    {
        double[] ssb = [.. Enumerable.Range(1, 12).Select(i => 1000.0 * i)];
        StockRecruitPair[] pairs =
        [
            .. ssb.Select(
                (s, i) => new StockRecruitPair(i, s, 5 * s * Math.Exp((-2e-4 * s) + (0.3 * Math.Sin(2.3 * i))))
            ),
        ];
        var fit = StockRecruitFit.Of(RecruitmentModel.Ricker, pairs);
        var expected = Math.Sqrt(fit.SumOfSquares() / (ssb.Length - 2) / ssb.Sum(s => Math.Pow(s - ssb.Average(), 2)));

        var slopes = Enumerable.Range(0, 2000).Select(k => RecruitmentResampling.Draw(fit, new RandomStream(1, k)).B);
        Near.Equal(expected, slopes.StandardDeviation(), 0.05);
    }

    [Theory]
    [InlineData("extends = 'vpa'")]
    [InlineData("extends = 'base'")]
    [InlineData("extends = 'unfitted'")]
    public void A_run_without_a_covariance_cannot_be_drawn_from(string basis) =>
        starter
            .Run(
                "x",
                "--set",
                "analyses.unfitted={ model = 'statistical', predation = false, fit = false }",
                "--set",
                $"analyses.x={{ {basis}, model = 'forecast', history = 'covariance' }}"
            )
            .Refused("history", "has none");

    [Fact]
    public void A_second_spread_of_the_starting_numbers_is_named()
    {
        var project = WithBootstrap("replicates = 3", basis: "vpa");
        var result = Run(project, "extends = 'b', model = 'forecast', initial_numbers_cv = 0.2");
        Assert.Contains(result.Warnings, warning =>
            warning.Message.Contains("counted twice", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("replicates = 3", "95th percentile; the history is taken as exact")]
    [InlineData("deterministic = true", "single projection; the history is taken as exact")]
    [InlineData("replicates = 3, history = 'bootstrap'", "95th percentile; each replicate starts from a bootstrap")]
    public void The_headline_says_what_is_made_of_the_history(string keys, string words)
    {
        var run = starter
            .Run("x", "--set", $"analyses.x={{ extends = 'vpa', model = 'forecast', {keys} }}")
            .Succeeded();
        Assert.Contains(words, run.Output, StringComparison.Ordinal);
        Assert.Contains(words, starter.Read("results/x/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_a_level_that_the_project_states_is_drawn_as_a_benchmark()
    {
        string[] forecast = ["x", "--set", "analyses.x={ extends = 'vpa', model = 'forecast', replicates = 3 }"];
        starter.Run(forecast).Succeeded();
        Assert.DoesNotContain("SSB benchmark", starter.Read("results/x/report.html"), StringComparison.Ordinal);

        starter.Run([.. forecast, "--set", "species.herring.benchmarks.ssb=5000"]).Succeeded();
        Assert.Contains("SSB benchmark", starter.Read("results/x/report.html"), StringComparison.Ordinal);
    }

    private static AnalysisResult Run(Project project, string keys) =>
        project
            .With("analyses.x", $"{{ {keys} }}")
            .Prepare("x", TestContext.Current.CancellationToken)
            .Run(null, TestContext.Current.CancellationToken);

    private static TableRow[] Rows(AnalysisResult result, string table, string quantity) =>
        [.. result[table].Rows.Where(row => row.Text("quantity") == quantity)];

    private static double LogSpan(TableRow row) => Math.Log(row.Number("p95") / row.Number("p05"));

    /// <summary>The starter project with a bootstrap named b.</summary>
    private Project WithBootstrap(string keys, string basis = "base") =>
        Project.Open(starter.Folder).With("analyses.b", $"{{ extends = '{basis}', model = 'bootstrap', {keys} }}");
}
