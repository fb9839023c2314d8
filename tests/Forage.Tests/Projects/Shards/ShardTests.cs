namespace Forage.Tests.Projects;

[Trait("Speed", "Slow")]
public sealed class ShardTests : IDisposable
{
    private const string Bootstrap =
        "analyses.x={ extends = 'base', model = 'bootstrap', replicates = 11, cv.gut_fullness = 0.2 }";
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("", Bootstrap)]
    [InlineData("", "analyses.x={ model = 'forecast', replicates = 10 }")]
    [InlineData("", "analyses.x={ model = 'retrospective', peels = 2 }")]
    [InlineData(
        "",
        "analyses.x={ model = 'sensitivity', vary = { 'species.herring.vpa.max_iterations' = { values = [1, 900, 800] }, 'species.herring.vpa.plus_group' = { values = ['legacy'] } } }"
    )]
    [InlineData("weakfish", "analyses.x={ extends = 'gompertz', jackknife = true }")]
    [InlineData(
        "atlantic",
        "analyses.x={ model = 'grid', grid = { menhaden = { f = [0, 1], steps = 2 }, weakfish = { f = [0, 1], steps = 2 } } }"
    )]
    [InlineData("mid-atlantic-simulated", "analyses.x={ extends = 'fit', jitter = 2, beside = [] }")]
    public void Merged_shards_give_the_files_of_a_local_run(string example, string analysis)
    {
        using var own = example.Length == 0 ? Sandbox.Starter() : Sandbox.Example(example);
        own.Run("x", "--set", analysis, "--out", own.PathOf("local")).Succeeded();
        Assert.All(["3/3", "1/3", "2/3"], shard => own.Run("x", "--set", analysis, "--shard", shard).Succeeded());
        Sandbox.Forage("merge", own.Folder, "x", "--set", analysis).Succeeded();
        Assert.Equal(own.Snapshot("local/x"), own.Snapshot("results/x"));
    }

    [Fact]
    public void A_missing_damaged_or_mismatched_shard_is_named_and_a_finished_one_is_kept()
    {
        Outcome Shard(int number, params string[] more) =>
            project.Run(["x", "--set", Bootstrap, "--shard", $"{number}/4", .. more]).Succeeded();
        Shard(1);
        Shard(2, "--set", "species.herring.m1=0.31");
        Shard(3);
        var third = project.PathOf("results/_shards/x/3-of-4.shard");
        File.WriteAllBytes(
            third,
            [.. File.ReadAllBytes(third).Select((value, i) => (byte)(i == 500 ? value ^ 1 : value))]
        );
        Sandbox
            .Forage("merge", project.Folder, "x", "--set", Bootstrap)
            .Refused("shard 2/4 does not match")
            .Refused("shard 3/4 is damaged")
            .Refused("shard 4/4 is missing");
        Assert.False(Directory.Exists(project.PathOf("results/x")));

        project.Write("forage.toml", project.Read("forage.toml") + "# A comment changes nothing.\n");
        Assert.Contains("already finished", Shard(1).Output, StringComparison.Ordinal);
        Shard(2).Said("run again");
        Shard(3).Said("run again");
        Shard(4);
        Sandbox.Forage("merge", project.Folder, "x", "--set", Bootstrap).Succeeded();
        project.Replace("data/cod-biomass.csv", "2012,", "2012,1");
        Sandbox.Forage("merge", project.Folder, "x", "--set", Bootstrap).Refused("shard 1/4 does not match");
    }

    [Fact]
    public void A_setting_that_only_a_variant_reads_is_part_of_the_match()
    {
        string[] Arguments(double f) =>
            [
                "x",
                "--set",
                "analyses.x={ model = 'sensitivity', vary.'species.herring.configuration'.values = ['b'] }",
                "--set",
                FormattableString.Invariant(
                    $"species.herring.configurations.b={{ method = 'vpa', last_year_f = {f} }}"
                ),
            ];
        project.Run([.. Arguments(0.4), "--shard", "1/1"]).Succeeded();
        Sandbox.Forage(["merge", project.Folder, .. Arguments(0.5)]).Refused("does not match");
    }

    [Theory]
    [InlineData(1, "base", "--shard", "1/2")]
    [InlineData(2, "base", "--shard", "3/2")]
    [InlineData(2, "base", "vpa", "--shard", "1/2")]
    public void What_cannot_be_split_is_refused(int status, params string[] arguments) =>
        Assert.Equal(status, project.Run(arguments).Status);

    [Fact]
    public void Slurm_runs_the_unfinished_shards_and_the_merge()
    {
        LocalSlurm.SkipUnlessAvailable();
        using var slurm = new LocalSlurm();
        slurm.Start();
        var output = project.PathOf("it's $(touch x) `here`");
        string[] arguments = [project.Folder, "x", "--set", Bootstrap, "--set", "title=\"$HOME; 'quoted'\"", "--out"];
        Sandbox.Forage(["run", .. arguments, project.PathOf("local")]).Succeeded();
        Sandbox.Forage(["run", .. arguments, output, "--shard", "2/4"]).Succeeded();
        var submitted = Installed
            .Run(
                Installed.Program,
                ["submit", .. arguments, output, "--shards", "4", "--slurm", "time=5", "--wait"],
                slurm.Configuration
            )
            .Succeeded();
        Assert.Contains("Submitted shards 1,3-4", submitted.Output, StringComparison.Ordinal);
        Assert.Equal(project.Snapshot("local/x"), project.Snapshot($"{output}/x"));
        Assert.Equal(3, Directory.GetFiles($"{output}/_shards/x", "shard-*.log").Length);
    }
}
