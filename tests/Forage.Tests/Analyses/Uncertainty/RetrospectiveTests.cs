namespace Forage.Tests.Analyses;

public sealed class RetrospectiveTests
{
    private const string Retrospective = "extends = 'base', model = 'retrospective'";
    private const string ExactXsa = "method = 'xsa', back_calculation = 'exact', f_shrinkage_ages = 2";

    [Fact]
    public void The_starter_project_raises_nothing()
    {
        using var project = Sandbox.Starter();
        var run = InMemoryRun.Of(project, Retrospective);
        Assert.Empty(run.Result.Warnings);
        Assert.Equal(4, run.Checks("mohns-rho").Length);
        Assert.Single(run.Checks("hindcast-skill"));
        Assert.Single(run.Checks("runs-test"));
    }

    /// <summary>The only index covers 2017-2020, so it tunes no peel that ends before 2018.</summary>
    [Fact]
    public void Peels_that_no_index_tunes_are_named_and_left_out_of_rho()
    {
        using var project = new Sandbox();
        Sandbox
            .Forage("import", Repository.Reference("diagnostics/untuned-peels"), "--out", project.Folder, "--name", "s")
            .Succeeded();
        double Ssb(int lastYear, int year) =>
            InMemoryRun
                .Of(project, $"extends = 'vpa', set.years = [2001, {lastYear}]")
                .Table("summary")
                .Single(row => row["year"] == year)["ssb"];
        var expected = Enumerable.Range(2018, 2).Average(year => (Ssb(year, year) / Ssb(2020, year)) - 1);

        var run = InMemoryRun.Of(project, "extends = 'vpa', model = 'retrospective'");
        var rho = run.Table("mohn").Single(row => row.Text("quantity") == "ssb");
        Near.Equal(expected, rho["rho"]);
        Assert.Equal(2, rho["peels"]);
        var check = Assert.Single(run.Checks("untuned-peels"));
        Assert.Equal(("warn", 3), (check.Text("status"), check["value"]));
        Assert.Single(run.Result.Warnings, warning =>
            warning.Message.Contains("(3, 4, 5), no index tunes XSA", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_rho_of_a_VPA_from_a_given_F_is_not_judged()
    {
        using var project = ExactProjects.WithAges("method = 'vpa', last_year_f = 0.1");
        var run = InMemoryRun.Of(project, Retrospective);
        Assert.All(run.Table("mohn"), row => Assert.Equal("not judged", row.Text("verdict")));
        Assert.Empty(run.Checks("mohns-rho"));
        Assert.Contains("untuned-peels", run.Raised);
    }

    /// <summary>
    /// Age 0 is back-filled. The index starts at age 2, and has missed that age in 2001, so one peel tunes from age 3.
    /// </summary>
    [Fact]
    public void The_Atlantic_bass_recruits_are_judged_at_the_youngest_age_that_is_tuned()
    {
        using var project = Sandbox.Atlantic();
        const string Bass = "extends = 'vpa', species = ['striped-bass']";
        InMemoryRun.Row[] Until(int year) =>
            InMemoryRun.Of(project, $"{Bass}, set.years = [1982, {year}]").Table("population");
        var full = Until(2002);
        var peels = Enumerable.Range(1997, 5).Select(year => (Year: year, Rows: Until(year))).ToArray();
        double Rho(string column, Func<double, bool> counts)
        {
            double Sum(InMemoryRun.Row[] rows, int year) =>
                rows.Where(row => row["year"] == year && counts(row["age"])).Sum(row => row[column]);
            return peels.Average(peel => (Sum(peel.Rows, peel.Year) / Sum(full, peel.Year)) - 1);
        }

        var run = InMemoryRun.Of(project, $"{Bass}, model = 'retrospective'");
        var rhos = run.Table("mohn").ToDictionary(row => row.Text("quantity"));
        Near.Equal(Rho("n", age => age == 0), rhos["recruits"]["rho"]);
        Near.Equal(Rho("n", age => age == 3), rhos["recruits"]["judged_rho"]);
        Near.Equal(Rho("biomass", age => age >= 1), rhos["biomass"]["judged_rho"]);
        Assert.True(rhos["recruits"]["rho"] > 4);
        Assert.All(run.Checks("mohns-rho"), check => Assert.InRange(check["value"], -1, 1));
    }

    [Fact]
    public void A_rise_in_catchability_gives_a_rho_outside_the_range_unless_that_is_widened()
    {
        using var project = ExactProjects.WithAges("method = 'adapt'", year => year < 2008 ? 1 : 2);
        var run = InMemoryRun.Of(project, Retrospective);
        var ssb = run.Table("mohn").Single(row => row.Text("quantity") == "ssb");
        Assert.True(ssb["rho"] > 0.2);
        Assert.Equal("outside", ssb.Text("verdict"));
        Assert.Contains(run.Checks("mohns-rho"), check =>
            check.Text("status") == "warn" && check["value"] == ssb["rho"]
        );

        Assert.DoesNotContain("mohns-rho", InMemoryRun.Of(project, $"{Retrospective}, rho_range = [-1, 100]").Raised);
    }

    /// <summary>With F constant, survivors and exact catchabilities give the next year's survey exactly.</summary>
    [Theory]
    [InlineData(ExactXsa)]
    [InlineData(ExactXsa + ", power_model_last_age = 2, population_shrinkage = false")]
    [InlineData("method = 'adapt', back_calculation = 'exact'")]
    [InlineData("method = 'laurec-shepherd', back_calculation = 'exact'")]
    public void The_peels_of_exact_data_predict_the_survey_exactly(string vpa)
    {
        using var project = ExactProjects.WithAges(vpa);
        var run = InMemoryRun.Of(project, Retrospective);
        var survey = ExactProjects.Cod.Stock.Indices[0].Values;
        var predictions = run.Table("index_predictions");

        // Five years of ages 2 to 5. Age 1 is not yet born in a peel.
        Assert.Equal(20, predictions.Length);
        foreach (var row in predictions)
        {
            Near.Equal(survey[(int)row["year"], (int)row["age"]], row["predicted"], 1e-5);
            Near.Equal(survey[(int)row["year"] - 1, (int)row["age"]], row["naive"]);
        }

        Near.Equal(0, Assert.Single(run.Table("hindcast_skill"))["mase"], absolute: 1e-4);
    }

    /// <summary>The only peel has not seen the last year, in which the survey is four times too high.</summary>
    [Fact]
    public void A_peel_does_not_see_the_year_that_it_predicts()
    {
        using var project = ExactProjects.WithAges(ExactXsa, year => year == 2014 ? 4 : 1);
        var skill = Assert.Single(InMemoryRun.Of(project, $"{Retrospective}, peels = 1").Table("hindcast_skill"));
        var survey = ExactProjects.Cod.Stock.Indices[0].Values;
        var naiveError = Enumerable
            .Range(2, 4)
            .Average(age => Math.Abs(Math.Log(4 * survey[2014, age] / survey[2013, age])));
        Near.Equal(Math.Log(4) / naiveError, skill["mase"], 1e-5);
        Assert.Equal("not judged", skill.Text("verdict"));
    }

    [Fact]
    public void An_index_that_has_left_the_stock_has_no_skill()
    {
        using var project = ExactProjects.WithoutAges(_ => 1, t => t < 17 ? 1 : 2);
        var checks = InMemoryRun.Of(project, $"{Retrospective}, peels = 3, searches = 1").Checks("hindcast-skill");
        var check = checks.Single(row => row.Text("message").Contains("\"two\"", StringComparison.Ordinal));
        Assert.Equal("warn", check.Text("status"));
    }

    [Fact]
    public void A_statistical_peel_of_exact_data_predicts_each_age_of_the_survey()
    {
        using var project = ExactProjects.WithAges(ExactXsa, firstSurveyAge: 2);
        project.Replace("forage.toml", "model = \"vpa\"", "model = \"statistical\"");
        var predictions = InMemoryRun.Of(project, $"{Retrospective}, peels = 2").Table("index_predictions");
        Assert.Equal(2, predictions.DistinctBy(row => row["year"]).Count());
        Assert.True(predictions.DistinctBy(row => row["age"]).Count() > 1);
        Assert.All(predictions, row => Near.Equal(row["observed"], row["predicted"], 0.02));
    }

    [Fact]
    public void A_production_model_of_exact_data_has_no_bias_and_predicts_exactly()
    {
        using var project = ExactProjects.WithoutAges(_ => 1, _ => 1);
        var run = InMemoryRun.Of(project, $"{Retrospective}, peels = 3");
        string[] quantities = ["biomass", "mean_f", "b_over_bmsy", "f_over_fmsy"];
        Assert.Equal(quantities, run.Table("mohn").Select(row => row.Text("quantity")));
        Assert.All(run.Table("mohn"), row => Near.Equal(0, row["rho"], absolute: 1e-5));
        Assert.Equal(6, run.Table("index_predictions").Length);
        Assert.All(run.Table("index_predictions"), row => Near.Equal(row["observed"], row["predicted"], 1e-5));
    }

    [Theory]
    [InlineData("extends = 'steps', model = 'retrospective', peels = 23", "at most 22, which leaves two years")]
    [InlineData(Retrospective + ", rho_range = [0.1, 0.2]", "from below 0 to above 0")]
    public void A_retrospective_that_cannot_be_made_is_refused(string keys, string cause)
    {
        using var project = ExactProjects.WithoutAges(_ => 1, _ => 1);
        project.Run("x", "--set", $"analyses.x={{ {keys} }}").Refused(cause);
    }

    [Theory]
    [InlineData("model = 'retrospective', peels = 2, rho_range = [-0.001, 0.001]")]
    [InlineData("model = 'profile', over = 'species.herring.m1', steps = 3")]
    public void Shards_give_the_checks_and_warnings_of_a_local_run(string keys)
    {
        using var project = Sandbox.Starter();
        string[] analysis = ["x", "--set", $"analyses.x={{ extends = 'vpa', {keys} }}"];
        var local = project.Run(analysis).Succeeded();
        var tables = project
            .Snapshot("results/x")
            .Where(file => file.Key.EndsWith(".csv", StringComparison.Ordinal))
            .ToArray();
        Assert.Contains("warning", local.Errors, StringComparison.Ordinal);

        Assert.All(["1/2", "2/2"], shard => project.Run([.. analysis, "--shard", shard]).Succeeded());
        var merged = Sandbox.Forage(["merge", project.Folder, .. analysis]).Succeeded();
        Assert.Equal(local.Errors, merged.Errors);
        Assert.All(tables, table => Assert.Equal(table.Value, project.Read($"results/x/{table.Key}")));
    }
}
