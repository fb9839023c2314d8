using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Forage.Data.Problems;
using Forage.Projects.Opening;
using Forage.Projects.Running;
using Forage.Projects.Saving;

namespace Forage.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    private string[] Results(string folder = "results") =>
        [.. Directory.GetFileSystemEntries(project.PathOf(folder)).Select(Path.GetFileName).Order()];

    private JsonNode Record(string analysis = "base") => JsonNode.Parse(project.Read($"results/{analysis}/run.json"));

    [Fact]
    public void The_starter_project_checks_and_runs_without_a_warning()
    {
        Assert.Equal("", project.Check().Succeeded().Errors);
        Assert.False(Directory.Exists(project.PathOf("results")));
        var run = project.Run().Succeeded();
        Assert.Equal("", run.Errors);
        Assert.Contains("report.html", run.Output, StringComparison.Ordinal);
        Assert.Equal(["base"], Results());
    }

    [Fact]
    public void New_writes_over_nothing()
    {
        var before = project.Snapshot();
        Sandbox.Forage("new", project.Folder, "--example", "atlantic").Refused("not an empty folder");
        Assert.Equal(before, project.Snapshot());
    }

    [Fact]
    public void All_runs_every_analysis_into_the_folder_given()
    {
        project.Run("--all", "--out", project.PathOf("elsewhere")).Succeeded();
        Assert.Equal(["base", "hungry-cod", "vpa"], Results("elsewhere"));
        Assert.False(Directory.Exists(project.PathOf("results")));
    }

    [Theory]
    [InlineData]
    [InlineData("swim")]
    [InlineData("run")]
    [InlineData("run", "")]
    [InlineData("run", "x", "--al")]
    [InlineData("run", "x", "base", "--all")]
    [InlineData("run", "x", "--set", "m1")]
    [InlineData("run", "x", "--out")]
    [InlineData("new", "x", "--example", "pacific")]
    public void Bad_usage_exits_with_2(params string[] arguments)
    {
        var outcome = Sandbox.Forage(arguments);
        Assert.Equal(2, outcome.Status);
        Assert.NotEmpty(outcome.Errors);
    }

    [Fact]
    public void A_missing_project_or_analysis_is_bad_input()
    {
        Sandbox.Forage("run", project.PathOf("nowhere")).Refused("forage.toml", "does not exist");
        project.Run("base", "hungry").Refused("did you mean \"hungry-cod\"");
        Assert.False(Directory.Exists(project.PathOf("results")));
    }

    [Fact]
    public void An_analysis_inherits_then_sets_and_the_command_line_has_the_last_word()
    {
        project.Write(
            "forage.toml",
            project.Read("forage.toml")
                + """
                [analyses.child]
                extends = "hungry-cod"
                set = { species.herring.m1 = 0.5, "species.herring.vpa.f_shrinkage_se" = 2 }
                """
        );
        project.Run("child", "--set", "species.herring.vpa.f_shrinkage_se=0.7").Succeeded();
        var settings = Record("child")["settings"];
        Assert.Equal(0.03, (double)settings["biomass_predators"]["cod"]["feeding"]["gut_fullness"]["value"]);
        Assert.Equal(0.7, (double)settings["species"]["herring"]["vpa"]["f_shrinkage_se"]);
        Assert.Equal(2, (double)settings["species"]["herring"]["vpa"]["f_shrinkage_ages"]);
        Assert.All(project.Table("population", "child"), row => Assert.Equal(0.5, row["m1"]));
    }

    [Fact]
    public void The_record_holds_defaults_hashes_and_convergence()
    {
        project.Run().Succeeded();
        var record = Record();
        Assert.True((bool)record["convergence"]["converged"]);
        Assert.Equal("exact", (string)record["settings"]["species"]["herring"]["vpa"]["back_calculation"]);
        Assert.Equal(5, record["inputs"].AsArray().Count);
        Assert.All(record["inputs"].AsArray(), input =>
            Assert.Equal(
                Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(project.PathOf((string)input["file"])))),
                (string)input["sha256"]
            )
        );
    }

    [Fact]
    public void A_run_that_does_not_converge_names_the_cells_and_exits_with_3()
    {
        Assert.Equal(
            3,
            project
                .RunWith("analyses.base.max_iterations=2")
                .Said("did not converge", "Still moving: herring age 0 in 20")
                .Status
        );
        Assert.False((bool)Record()["convergence"]["converged"]);
        Assert.Contains("Did not converge", project.Read("results/base/report.html"), StringComparison.Ordinal);
        Assert.Equal(
            3,
            project.RunWith("species.herring.vpa.max_iterations=3").Said("herring: XSA did not converge").Status
        );
    }

    [Fact]
    public void A_second_run_replaces_the_folder_whole_with_the_same_bytes()
    {
        project.Run().Succeeded();
        var first = project.Snapshot("results");
        project.Run("--xlsx").Succeeded();
        project.Run().Succeeded();
        Assert.Equal(first, project.Snapshot("results"));
    }

    [Fact]
    public void A_folder_that_is_not_Forages_is_never_replaced()
    {
        project.Write("results/base/thesis.tex", "mine").Run().Refused("not Forage's to replace");
        Assert.Equal(["thesis.tex"], Results("results/base"));
    }

    [Fact]
    public void Results_that_feed_the_run_are_never_replaced()
    {
        project.Run().Succeeded();
        project.RunWith("species.herring.m1=results/base/population.csv").Refused("would be lost");
    }

    [Fact]
    public void An_interruption_leaves_earlier_results_whole()
    {
        project.Run().Succeeded();
        var before = project.Snapshot();
        Assert.Equal(
            130,
            Sandbox
                .Cancellable(
                    ["run", project.Folder, "--set", "species.herring.m1=0.5"],
                    new CancellationToken(canceled: true)
                )
                .Status
        );
        Assert.Equal(before, project.Snapshot());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_interruption_or_a_failure_while_saving_leaves_earlier_results_whole(bool interrupted)
    {
        project.Run().Succeeded();
        var before = project.Snapshot();
        var problems = new ProblemList();
        var result = PreparedAnalysis
            .Prepare(ProjectReader.Open(project.Folder, [], problems), "hungry-cod", problems)
            .Run(new(null, TestContext.Current.CancellationToken));
        using var interruption = new CancellationTokenSource();
        Action<Stream> write = interrupted ? _ => interruption.Cancel() : _ => throw new IOException("disk full");
        Assert.ThrowsAny<SystemException>(() =>
            new ResultFolder(project.PathOf("results"), "base").Save(
                result,
                [new("report.html", write)],
                new(null, interruption.Token)
            )
        );
        Assert.Equal(before, project.Snapshot());
    }
}
