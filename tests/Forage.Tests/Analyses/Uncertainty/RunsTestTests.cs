using System.Numerics;
using CsCheck;
using Forage.Analyses.Core;
using Forage.Analyses.Uncertainty;
using Forage.Analyses.Vpa;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Tests.Analyses;

public sealed class RunsTestTests
{
    [Fact]
    public void The_probability_of_so_few_runs_is_their_share_of_all_orders() =>
        Gen.Select(Gen.Int[1, 6], Gen.Int[1, 6], Gen.Int[2, 12])
            .ForAll(given =>
            {
                var (above, below, most) = given;
                var years = above + below;
                int Runs(int signs) =>
                    1 + Enumerable.Range(1, years - 1).Count(i => ((signs >> i) & 1) != ((signs >> (i - 1)) & 1));

                var orders = Enumerable
                    .Range(0, 1 << years)
                    .Where(signs => BitOperations.PopCount((uint)signs) == above);
                var runs = orders.Select(Runs).ToArray();
                Near.Equal(runs.Average(count => count <= most ? 1 : 0), RunsDistribution.AtMost(most, above, below));
                Near.Equal(runs.Average(), RunsDistribution.Mean(above, below));
            });

    [Fact]
    public void Only_the_series_that_can_fail_count_in_Holms_rule()
    {
        // Five signs of each kind have 252 orders, of which 2 make two runs and 8 make three.
        var tests = RunsTest.OfAll([
            Series("+++++-----"),
            Series("++-----+++"),
            Series("++--"),
            Series("+++++-----", size: 0.001),
        ]);
        Near.Equal(2 * 2.0 / 252, tests[0].AdjustedP);
        Near.Equal(10.0 / 252, tests[1].AdjustedP);
        Assert.Equal(
            ["not random", "not random", "too short", "fitted too closely"],
            tests.Select(test => test.Verdict)
        );
    }

    [Fact]
    public void Residuals_that_all_have_one_sign_are_not_random()
    {
        var test = Assert.Single(RunsTest.OfAll([Series("++++++++")]));
        Near.Equal(2.0 / 256, test.P);
        Assert.Equal("not random", test.Verdict);
    }

    /// <summary>Each stock has seven series, of which one or more would fail at 5% in about one stock in six.</summary>
    [Fact]
    public void Chance_makes_at_most_one_sound_VPA_in_twenty_warn()
    {
        const int Stocks = 200;
        var ages = new InclusiveRange(1, 6);
        bool Warns(int k)
        {
            var random = new RandomStream(7, k);
            var noise = new YearAgeTable(Simulation.Years, ages, (_, _) => 0.3 * random.Normal());
            var stock = Simulation.Stock(
                "cod",
                ages,
                (_, _) => 0.5,
                Simulation.Recruits,
                noise: (year, age) => noise[year, age]
            );
            var estimate = VpaModel.Run(stock.Stock, TestContext.Current.CancellationToken);
            return RunsTest.OfAll(VpaIndices.Residuals(estimate)).Any(test => test.Verdict == RunsTest.NotRandom);
        }

        var warned = Enumerable.Range(0, Stocks).Count(Warns);
        TestContext.Current.TestOutputHelper.WriteLine($"{warned} of {Stocks} warn");
        Assert.InRange(warned, 0, Stocks / 20);
    }

    [Theory]
    [InlineData("method = 'xsa', f_shrinkage_ages = 2", "model = 'vpa'")]
    [InlineData("method = 'adapt'", "model = 'vpa'")]
    [InlineData("method = 'xsa', f_shrinkage_ages = 2", "extends = 'base', model = 'forecast', replicates = 2")]
    public void A_survey_whose_catchability_triples_is_named(string vpa, string analysis)
    {
        using var project = ExactProjects.WithAges(vpa, year => year < 2007 ? 1 : 3);
        var check = Assert.Single(InMemoryRun.Of(project, analysis).Checks("runs-test"));
        Assert.Equal(("cod", "warn"), (check.Text("species"), check.Text("status")));
        Assert.Contains("\"survey\"", check.Text("message"), StringComparison.Ordinal);
    }

    [Fact]
    public void An_index_that_drifts_from_a_production_model_is_named()
    {
        using var project = ExactProjects.WithoutAges(ExactProjects.Wobble, t => Math.Exp(0.03 * t));
        var checks = InMemoryRun.Of(project, "extends = 'base'").Checks("runs-test");
        Assert.Contains(checks, check =>
            check.Text("status") == "warn" && check.Text("message").Contains("\"two\"", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_residual_of_a_mean_age_is_that_of_the_observed_and_fitted_proportions()
    {
        using var project = Sandbox.Starter();
        var run = InMemoryRun.Of(project, "model = 'statistical', predation = false");
        var proportions = run.Table("age_fit").ToLookup(row => (row.Text("fleet"), row["year"]));
        var residuals = run.Table("yearly_residuals").Where(row => row.Text("data") == "mean age").ToArray();
        Assert.Equal(proportions.Count, residuals.Length);
        foreach (var residual in residuals)
        {
            var sample = proportions[(residual.Text("source"), residual["year"])];
            double MeanAge(string column) => sample.Sum(row => row["age"] * row[column]);
            Near.Equal(MeanAge("observed") - MeanAge("fitted"), residual["residual"], absolute: 1e-12);
        }

        Assert.DoesNotContain("runs-test", run.Raised);
    }

    private static ResidualSeries Series(string signs, double size = 0.2) =>
        new(
            "cod",
            signs,
            ResidualSeries.Total,
            [.. signs.Select((sign, t) => new YearlyResidual(t, sign == '+' ? size : -size))]
        );
}
