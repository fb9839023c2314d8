using CsCheck;
using Forage.Analyses.Core;
using Forage.Analyses.Uncertainty;
using static System.FormattableString;

namespace Forage.Tests.Analyses;

public sealed class ProfileTests
{
    private const string Profile = "extends = 'base', model = 'profile'";
    private const string ExactAdapt = "method = 'adapt', back_calculation = 'exact'";

    /// <summary>The 97.5th percentile of the normal distribution.</summary>
    private const double Z = 1.959963984540054;

    [Fact]
    public void The_interval_of_a_normal_likelihood_is_exact_on_any_grid() =>
        Gen.Select(Gen.Double[-0.9, 0.9], Gen.Double[0.05, 1], Gen.Double[-0.9, 0.9].Array[1, 6])
            .ForAll(given =>
            {
                var (mean, sd, inner) = given;
                double[] grid = [-4, -1, 1, 4, .. inner.Select(x => Math.Round(x, 2))];
                var curve = Curve(grid, x => 100 + (Math.Pow((x - mean) / sd, 2) / 2));
                Near.Equal(mean, curve.Best, absolute: 1e-7);
                Near.Equal(mean - (Z * sd), curve.Lower, absolute: 1e-6);
                Near.Equal(mean + (Z * sd), curve.Upper, absolute: 1e-6);

                // A few points cannot show that the curve is a parabola, so the grid may still be called coarse.
                var doubts = ProfileChecks.Of(curve).Where(check => check.Kind != ProfileChecks.Coarse);
                Assert.DoesNotContain(doubts, check => check.IsRaised);
            });

    [Fact]
    public void A_point_below_the_fit_fails()
    {
        var curve = Curve(
            [-3, 0, 3, 6],
            x => Math.Pow(x - 3, 2),
            new FittedParameter("x", Estimate: 0, StandardError: 1)
        );
        var check = ProfileChecks.Of(curve).Single(check => check.Kind == ProfileChecks.BelowFit);
        Assert.Equal((CheckStatus.Fail, 9), (check.Status, check.Value));
    }

    /// <summary>
    /// One step ahead, surplus production is r·B − (r/K)·B², a linear regression with an exact t interval.
    /// </summary>
    [Fact]
    public void The_interval_of_r_one_step_ahead_is_that_of_a_linear_regression()
    {
        // The 97.5th percentile of Student's t with 23 steps − 2 parameters = 21 degrees of freedom.
        const double T = 2.079613844727680;
        using var project = ExactProjects.WithoutAges(ExactProjects.Wobble, _ => 1);
        var years = Csv.Read(project.PathOf("d.csv"));
        var steps = years
            .Zip(years.Skip(1), (year, next) =>
                (B: year["biomass"], P: next["biomass"] - year["biomass"] + year["harvest"])
            )
            .ToArray();
        double Moment(int power) => steps.Sum(step => Math.Pow(step.B, power));
        double WithProduction(int power) => steps.Sum(step => step.P * Math.Pow(step.B, power));
        var determinant = (Moment(2) * Moment(4)) - (Moment(3) * Moment(3));
        var r = ((Moment(4) * WithProduction(1)) - (Moment(3) * WithProduction(2))) / determinant;
        var slope = ((Moment(2) * WithProduction(2)) - (Moment(3) * WithProduction(1))) / determinant;
        var variance = steps.Sum(step => Math.Pow(step.P - (r * step.B) - (slope * step.B * step.B), 2)) / 21;
        var halfWidth = T * Math.Sqrt(variance * Moment(4) / determinant);

        var summary = Assert.Single(
            InMemoryRun.Of(project, "extends = 'steps', model = 'profile', over = 'r'").Table("profile_summary")
        );
        Near.Equal(r, summary["best"], 1e-6);
        Near.Equal(r - halfWidth, summary["lower"], 1e-6);
        Near.Equal(r + halfWidth, summary["upper"], 1e-6);
    }

    /// <summary>
    /// The sums are those of the separate fit in docs/validation.md. The search's own limit on r is 2.
    /// </summary>
    [Fact]
    public void The_weakfish_profile_over_r_is_that_of_the_separate_fit()
    {
        using var project = Sandbox.Example("weakfish");
        var run = InMemoryRun.Of(
            project,
            "extends = 'logistic-predation', model = 'profile', over = 'r', values = [1.13, 1.5, 3], searches = 2, "
                + "status_intervals = 'curvature'"
        );
        double[] expected = [2.436023, 1.935416, 1.499807, 1.084120];
        Assert.Equal(expected, Totals(run).Select(row => row["objective"]), (a, b) => Math.Abs(a - b) < 1e-5);
        Assert.Contains("profile-edge", run.Raised);
        Assert.Equal("warn", Assert.Single(run.Checks("profile-below-fit")).Text("status"));
    }

    /// <summary>
    /// One standard error to each side of the optimum, a negative log-likelihood has risen by ½ on average.
    /// </summary>
    [Fact]
    public void A_statistical_profile_has_the_curvature_of_TMBs_standard_error()
    {
        var optimum = Repository.Reference("tmb/optimum/parameters.csv");
        var tmb = Csv.Read(optimum).First(row => row.Text("parameter") == "log_rho");
        var values = Invariant(
            $"[{tmb["value"] - tmb["se"]}, {tmb["value"] + tmb["se"]}, {tmb["value"] + (2.2 * tmb["se"])}]"
        );
        using var project = Sandbox.Example("mid-atlantic-simulated");
        var run = InMemoryRun.Of(
            project,
            $"extends = 'fit', model = 'profile', over = 'striped_bass.log_rho.menhaden', values = {values}, "
                + $"set = {{ 'statistical.parameter_tables.start.file' = '{optimum}' }}"
        );

        var totals = Totals(run);
        var meanRise = (totals[0]["rise"] + totals[2]["rise"]) / 2;
        var upper = Assert.Single(run.Table("profile_summary"))["upper"];
        TestContext.Current.TestOutputHelper.WriteLine(
            $"mean rise {meanRise}, upper end at {(upper - tmb["value"]) / tmb["se"]} SE"
        );
        Near.Equal(0.5, meanRise, 0.005);
        Near.Equal(Z * tmb["se"], upper - tmb["value"], 0.03);
        var parts = run.Table("profile").Where(row => row.Text("component") != "total").ToLookup(row => row["at"]);
        Assert.All(totals, total => Near.Equal(total["objective"], parts[total["at"]].Sum(row => row["objective"])));
    }

    [Fact]
    public void A_point_of_a_statistical_profile_over_a_key_is_the_fit_with_that_key()
    {
        using var project = Sandbox.Starter();
        const string Fit = "model = 'statistical', predation = false";
        var expected = InMemoryRun.Of(project, $"{Fit}, set = {{ 'species.herring.m1' = 0.5 }}").Table("objective");
        project.Replace("forage.toml", "model = \"vpa\"", "model = \"statistical\"\npredation = false");
        var run = InMemoryRun.Of(
            project,
            "extends = 'vpa', model = 'profile', over = 'species.herring.m1', values = [0.2, 0.4, 0.5]"
        );
        var point = run.Table("profile").Where(row => row["at"] == 0.5).ToDictionary(row => row.Text("component"));
        Assert.All(expected, part =>
            Near.Equal(part["value"], point[part.Text("component")]["objective"], absolute: 1e-4)
        );
    }

    [Fact]
    public void Reweighted_sample_sizes_are_held_along_a_profile()
    {
        using var project = Sandbox.Starter();
        project.Replace(
            "forage.toml",
            "model = \"vpa\"",
            "model = \"statistical\"\npredation = false\nreweight = \"harmonic\""
        );
        var run = InMemoryRun.Of(project, "extends = 'vpa', model = 'profile', over = 'species.herring.m1', steps = 3");
        Assert.Equal("pass", Assert.Single(run.Checks("profile-weights")).Text("status"));
    }

    [Theory]
    [InlineData(ExactAdapt, "cod.survivors.3")]
    [InlineData(ExactAdapt, "cod.q.survey.3")]
    [InlineData("method = 'separable', reference_age = 3, last_year_f_at_reference_age = 0.4", "cod.f.2008")]
    [InlineData("method = 'separable', reference_age = 3, last_year_f_at_reference_age = 0.4", "cod.selectivity.2")]
    public void Exact_data_are_fitted_only_at_the_true_value_of_a_parameter(string vpa, string parameter)
    {
        var truth = new Dictionary<string, double>
        {
            ["cod.survivors.3"] = ExactProjects.Cod.N[2014, 3] * Math.Exp(-0.7),
            ["cod.q.survey.3"] = 0.01 / 4,
            ["cod.f.2008"] = ExactProjects.F,
            ["cod.selectivity.2"] = 1,
        }[parameter];
        using var project = ExactProjects.WithAges(vpa);
        var values = Invariant($"[{0.8 * truth}, {0.9 * truth}, {1.25 * truth}]");
        var run = InMemoryRun.Of(project, $"{Profile}, over = '{parameter}', values = {values}");

        var sums = Totals(run).Select(row => row["objective"]).ToArray();
        Near.Equal(truth, Assert.Single(run.Table("profile_summary"))["best"], 1e-5);
        Near.Equal(0, sums[2], absolute: 1e-10);
        Assert.True(sums[0] > sums[1] && sums[1] > 1e-4 && sums[3] > 1e-4, string.Join(", ", sums));
    }

    /// <summary>With r, K and B0 fixed at the truth, each of the 24 residuals of the index is −ln(factor).</summary>
    [Fact]
    public void A_held_catchability_shifts_every_residual_of_its_index()
    {
        using var project = ExactProjects.WithoutAges(_ => 1, _ => 1);
        const string Truth = "bounds = { r.between = 0.5, K.between = 1000, B0.between = 1000 }";
        var run = InMemoryRun.Of(project, $"{Profile}, {Truth}, over = 'q.two', factors = [0.5, 1.5, 2]");
        Assert.All(Totals(run), row =>
            Near.Equal(24 * Math.Pow(Math.Log(row["at"] / 7), 2), row["objective"], absolute: 1e-12)
        );
    }

    [Fact]
    public void The_sum_of_XSA_is_that_of_its_weighted_residuals_and_gives_no_interval()
    {
        using var project = Sandbox.Starter();
        var residuals = InMemoryRun
            .Of(project, "extends = 'vpa', set = { 'species.herring.m1' = 0.6 }")
            .Table("index_fit");
        var run = InMemoryRun.Of(
            project,
            "extends = 'vpa', model = 'profile', over = 'species.herring.m1', factors = [0.5, 1, 2]"
        );
        Near.Equal(
            residuals.Sum(row => row["weight"] * row["residual"] * row["residual"]),
            Totals(run)[^1]["objective"]
        );
        var summary = Assert.Single(run.Table("profile_summary"));
        Assert.Contains("XSA does not minimise", summary.Text("measure"), StringComparison.Ordinal);
        Assert.True(double.IsNaN(summary["lower"]) && double.IsNaN(summary["critical_rise"]));
    }

    [Theory]
    [InlineData("over = 'species.herring.vpa.taper_years', values = [10, 15, 20]", "profile-weights")]
    [InlineData("over = 'species.herring.female_fraction', steps = 3", "profile-flat")]
    public void A_key_that_changes_the_weights_or_nothing_is_named(string keys, string check)
    {
        using var project = Sandbox.Starter();
        Assert.Equal([check], InMemoryRun.Of(project, $"extends = 'vpa', model = 'profile', {keys}").Raised);
    }

    /// <summary>
    /// Two estimates with a standard error of 1 differ at 5% if they are more than 1.96·√2 = 2.77 apart.
    /// </summary>
    [Theory]
    [InlineData(2.7, false)]
    [InlineData(2.8, true)]
    public void Two_sources_disagree_when_their_own_estimates_differ_significantly(double gap, bool disagree)
    {
        double[] xs = [-5, -gap / 2, 0, gap / 2, 5];
        double[] Parts(double x) => [Math.Pow(x - (gap / 2), 2) / 2, Math.Pow(x + (gap / 2), 2) / 2];
        var plan = new ProfilePlan("x", Stock: null, xs, Refit: null) { PointOfFit = 0 };
        var objective = Likelihood([("one", Parts(0)[0]), ("two", Parts(0)[1])]);
        var curve = new ProfileCurve(
            plan,
            objective,
            [.. xs.Select(x => new ProfilePoint(x, Parts(x).Sum(), 1, Parts(x), []))]
        );

        var check = ProfileChecks.Of(curve).Single(check => check.Kind == ProfileChecks.Conflict);
        Assert.Equal(disagree, check.IsRaised);
        Near.Equal(gap * gap / (2 * Z * Z), check.Value);
    }

    [Fact]
    public void Indices_with_different_trends_disagree()
    {
        using var project = ExactProjects.WithoutAges(ExactProjects.Wobble, t =>
            ExactProjects.Wobble(t + 40) * Math.Exp(0.02 * t)
        );
        var run = InMemoryRun.Of(project, $"{Profile}, over = 'B0', factors = [0.8, 0.9, 1.15], searches = 1");
        Assert.Contains("profile-conflict", run.Raised);
    }

    [Fact]
    public void A_robust_fit_is_the_least_of_its_own_profile()
    {
        using var project = ExactProjects.WithoutAges(
            t => t == 9 ? 1.4 : ExactProjects.Wobble(t),
            t => ExactProjects.Wobble(t + 40)
        );
        var run = InMemoryRun.Of(
            project,
            "extends = 'steps', model = 'profile', robust = true, over = 'r', factors = [0.9, 0.99, 1.01]"
        );
        var summary = Assert.Single(run.Table("profile_summary"));
        Assert.Equal(summary["in_fit"], summary["best"]);
        Assert.True(double.IsNaN(summary["lower"]));
    }

    [Theory]
    [InlineData(ExactAdapt, "over = 'cod.survivor.3'", "did you mean \"cod.survivors.3\"")]
    [InlineData(ExactAdapt, "over = 'cod.survivors.3', range = [0, 10]", "only at values above 0")]
    [InlineData(ExactAdapt, "over = 'species.cod.m2', range = [0, 1]", "unknown key \"m2\"")]
    [InlineData(ExactAdapt, "over = 'species.cod.m1', values = [-1, 0.2, 0.3]", "cannot be negative")]
    [InlineData(ExactAdapt, "over = 'species.cod.m1', values = [0.2, 0.2, 0.3]", "different values")]
    [InlineData(ExactAdapt, "over = 'species.cod.m1', values = [1, 2, 3], range = [1, 2]", "give one of them")]
    [InlineData(ExactAdapt, "over = 'species.cod.vpa.method'", "nothing to multiply")]
    [InlineData("method = 'vpa', last_year_f = 0.4", "over = 'species.cod.m1'", "has no objective")]
    public void A_faulty_profile_is_refused_before_any_run(string vpa, string keys, string cause)
    {
        using var project = ExactProjects.WithAges(vpa);
        project.Run("x", "--set", $"analyses.x={{ {Profile}, {keys} }}").Refused(cause);
    }

    private static InMemoryRun.Row[] Totals(InMemoryRun run) =>
        [.. run.Table("profile").Where(row => row.Text("component") == "total")];

    private static FitObjective Likelihood((string, double)[] parts) =>
        new("negative log-likelihood", parts)
        {
            IsMinimised = true,
            IsLikelihood = true,
            TotalWeight = 1,
        };

    /// <summary>The profile of a negative log-likelihood whose fit is at 0.</summary>
    private static ProfileCurve Curve(double[] grid, Func<double, double> total, FittedParameter estimated = null)
    {
        double[] xs = [.. grid.Distinct().Order()];
        var plan = new ProfilePlan("x", Stock: null, xs, Refit: null) { PointOfFit = 0, Estimated = estimated };
        var objective = Likelihood([("data", total(0))]);
        return new ProfileCurve(plan, objective, [.. xs.Select(x => new ProfilePoint(x, total(x), 1, [total(x)], []))]);
    }
}
