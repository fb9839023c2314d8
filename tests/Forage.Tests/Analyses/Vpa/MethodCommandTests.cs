namespace Forage.Tests.Analyses;

public class MethodCommandTests(AtlanticRuns runs)
{
    [Fact]
    public void The_Atlantic_run_converges_with_each_method_on_menhaden()
    {
        Assert.All(runs.Table("variants", "methods"), row => Assert.Equal(1, row["converged"]));
        var methods = runs.Table("methods", "methods");
        Assert.Equal(
            ["xsa", "adapt", "laurec-shepherd", "separable", "murphy", "catch-curve", "vpa", "ica"],
            methods.Select(row => row.Text("method")).Distinct()
        );

        // With F near 1 a VPA forgets its terminal values, so the methods that reproduce the catch agree on the early
        // years.
        var early = methods
            .Where(row => row["year"] == 1985 && row.Text("method") != "separable")
            .Select(row => row["recruits"])
            .ToArray();
        Assert.All(early, recruits => Near.Equal(early[0], recruits, 0.1));
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("adapt")]
    [InlineData("murphy")]
    public void A_configuration_chosen_by_name_is_the_one_compared_and_its_report_draws(string name)
    {
        using var project = Sandbox.Atlantic();
        project.Population($"species.menhaden.configuration={name}");
        var compared = runs.Table("methods", "methods").Where(row => row.Text("configuration") == name).ToArray();
        Assert.Equal(compared.ByYear("menhaden", "ssb"), project.Table("summary").ByYear("menhaden", "ssb"));
        Assert.Contains(
            "Fit of the method",
            Browser.RenderCharts(project.PathOf("results/base/report.html")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_comparison_draws() =>
        Assert.Contains(
            "methods side by side",
            Browser.RenderCharts(runs.PathOf("report.html", "methods")),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_key_of_another_method_is_pointed_out_and_a_missing_one_refused()
    {
        using var project = Sandbox.Starter();
        project
            .RunWith("species.herring.vpa.method=adapt")
            .Succeeded()
            .Said("warning", "f_shrinkage_se is not used by the method \"adapt\"");
        project
            .RunWith("species.herring.vpa.method=separable")
            .Refused("reference_age is missing")
            .Said("last_year_f_at_reference_age is missing");
        project.RunWith("species.herring.configuration=adapt").Refused("configuration cannot be \"adapt\"");
    }

    [Fact]
    public void A_configuration_that_fails_is_shown_and_the_others_stand()
    {
        using var project = Sandbox.Starter();
        project
            .RunWith("analyses.base.compare=true", "species.herring.configurations.hasty.max_iterations=2")
            .Succeeded()
            .Said("1 of 2 runs failed", "herring by hasty");
        Assert.Equal([1, 0], project.Table("variants").Select(row => row["converged"]));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_bootstrap_repeats_with_its_seed_and_brackets_the_estimate()
    {
        using var project = Sandbox.Starter();
        string Bootstrap(int seed)
        {
            project
                .RunWith(
                    "species.herring.vpa={ method = 'adapt', terminal_f_ages = 2 }",
                    $"analyses.base={{ model = 'bootstrap', replicates = 40, seed = {seed} }}"
                )
                .Succeeded();
            return project.Read("results/base/bootstrap.csv");
        }

        Assert.NotEqual(Bootstrap(2), Bootstrap(1));
        Assert.Equal(project.Read("results/base/bootstrap.csv"), Bootstrap(1));
        Assert.All(
            project.Table("bootstrap").Where(row => row["year"] == 2024 && row.Text("quantity") is "ssb" or "m2"),
            row => Assert.InRange(row["estimate"], row["p05"], row["p95"])
        );
        Assert.Contains(
            "bootstrap intervals of M2",
            Browser.RenderCharts(project.PathOf("results/base/report.html")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_aggregated_biomass_index_tunes_adapt_from_a_one_column_table()
    {
        using var project = Sandbox.Starter();
        string[] selectivity = ["last_year_selectivity = [0.05, 0.4, 0.9, 1, 1]", "terminal_f_ages = 1"];
        project
            .Run(
                "vpa",
                "--set",
                "species.herring.vpa={ method = 'vpa', terminal_f_ages = 1, last_year_f = [0.02, 0.16, 0.36, 0.4, 0.4] }"
            )
            .Succeeded();
        var expected = project.Table("population", "vpa");
        project.Write(
            "ssb.csv",
            "year,index\n"
                + string.Concat(project.Table("summary", "vpa").Select(row => $"{row["year"]},{row["ssb"] / 7}\n"))
        );
        project
            .Run(
                "vpa",
                "--set",
                "species.herring.indices.eggs={ file = 'ssb.csv', timing = 0, ages = [0, 5], measure = 'biomass', selectivity = [0, 0.1, 0.7, 1, 1, 1] }",
                "--set",
                $"species.herring.vpa={{ method = 'adapt', indices = 'eggs', {string.Join(", ", selectivity)} }}"
            )
            .Succeeded();
        Near.SamePopulation(expected, project.Table("population", "vpa"), 1e-10);
    }

    [Fact]
    public void Old_ages_can_be_gathered_into_the_plus_group()
    {
        using var project = Sandbox.Starter();
        var whole = project.Population().Where(row => row["year"] == 2015 && row["age"] >= 4).ToArray();
        var plus = project.Population("species.herring.plus_group_age=4").Last(row => row["year"] == 2015);
        Assert.Equal((4, 1), (plus["age"], plus["plus_group"]));
        Near.Equal(whole.Sum(row => row["catch"]), plus["catch"]);
        Near.Equal(whole.Sum(row => row["catch"] * row["weight"]) / plus["catch"], plus["weight"]);
    }
}
