using Forage.Tests.Projects;

namespace Forage.Tests.Analyses;

/// <summary>Each check is raised by the fault that it is for, and a sound assessment raises none.</summary>
public sealed class CheckTests : IDisposable
{
    private const string StatisticalAnalysis = "analyses.st={ model = 'statistical', predation = false }";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    private static string StatusOf(Sandbox sandbox, string check, string analysis = "base") =>
        Assert.Single(sandbox.Checks(check, analysis)).Text("status");

    [Theory]
    [InlineData("base")]
    [InlineData("vpa")]
    [InlineData("hungry-cod")]
    public void The_starter_project_raises_none(string analysis)
    {
        var outcome = project.Run(analysis).Succeeded();
        var checks = project.Table("checks", analysis);
        Assert.Equal(["check", "species", "status", "value", "message"], checks[0].Columns);
        Assert.All(checks, check => Assert.Equal("pass", check.Text("status")));
        Assert.Contains($"All {checks.Length} checks pass.", outcome.Output, StringComparison.Ordinal);
        Assert.Empty(outcome.Errors);
    }

    [Fact]
    public void A_statistical_F_beyond_belief_fails_but_leaves_the_exit_status()
    {
        using var files = new ImportSandbox("huge-f");
        files.Import().Succeeded();
        var outcome = files.Project.Run("st", "--set", StatisticalAnalysis).Succeeded();
        outcome.Said("warning", "high-f fails", "F is above 5");
        Assert.Contains("not fit for advice", outcome.Output, StringComparison.Ordinal);

        var highestF = files.Project.Table("summary", "st").Max(year => year["mean_f"]);
        Assert.Equal(highestF, Assert.Single(files.Project.Checks("high-f", "st"))["value"]);
        Assert.Equal("fail", files.Project.Table("checks", "st")[0].Text("status"));

        var report = files.Project.Read("results/st/report.html");
        Assert.Contains("Converged, but not fit for advice.", report, StringComparison.Ordinal);
        Assert.StartsWith("\"checks\">", report.Split("<section id=")[2], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1.9, "pass")]
    [InlineData(2.1, "warn")]
    [InlineData(5.1, "fail")]
    public void A_given_F_is_judged_by_the_documented_limits_in_one_message(double f, string status)
    {
        var vpa = FormattableString.Invariant($"species.herring.vpa={{ method = 'vpa', last_year_f = {f} }}");
        var outcome = project.Run("vpa", "--set", vpa).Succeeded();
        Assert.Equal(status, StatusOf(project, "high-f", "vpa"));
        Near.Equal(f, project.Checks("high-f", "vpa")[0]["value"]);
        Assert.Equal(f > 5 ? 2 : 1, outcome.Errors.Split("F is above 5").Length);
    }

    [Fact]
    public void Shrinkage_to_unfished_ages_warns_and_its_advice_quiets_it()
    {
        project.RunWith("species.herring.vpa.f_shrinkage_ages=5").Succeeded().Said("age 0 is hardly fished");
        var advice = project.Checks("shrinkage-ages")[0].Text("message").Split("Set ")[1].TrimEnd('.');
        project.RunWith($"species.herring.vpa.{advice}").Succeeded();
        Assert.Equal("pass", StatusOf(project, "shrinkage-ages"));
    }

    [Fact]
    public void A_last_year_that_no_index_reaches_rests_on_shrinkage_alone()
    {
        foreach (var year in Enumerable.Range(2019, 6))
        {
            project.DropLines(StarterTables.Survey, $"{year},");
        }

        project.Run().Succeeded().Said("shrinkage-weight warns", "100% of the weight", "Add an index");
        Near.Equal(1, project.Checks("shrinkage-weight")[0]["value"]);
    }

    [Fact]
    public void ADAPT_whose_index_saw_no_living_year_class_warns_and_its_rho_is_not_judged()
    {
        foreach (var year in Enumerable.Range(2019, 6))
        {
            project.DropLines(StarterTables.Survey, $"{year},");
        }

        const string Retrospective = "analyses.r={ extends = 'vpa', model = 'retrospective', peels = 3 }";
        project
            .Run("r", "--set", Retrospective, "--set", "species.herring.vpa={ method = 'adapt' }")
            .Succeeded()
            .Said("stale-indices warns", "end in 2018")
            .Said("untuned-peels warns", "Add an index of the last years");
        Assert.Equal(6, project.Checks("stale-indices", "r")[0]["value"]);
        Assert.Empty(project.Checks("mohns-rho", "r"));
    }

    [Fact]
    public void A_catch_curve_of_two_points_warns_and_can_be_left_out()
    {
        using var atlantic = Sandbox.Atlantic();
        string[] murphy = ["vpa", "--set", "species.menhaden.configuration=murphy"];
        atlantic.Run(murphy).Succeeded().Said("menhaden", "1999 year class", "only two points", "min_curve_ages = 3");

        atlantic.Run([.. murphy, "--set", "species.menhaden.configurations.murphy.min_curve_ages=3"]).Succeeded();
        Assert.Equal("pass", StatusOf(atlantic, "short-catch-curve", "vpa"));
        Assert.Equal(3, atlantic.Checks("short-catch-curve", "vpa")[0]["value"]);
    }

    [Theory]
    [InlineData("[2.05, 1.65, 0.4, 0.25, 0.25, 0.2]", "warn")]
    [InlineData("[0.8, 0.6, 0.4, 0.3, 0.3, 0.3]", "warn")]
    [InlineData("1.2", "warn")]
    [InlineData("[0.45, 0.35, 0.3, 0.3, 0.3, 0.3]", "pass")]
    public void An_M1_that_looks_like_the_whole_M_warns_only_where_M2_is_added(string m1, string status)
    {
        project.Run("base", "vpa", "--set", $"species.herring.m1={m1}");
        Assert.Equal(status, StatusOf(project, "m1-is-whole-m"));
        Assert.Empty(project.Checks("m1-is-whole-m", "vpa"));
    }

    [Fact]
    public void An_M1_that_changes_by_year_is_named_before_anything_runs()
    {
        var rows = Enumerable
            .Range(2010, 15)
            .Select(year => StarterTables.Row(year, Enumerable.Repeat(year % 2 == 0 ? 0.3 : 0.4, 6)));
        project
            .Write("m.csv", $"year,0,1,2,3,4,5+\n{string.Join('\n', rows)}")
            .Replace("forage.toml", "m1 = 0.3", "m1 = { file = 'm.csv' }")
            .WarnsOnce(project.Line("forage.toml", "m1 ="), "m1-is-whole-m", "from 0.3 to 0.4");
    }

    [Fact]
    public void A_predator_that_is_given_no_other_food_warns()
    {
        project.RunWith("analyses.base.exclude=['benthos']").Said("cod", "other-food warns", "no food but");
        Assert.Equal(0, Assert.Single(project.Checks("other-food"))["value"]);
    }

    [Theory]
    [InlineData(30000, "pass")]
    [InlineData(30, "warn")]
    public void The_share_of_other_food_is_that_of_the_tonnes_eaten(int benthos, string status)
    {
        project.RunWith($"other_prey.benthos.biomass.value={benthos}").Succeeded();
        var eaten = project.Table("predation");
        var share =
            eaten.Where(row => row.Text("prey") == "benthos").Sum(row => row["eaten"]) / eaten.Sum(row => row["eaten"]);
        Assert.Equal(status, StatusOf(project, "other-food"));
        Near.Equal(share, project.Checks("other-food")[0]["value"]);
    }

    [Theory]
    [InlineData("model = 'vpa'", "warn")]
    [InlineData("model = 'msvpa', exclude = ['cod']", "warn")]
    [InlineData("model = 'statistical'", "warn")]
    [InlineData("model = 'MSVPA'", "pass")]
    [InlineData("model = 'forecast'", "pass")]
    public void A_predator_warns_unless_some_analysis_lets_it_eat(string otherAnalysis, string status)
    {
        project.Run("vpa", "--set", $"analyses.base={{ {otherAnalysis} }}").Succeeded();
        Assert.Equal(status, StatusOf(project, "unused-predator", "vpa"));
    }

    [Fact]
    public void Yearly_weights_that_growth_replaces_by_their_mean_warn()
    {
        using var atlantic = Sandbox.Atlantic();
        var weights = Csv.Read(atlantic.PathOf("data/weakfish-biology.csv")).Select(age => age["weight"]).ToArray();
        var rows = Enumerable
            .Range(0, 21)
            .Select(y => StarterTables.Row(1982 + y, weights.Select(w => w * (1.2 - (0.02 * y)))));
        atlantic.Write("w.csv", $"year,0,1,2,3,4,5,6+\n{string.Join('\n', rows)}");
        atlantic
            .Run("growth", "--set", "species.weakfish.weight={ file = 'w.csv', unit = 'kg' }")
            .Succeeded()
            .Said("weakfish", "mean-weights warns", "20%", "follows_food");

        var checks = atlantic.Checks("mean-weights", "growth").ToDictionary(row => row.Text("species"));
        Near.Equal(0.2, checks["weakfish"]["value"]);
        Assert.Equal("pass", checks["striped-bass"].Text("status"));

        var modelled = atlantic.Table("summary", "growth").ByYear("weakfish", "biomass");
        var numbers = atlantic.Table("population", "growth").AtAge("weakfish", "n");
        double AsGiven(int year) =>
            weights.Select((w, age) => numbers[(year, $"{age}")] * w * (1.2 - (0.02 * (year - 1982)))).Sum();
        var drift = atlantic.Checks("growth-drift", "growth").Single(row => row.Text("species") == "weakfish");
        Near.Equal(modelled.Max(year => Math.Abs((year.Value / AsGiven(year.Key)) - 1)), drift["value"]);
    }

    [Theory]
    [InlineData("mean", 1)]
    [InlineData("status-quo", 0)]
    public void A_statistical_forecast_at_mean_weights_warns_if_the_last_ones_differ(string weights, int warnings)
    {
        double[] atAge = [4, 28, 66, 105, 140, 175];
        var rows = Enumerable
            .Range(0, 15)
            .Select(y => StarterTables.Row(2010 + y, atAge.Select(w => w * (1.14 - (0.02 * y)))));
        project.Write("w.csv", $"year,0,1,2,3,4,5+\n{string.Join('\n', rows)}");
        var outcome = Sandbox.Forage(
            "check",
            project.Folder,
            "--set",
            "species.herring.weight={ file = 'w.csv', unit = 'g' }",
            "--set",
            StatisticalAnalysis,
            "--set",
            $"analyses.f={{ extends = 'st', model = 'forecast', weights = '{weights}' }}"
        );
        Assert.Equal(warnings, outcome.Succeeded().Errors.Split("2024 lie 14% below").Length - 1);
    }

    [Fact]
    public void Blue_whiting_shows_its_F_and_its_collapsed_sample_size()
    {
        using var whiting = new Sandbox();
        var files = Repository.Outside("data/lowestoft/blue-whiting-2011");
        Sandbox.Forage("import", files, "--out", whiting.Folder).Succeeded();
        whiting.Run("st", "--set", StatisticalAnalysis, "--set", "analyses.st.reweight=harmonic").Succeeded();
        Assert.Equal("fail", StatusOf(whiting, "high-f", "st"));
        Assert.Equal("fail", StatusOf(whiting, "sample-size", "st"));
        Assert.Contains(
            "analyses.st.reweight = \"none\"",
            whiting.Checks("high-f", "st")[0].Text("message"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_sample_size_far_above_what_the_fit_bears_out_warns()
    {
        project
            .ChangeRows(StarterTables.Survey, (year, row) => row.Select((x, age) => year % 2 == age ? 9 * x : x))
            .Run(
                "st",
                "--set",
                StatisticalAnalysis,
                "--set",
                "species.herring.indices.survey.statistical.sample_size=200"
            )
            .Succeeded()
            .Said("sample-size warns", "index \"survey\"", "standard errors are too small");
    }

    [Fact]
    public void A_year_class_that_nothing_observes_is_named_in_words()
    {
        project.DropLines(StarterTables.Survey, "2024,").Replace(StarterTables.Catch, "2024,10.46", "2024,");
        project
            .Run("st", "--set", StatisticalAnalysis)
            .Succeeded()
            .Said("weak-parameter warns", "the recruits of 2024 (log_recruits.2024)");
    }
}
