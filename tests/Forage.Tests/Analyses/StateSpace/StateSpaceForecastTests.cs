using CsCheck;
using Forage.Analyses.Forecast;
using Forage.Data.Problems;
using Forage.Projects;
using Forage.Projects.Opening;
using Forage.Reports;
using Forage.Reports.Sections;
using MathNet.Numerics.Statistics;
using static Forage.Tests.Analyses.StateSpace.SurveyedProject;

namespace Forage.Tests.Analyses.StateSpace;

public sealed class StateSpaceForecastTests : IDisposable
{
    /// <summary>The 5th and 95th percentile of a normal distribution lie this many standard deviations apart.</summary>
    private const double NormalSpan = 3.29;

    private const string Seals = """
        [statistical]
        ecosystem_biomass = { value = 1000000, unit = "tonnes" }

        [state_space.parameters]
        "seal.log_rho.cod" = { start = 2, fixed = true }

        [biomass_predators.seal]
        biomass = { value = 5000, unit = "tonnes" }
        lengths = [100, 200]
        shares = [1]
        statistical.weight = { value = 80, unit = "kg" }
        statistical.consumption_ratio = 5
        statistical.prey.cod = { eta = 6, sigma = 1 }
        """;

    private static readonly int[] Ages = [1, 2, 3, 4, 5];

    private readonly SurveyedProject project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void It_starts_from_the_numbers_of_the_survey_year_at_the_f_of_the_last_years_with_a_catch()
    {
        var fit = project.Fit();
        var forecast = project.Forecast("deterministic = true, status_quo_years = 2");
        foreach (int age in Ages)
        {
            double f = (At(fit, "f", LastCatchYear - 1, age) + At(fit, "f", LastCatchYear, age)) / 2;
            Near.Equal(At(fit, "n", SurveyYear, age), At(forecast, "n", SurveyYear, age));
            Near.Equal(f, At(forecast, "f", SurveyYear, age));
        }

        Assert.DoesNotContain(forecast.Tables, table => table.Name == "hindcast");
    }

    [Fact]
    public void Any_quota_of_the_survey_year_is_taken_by_baranovs_equation() =>
        Gen.Int[100, 5000]
            .Sample(
                quota =>
                {
                    var forecast = project.Forecast(
                        "deterministic = true, "
                            + $"fishing.cod.quota = {{ value = {quota}, unit = 'tonnes', years = [2025, 2025] }}"
                    );
                    double Z(int age) => At(forecast, "f", SurveyYear, age) + M;
                    double N(int age) => At(forecast, "n", SurveyYear, age);
                    double Caught(int age) => N(age) * (Z(age) - M) / Z(age) * (1 - Math.Exp(-Z(age)));

                    Near.Equal(quota, Ages.Sum(age => WanderingStock.Weight(age) * Caught(age)), 1e-7);
                    Near.Equal(N(2) * Math.Exp(-Z(2)), At(forecast, "n", SurveyYear + 1, 3));
                },
                seed: "0N0XIzNsQ0O2",
                iter: 3,
                threads: 1
            );

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_first_year_is_as_uncertain_as_the_fit_says()
    {
        var estimates = project.Fit()["estimates"].Rows.Where(row => row.Number("year") == SurveyYear).ToArray();
        var forecast = project.Forecast("replicates = 2000, last_year = 2025");
        string[] quantities = ["ssb", "biomass", "recruits"];
        foreach (string quantity in quantities)
        {
            var estimate = estimates.Single(row => row.Text("quantity") == quantity);
            double error = Math.Log(estimate.Number("upper") / estimate.Number("estimate")) / 1.96;
            Near.Equal(error, LogSd(forecast, quantity, SurveyYear), 0.06, what: quantity);
        }
    }

    /// <summary>Only age 4 is mature here, so SSB is in proportion to one cohort.</summary>
    [Fact]
    public void The_variance_of_log_numbers_grows_by_the_fitted_one_each_year()
    {
        var fit = project.Fit();
        var forecast = project.Forecast(
            "history = 'exact', replicates = 4000, fitted_recruitment = true, last_year = 2028, "
                + "biology.cod.maturity = [0, 0, 0, 1, 0]"
        );
        double recruitSd = Math.Exp(Parameter(fit, "log_sd_n.1"));
        double survivalSd = Math.Exp(Parameter(fit, "log_sd_n.2"));
        for (int k = 0; k <= 3; k++)
        {
            Near.Equal(Math.Sqrt(k) * survivalSd, LogSd(forecast, "ssb", SurveyYear + k), 0.05, what: k);
            Near.Equal(Math.Sqrt(k) * recruitSd, LogSd(forecast, "recruits", SurveyYear + k), 0.05, what: k);
        }
    }

    [Fact]
    public void Survivors_of_the_last_year_have_a_process_error_unless_it_is_switched_off()
    {
        const string Keys =
            "history = 'exact', replicates = 4000, first_year = 2026, last_year = 2026, "
            + "biology.cod.maturity = [0, 0, 0, 0, 1]";
        double survivalSd = Math.Exp(Parameter(project.Fit(), "log_sd_n.2"));
        Near.Equal(survivalSd, LogSd(project.Forecast(Keys), "ssb", 2026), 0.05);
        Assert.Equal(0, LogSd(project.Forecast($"{Keys}, process_error = false"), "ssb", 2026));
    }

    [Fact]
    public void A_random_walk_gives_way_to_the_last_ten_recruitments_unless_it_is_asked_for()
    {
        var fit = project.Fit();
        double median = Enumerable.Range(SurveyYear - 9, 10).Select(year => At(fit, "n", year, 1)).Median();
        Near.Equal(median, At(project.Forecast("deterministic = true"), "n", 2027, 1));

        var walk = project.Forecast("deterministic = true, fitted_recruitment = true, recruits.cod.multiplier = 0.5");
        Near.Equal(0.5 * At(fit, "n", SurveyYear, 1), At(walk, "n", 2028, 1));
    }

    [Theory]
    [InlineData("ricker")]
    [InlineData("beverton-holt")]
    [InlineData("constant")]
    public void A_fitted_curve_or_mean_goes_on(string form)
    {
        project.Append($"[species.cod.state_space]\nrecruitment = '{form}'");
        var fit = project.Fit();
        var forecast = project.Forecast("replicates = 5");
        double ssb = forecast["summary"].Rows.Single(row => row.Number("year") == 2026).Number("ssb");
        double Of(string name) => Math.Exp(Parameter(fit, name));
        double expected = form switch
        {
            "ricker" => Of("log_recruit_alpha") * ssb * Math.Exp(-Of("log_recruit_beta") * ssb),
            "beverton-holt" => Of("log_recruit_alpha") * ssb / (1 + (Of("log_recruit_beta") * ssb)),
            _ => Of("log_mean_recruits.2001"),
        };
        Near.Equal(expected, At(forecast, "n", 2027, 1));

        var inUse = forecast["recruitment_fits"].Rows.Single(row => row.Number("in_use") == 1);
        Assert.Equal($"fitted-{form}", inUse.Text("model"));
        Near.Equal(Of("log_sd_n.1"), inUse.Number("sigma"));

        string limits = fit["checks"].Rows.Single(row => row.Text("check") == "variance-limit").Text("message");
        Assert.Equal(limits.Contains("log_recruit_beta", StringComparison.Ordinal), inUse.Text("caveat") != "");
    }

    /// <summary>M2 = CB·P·ρ·g ÷ (other food + Σ ρ·g·B).</summary>
    [Fact]
    public void M2_follows_each_years_biomass_and_the_scenario_of_a_known_predator()
    {
        project.Append(Seals);
        var fit = project.Fit();
        var forecast = project.Forecast(
            "deterministic = true, biomass_predators.seal.multiplier = { value = 3, years = [2027, 2029] }"
        );
        static double Suitability(int age) =>
            Math.Exp(2) * Math.Exp(-Math.Pow(Math.Log(80 / WanderingStock.Weight(age)) - 6, 2) / 2);
        double Biomass(int age) => At(forecast, "n", 2028, age) * WanderingStock.Weight(age);

        double food = 1e6 - Ages.Sum(Biomass) + Ages.Sum(age => Suitability(age) * Biomass(age));
        foreach (int age in Ages)
        {
            Near.Equal(At(fit, "m2", SurveyYear, age), At(forecast, "m2", SurveyYear, age));
            Near.Equal(5 * 3 * 5000 * Suitability(age) / food, At(forecast, "m2", 2028, age));
        }
    }

    [Fact]
    public void The_survey_year_is_the_interim_year_of_an_options_table()
    {
        var options = project.Run(
            "extends = 'base', model = 'options', advice_year = 2026, last_year = 2027, replicates = 20, "
                + "fishing.cod.quota = { value = 2000, unit = 'tonnes', years = [2025, 2025] }, "
                + "catch_options.cod.f_multipliers = [0, 2]"
        );
        var interim = options["option_projection"]
            .Rows.Where(row => row.Number("year") == SurveyYear && row.Text("quantity") == "yield")
            .ToArray();
        Assert.Equal(3, interim.Length);
        Assert.All(interim, row => Near.Equal(2000, row.Number("p05"), 1e-7));
    }

    [Fact]
    public void The_what_if_page_shows_the_survey_year_once_as_the_first_of_the_forecast()
    {
        project.Append(Seals);
        var problems = new ProblemList();
        var settings = ProjectReader.Open(project.Files.Folder, overrides: [], problems);
        var factors = new Dictionary<string, double>();
        var run = WhatIfRun.Of(settings, "base", years: 3, factors, problems, TestContext.Current.CancellationToken);

        Assert.Equal(LastCatchYear, run.LastYear);
        var m2 = run.Series.Where(point => point.Quantity == "recruit_m2").ToArray();
        Assert.Equal(Enumerable.Range(2001, 27), m2.Select(point => point.Year));
        Assert.All(m2, point => Assert.True(point.Value > 0));
    }

    [Fact]
    public void Benchmarks_and_sums_per_recruit_are_of_the_last_year_with_a_catch()
    {
        var risks = project.Forecast("deterministic = true")["risk"].Rows;
        Assert.Equal([$"{LastCatchYear}"], risks.Select(row => row.Text(RiskTable.Basis.Name)).Distinct());

        var sums = project.Run("extends = 'base', model = 'per-recruit'");
        Assert.Equal(LastCatchYear, sums["per_recruit"].Rows.Max(row => row.Number("year")));
    }

    [Theory]
    [InlineData(0.6, true)]
    [InlineData(1.4, false)]
    [InlineData(1.6, true)]
    public void A_jump_from_the_last_estimated_recruits_is_warned_of(double factor, bool warns)
    {
        var fit = project.Fit();
        double recent = Enumerable.Range(SurveyYear - 2, 3).Select(year => At(fit, "n", year, 1)).GeometricMean();
        project.Append(FormattableString.Invariant($"[species.cod.recruitment]\na = {factor * recent}"));
        var forecast = project.Forecast("deterministic = true");

        var check = forecast["checks"].Rows.Single(row => row.Text("check") == "recruit-jump");
        Near.Equal(factor, check.Number("value"));
        Assert.Equal(warns, check.Text("message").Contains("at once", StringComparison.Ordinal));
        Assert.EndsWith("Future recruits of cod follow a given median.", Summary(forecast), StringComparison.Ordinal);
    }

    [Fact]
    public void The_summary_says_how_recruits_are_drawn_and_the_past_yield_has_a_band()
    {
        var forecast = project.Forecast("replicates = 20");
        Assert.EndsWith(
            "follow the median of years 2016-2025, with past deviations resampled.",
            Summary(forecast),
            StringComparison.Ordinal
        );

        var yield = forecast["historical_intervals"].Rows.First(row => row.Text("quantity") == "yield");
        Assert.InRange(yield.Number("estimate"), 1.001 * yield.Number("p05"), 0.999 * yield.Number("p95"));
    }

    private static string Summary(AnalysisResult result) =>
        Answers.Of(new ResultView(result.Finished.Tables, "")).Finding;

    private static double At(AnalysisResult result, string column, int year, int age) =>
        result["population"].Rows.Single(row => row.Number("year") == year && row.Number("age") == age).Number(column);

    private static double Parameter(AnalysisResult fit, string name) =>
        fit["parameters"]
            .Rows.Single(row => row.Text("parameter").EndsWith(name, StringComparison.Ordinal))
            .Number("value");

    private static double LogSd(AnalysisResult forecast, string quantity, int year)
    {
        var row = forecast["projection"]
            .Rows.Single(row => row.Text("quantity") == quantity && row.Number("year") == year);
        return Math.Log(row.Number("p95") / row.Number("p05")) / NormalSpan;
    }
}
