using Forage.Projects;

namespace Forage.Tests.Projects;

/// <summary><c>forage import --into</c>.</summary>
public sealed class ProjectAdditionTests : IDisposable
{
    /// <summary>The last SSB of the set "spawning", as a project of its own gives it.</summary>
    private const double LastSsb = 5126;

    private readonly ImportSandbox files = new("spawning");

    public void Dispose() => files.Dispose();

    [Fact]
    public void The_stock_runs_and_the_other_analyses_run_as_before()
    {
        using var host = Sandbox.Starter();
        host.Write("data/S-catch.csv", "mine");
        host.Run().Succeeded();
        var population = host.Read("results/base/population.csv");
        var comments = host.Read("forage.toml").Split('\n').Where(line => line.StartsWith('#')).ToArray();
        var problems = host.Check().Errors.Split('\n').Length;

        files.ImportInto(host).Succeeded();

        host.Run().Succeeded();
        Assert.Equal(population, host.Read("results/base/population.csv"));
        Assert.Equal(problems, host.Check().Succeeded().Errors.Split('\n').Length);
        Assert.Equal("mine", host.Read("data/S-catch.csv"));
        Assert.Subset(host.Read("forage.toml").Split('\n').ToHashSet(), comments.ToHashSet());
        Assert.Contains("\"s: Assumed: catches are in thousands", host.Read("forage.toml"), StringComparison.Ordinal);

        var analysis = Project.Open(host.Folder).Analyses[^2];
        host.Run(analysis).Succeeded();
        Assert.Equal(LastSsb, host.Table("summary", analysis)[^1]["ssb"], tolerance: 0.5);
    }

    [Theory]
    [InlineData("", "\n")]
    [InlineData("years = [2012, 2020]\n", "\r\n")]
    [InlineData("assumptions = [\n  \"Mine.\" # checked\n]\n", "\n")]
    public void Any_layout_takes_a_stock(string topKeys, string lineEnd)
    {
        using var herring = new ImportSandbox("commas");
        herring.Import().Succeeded();
        var host = herring.Project;
        var body = host.Read("forage.toml").Split("\n]\n")[1].Split("[analyses.state-space]")[0];
        host.Write("forage.toml", $"format = 1\n{topKeys}{body}".ReplaceLineEndings(lineEnd));

        files.ImportInto(host, "second stock").Succeeded();

        host.Run().Succeeded();
        Assert.All(host.Table("summary", "vpa"), row => Assert.Equal("s", row.Text("species")));
        host.Run("vpa-second-stock").Succeeded();
        Assert.Equal(LastSsb, host.Table("summary", "vpa-second-stock")[^1]["ssb"], tolerance: 0.5);
        Assert.Equal(host.Read("forage.toml"), host.Read("forage.toml").ReplaceLineEndings(lineEnd));
    }

    [Fact]
    public void A_failure_changes_nothing()
    {
        using var host = Sandbox.Starter();
        var before = host.Snapshot();
        files.ImportInto(host, "Herring").Refused("already has species.herring", "--name");
        files.Source.Write("mo.dat", files.Source.Read("cn.dat"));
        files.ImportInto(host).Refused("maturity");
        Assert.Equal(before, host.Snapshot());
    }

    [Fact]
    public void It_needs_a_project_and_stands_in_place_of_out()
    {
        files.ImportInto(files.Project).Refused("no forage.toml");
        Assert.NotEqual(0, files.Import("--into", files.Project.Folder).Status);
        Assert.NotEqual(0, Sandbox.Forage("import", files.Source.Folder).Status);
        Assert.Empty(files.Project.Snapshot());
    }
}
