namespace Forage.Tests.Projects;

/// <summary>An analysis that reads another's output gets this run's.</summary>
public sealed class AnalysisBatchTests : IDisposable
{
    private const string Hungry = "biomass_predators.cod.feeding.gut_fullness=0.06";

    private readonly Sandbox project = Sandbox.Starter();

    public AnalysisBatchTests() =>
        project.Write(
            "forage.toml",
            project.Read("forage.toml")
                + "[analyses.single]\nextends = 'vpa'\nset = { 'species.herring.m1' = 'results/base/m-herring.csv' }\n"
        );

    public void Dispose() => project.Dispose();

    /// <summary>A VPA with M = M1 + M2 of an MSVPA is that MSVPA's last pass, so their numbers agree.</summary>
    [Theory]
    [InlineData(true, "results", "base", "single")]
    [InlineData(true, "results", "single", "base")]
    [InlineData(false, "results", "--all")]
    [InlineData(true, "elsewhere", "single", "base")]
    [InlineData(false, "elsewhere", "single", "base")]
    public void It_reads_the_file_as_this_run_wrote_it(bool ranBefore, string output, params string[] analyses)
    {
        if (ranBefore)
        {
            project.Run("base").Succeeded();
        }

        project.Run([.. analyses, "--set", Hungry, "--out", project.PathOf(output)]).Succeeded();
        double Recruits(string analysis) =>
            Csv.Read(project.PathOf($"{output}/{analysis}/summary.csv"))[^1]["recruits"];
        Near.Equal(Recruits("base"), Recruits("single"), 1e-7);
        Near.Equal(1_014_773, Recruits("single"), absolute: 0.5);
    }

    [Fact]
    public void It_is_not_run_on_the_last_pass_of_a_run_that_did_not_converge()
    {
        project
            .Run("base", "single", "--set", "analyses.base.max_iterations=1")
            .Refused("m-herring.csv", "single was not run", "base gave no solution");
        Assert.False(Directory.Exists(project.PathOf("results/single")));
    }

    [Fact]
    public void It_is_not_run_on_a_file_that_this_run_no_longer_writes()
    {
        project.Run("base").Succeeded();
        project.Run("base", "single", "--set", "analyses.base.model=vpa").Refused("m-herring.csv", "does not exist");
    }

    [Fact]
    public void An_input_made_by_hand_among_the_results_of_another_is_kept_and_read()
    {
        project.Run("base").Succeeded();
        project
            .Write("results/base/my-m.csv", "age,m1\n0,0.5\n1,0.5\n2,0.5\n3,0.5\n4,0.5\n5+,0.5\n")
            .Replace("forage.toml", "m-herring.csv", "my-m.csv");
        project.Run("base", "single").Succeeded();
        Assert.All(project.Table("population", "single"), row => Assert.Equal(0.5, row["m1"]));
    }

    [Fact]
    public void Analyses_that_read_each_other_are_refused()
    {
        project
            .Run("base", "single", "--set", "analyses.base.set={ 'species.herring.m1' = 'results/single/m.csv' }")
            .Refused("run them one at a time");
        Assert.False(Directory.Exists(project.PathOf("results")));
    }

    [Fact]
    public void The_assumptions_are_printed_once_for_a_command()
    {
        var lines = project.Run("base", "vpa").Succeeded().Output.Split('\n');
        Assert.Single(lines, line => line.Contains("- All data are simulated", StringComparison.Ordinal));
    }
}
