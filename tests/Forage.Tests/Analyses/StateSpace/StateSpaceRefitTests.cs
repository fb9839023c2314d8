using Forage.Projects;
using MathNet.Numerics.Statistics;

namespace Forage.Tests.Analyses.StateSpace;

public sealed class StateSpaceRefitTests
{
    [Fact]
    public void Leaving_a_survey_out_gives_the_fit_of_a_project_without_it()
    {
        using var project = new SurveyedProject();
        var fit = project.Fit("leave_out = true");
        Assert.Equal("pass", CheckOf(fit, "leave-out").Text("status"));

        project.Files.Replace("forage.toml", SurveyedProject.AutumnSurvey, "");
        var expected = project.Fit()["summary"].Rows.ToArray();
        var refit = fit["leave_out"].Rows.Where(row => row.Text("left_out") == "autumn").ToArray();
        Assert.Equal(expected.Length, refit.Length);
        string[] columns = ["year", "ssb", "mean_f", "recruits"];
        foreach (var (without, row) in expected.Zip(refit))
        {
            Assert.All(columns, column => Near.Equal(without.Number(column), row.Number(column), 1e-4));
        }
    }

    [Fact]
    public void A_result_that_hangs_on_one_of_two_surveys_that_disagree_is_named()
    {
        using var project = new SurveyedProject(autumnDrift: 1.3);
        var check = CheckOf(project.Fit("leave_out = true"), "leave-out");
        Assert.Equal("warn", check.Text("status"));
        Assert.Contains("without spring, when", check.Text("message"), StringComparison.Ordinal);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void Refits_to_simulated_data_find_a_model_that_is_right()
    {
        using var project = new SurveyedProject();
        var fit = project.Fit("simulations = 20");
        Assert.Equal("pass", CheckOf(fit, "simulation-bias").Text("status"));

        var refits = fit["simulations"].Rows.ToLookup(row => row.Number("year"), row => row.Number("ssb"));
        foreach (var row in fit["simulation_summary"].Rows.Where(row => row.Text("quantity") == "ssb"))
        {
            Near.Equal(refits[row.Number("year")].Median() / row.Number("estimate"), 1 + row.Number("bias"));
            Assert.InRange(row.Number("cv"), 0.01, 0.2);
        }
    }

    [Theory]
    [InlineData("jitter = 2", "jitter")]
    [InlineData("jitter = 1\nleave_out = true\nsimulations = 2", "leave_out simulations jitter")]
    [Trait("Speed", "Slow")]
    public void Shards_give_what_one_run_gives(string keys, string tables)
    {
        using var project = new SurveyedProject();
        project.Append(keys);
        string[] Results() => [.. tables.Split(' ').Select(table => project.Files.Read($"results/base/{table}.csv"))];

        project.Files.Run("base").Succeeded();
        string[] local = Results();
        Assert.All(project.Files.Table("jitter"), start => Near.Equal(0, start["above_best"], absolute: 1e-6));

        Directory.Delete(project.Files.PathOf("results/base"), recursive: true);
        project.Files.Run("base", "--shard", "1/2").Succeeded();
        project.Files.Run("base", "--shard", "2/2", "--threads", "1").Succeeded();
        Sandbox.Forage("merge", project.Files.Folder, "base").Succeeded();
        Assert.Equal(local, Results());
    }

    private static TableRow CheckOf(AnalysisResult result, string name) =>
        result["checks"].Rows.Single(row => row.Text("check") == name);
}
