using Forage.Analyses.Core;
using Forage.Models;

namespace Forage.Tests.Analyses;

public sealed class VariantTests(AtlanticRuns runs) : IDisposable
{
    private readonly Sandbox project = Sandbox.Atlantic();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Mohns_rho_is_the_mean_gap_of_runs_on_fewer_years()
    {
        var full = runs.Table("summary").ByYear("menhaden", "ssb");
        var gaps = Enumerable
            .Range(2000, 2)
            .Select(last =>
            {
                project.RunWith($"years=[1982, {last}]").Succeeded();
                return (project.Table("summary").ByYear("menhaden", "ssb")[last] / full[last]) - 1;
            })
            .ToArray();
        project.Run("retrospective", "--set", "analyses.retrospective.peels=2").Succeeded();
        Near.Equal(
            gaps.Average(),
            project
                .Table("mohn", "retrospective")
                .Single(row => row.Text("species") == "menhaden" && row.Text("quantity") == "ssb")["rho"]
        );
    }

    [Theory]
    [InlineData("species.menhaden.m1", "0.5", "species.menhaden.m1=0.5")]
    [InlineData("species.weakfish.feeding.gut_fullness", "× 1.5", "species.weakfish.feeding.gut_fullness=0.075")]
    [InlineData("species.menhaden.vpa.f_shrinkage_se", "0.9", "species.menhaden.vpa.f_shrinkage_se=0.9")]
    [InlineData("anchovy", "dropped", "analyses.base.exclude=['anchovy']")]
    [InlineData(
        "overlap",
        "full",
        "species.weakfish.feeding.overlap=1",
        "species.striped-bass.feeding.overlap=1",
        "biomass_predators.bluefish.feeding.overlap=1"
    )]
    public void A_sensitivity_run_is_the_run_with_that_change(string input, string setting, params string[] sets)
    {
        var expected = project
            .Population(sets)
            .Where(row => row.Text("species") == "menhaden" && row["age"] == 0)
            .Average(row => row["m2"]);
        var row = runs.Table("sensitivity", "sensitivity")
            .Single(row =>
                (row.Text("input"), row.Text("setting"), row.Text("species"), row.Text("quantity"), row.Text("period"))
                == (input, setting, "menhaden", "recruit_m2", "mean")
            );
        Near.Equal(expected, row["value"], 1e-11);
    }

    [Theory]
    [InlineData("'species.menhaden.m2' = { values = [1] }", "unknown key \"m2\"")]
    [InlineData("'species.menhaden.m1' = { values = [-1] }", "cannot be negative")]
    [InlineData("'species.menhaden.vpa.method' = { factors = [2] }", "nothing to multiply")]
    [InlineData("'species.menhaden.m1' = { values = [1], factors = [2] }", "one of values, factors and range")]
    public void A_faulty_sensitivity_run_is_refused_before_any_runs(string vary, string cause) =>
        project.Run("sensitivity", "--set", $"analyses.sensitivity.vary={{ {vary} }}").Refused(cause);

    [Theory]
    [InlineData("model = 'sensitivity', extends = 'vpa', equal_ranks = true", "runs of prey ranks change no result")]
    [InlineData(
        "model = 'bootstrap', extends = 'base', exclude = ['bluefish'], replicates = 2, cv.predator_biomass = 0.3",
        "has no biomass predator"
    )]
    [InlineData(
        "extends = 'trade-off', last_year = 2003, fishing.menhaden.quota = 1000",
        "quota is not used in a grid"
    )]
    public void A_setting_with_nothing_to_act_on_is_named(string keys, string warning) =>
        project
            .Run("v", "--set", "analyses.vpa.model=vpa", "--set", $"analyses.v={{ {keys} }}")
            .Succeeded()
            .Said("warning", warning);

    [Fact]
    public void A_run_that_fails_is_counted_and_shown()
    {
        project
            .Run(
                "sensitivity",
                "--set",
                "analyses.sensitivity.vary={ 'species.menhaden.vpa.max_iterations' = { values = [1] } }"
            )
            .Succeeded()
            .Said("warning", "1 of 6 runs failed");
        Assert.Contains(
            "did not converge",
            project.Table("variants", "sensitivity").Single(row => row["converged"] == 0).Text("message"),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "1 of 6 runs gave no solution",
            project.Read("results/sensitivity/report.html"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Uncertain_gut_fullness_spreads_M2_by_its_CV()
    {
        // With one light predator and untuned numbers, M2 is proportional to gut fullness.
        using var starter = Sandbox.Starter();
        starter
            .RunWith(
                "species.herring.vpa={ method = 'vpa', last_year_f = 0.4 }",
                "biomass_predators.cod.feeding.gut_fullness=1e-5",
                "analyses.base={ model = 'bootstrap', replicates = 600, cv.gut_fullness = 0.3 }"
            )
            .Succeeded();
        var m2 = starter.Table("bootstrap").First(row => row.Text("quantity") == "m2");
        Near.Equal(0.3, m2["se"] / m2["mean"], 0.1);
        Near.Equal(m2["estimate"], m2["p50"], 0.05);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_reference_point_holds_the_predator_at_its_target()
    {
        var point = runs.Table("reference_points", "trade-off")[0];
        var factor = point["prey_f"] / runs.Table("grid_axes", "trade-off")[0]["status_quo_f"];
        project
            .Run(
                "f",
                "--set",
                $"analyses.f={{ extends = 'trade-off', model = 'forecast', deterministic = true, fishing.menhaden.f_multiplier = {factor:R} }}"
            )
            .Succeeded();
        Near.Equal(15400, project.Table("summary", "f").ByYear("striped-bass", "ssb")[2022], 2e-7);
    }

    [Fact]
    public void Without_feedback_a_grid_says_that_there_is_no_trade_off()
    {
        project
            .Run("trade-off", "--set", "analyses.trade-off.extends=base", "--set", "analyses.trade-off.last_year=2005")
            .Succeeded()
            .Said("warning", "striped-bass", "no trade-off to find");
        Assert.All(project.Table("reference_points", "trade-off"), row =>
            Assert.StartsWith("no trade-off", row.Text("status"), StringComparison.Ordinal)
        );
        var m2 = project
            .Table("grid", "trade-off")
            .Where(row => row.Text("species") == "menhaden" && row.Text("quantity") == "recruit_m2" && row["x_f"] == 0)
            .Select(row => row["value"])
            .ToArray();
        Assert.Equal(m2.OrderDescending().Distinct(), m2);
    }

    [Fact]
    public void Replicates_that_go_to_disk_give_the_same_percentiles()
    {
        const int Count = 1001,
            Width = (RowStore.MostInMemory / Count) + 500;
        var solved = new Convergence(true, 1, 0, "");
        using var results = VariantPlan
            .Replicates(Count, Width, k =>
                new([.. Enumerable.Range(0, Width).Select(column => (double)column + k)], solved)
            )
            .Run(new(null, TestContext.Current.CancellationToken));
        Assert.Equal(
            Enumerable.Range(0, Width).Select(column => column + 50.0),
            results.Samples().Select(sample => Math.Round(sample.Percentiles.First().Number, 6))
        );
    }
}
