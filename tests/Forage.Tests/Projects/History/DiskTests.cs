using System.Text;
using Forage.Workbench;
using static Forage.Tests.Projects.History.Bench;

namespace Forage.Tests.Projects.History;

/// <summary>The workbench beside other programs that change the project's files or hold them open.</summary>
public sealed class DiskTests : IDisposable
{
    private static readonly string[] Vpa = ["vpa"];

    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_change_is_seen_although_the_size_and_the_time_of_the_file_stay()
    {
        var watch = new DiskWatch(bench.Workspace);
        var request = Request(new { toml = bench.Project.Read(Toml) });
        watch.Look(request);
        var written = File.GetLastWriteTimeUtc(bench.Project.PathOf(Catch));
        bench.Project.Replace(Catch, "15.66", "15.67");
        File.SetLastWriteTimeUtc(bench.Project.PathOf(Catch), written);
        Assert.Equal(HashOf(bench.Bytes(Catch)), (string)watch.Look(request)["hashes"][Catch]);
    }

    [Theory]
    [InlineData(Toml, "m1 = 0.3", "m1 = 0.2")]
    [InlineData(Catch, "15.66", "16")]
    public void A_run_is_refused_if_a_file_is_not_the_one_that_the_page_shows(string file, string from, string to)
    {
        var shown = new Dictionary<string, string> { [file] = HashOf(bench.Bytes(file)) };
        bench.Project.Replace(file, from, to);
        using var runs = new Runs(bench.Workspace);
        var refusal = Assert.Throws<RefusalException>(() => runs.Start(Request(new { analyses = Vpa, shown })));
        Assert.StartsWith($"{file} changed on disk", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_draft_that_cannot_run_is_refused_before_anything_is_written()
    {
        var before = bench.Project.Snapshot();
        var draft = new { toml = Edited("m1 = 0.3", "m1 = -1") };
        using var runs = new Runs(bench.Workspace);
        Assert.Throws<RefusalException>(() => runs.Try(Request(new { analyses = Vpa, draft })));
        Assert.Equal(before, bench.Project.Snapshot());
    }

    [Fact]
    public void Only_a_key_that_both_changed_conflicts_and_a_merge_keeps_the_rest_of_both()
    {
        var start = bench.Project.Read(Toml);
        var mine = Edited("m1 = 0.3", "m1 = 0.5");
        bench.Project.Replace(Toml, "gut_fullness = 0.02 ", "gut_fullness = 0.04 ");
        var expected = Edited("m1 = 0.3", "m1 = 0.5");
        bench.Project.Replace(Toml, "m1 = 0.3", "m1 = 0.2");

        var routes = new DiskRoutes(bench.Workspace);
        var request = new
        {
            @base = start,
            toml = mine,
            draft = new { toml = mine },
            files = Array.Empty<string>(),
        };
        var keys = routes.Changes(Request(request))["keys"].AsArray();
        Assert.Equal(
            [("species.herring.m1", true), ("biomass_predators.cod.feeding.gut_fullness", false)],
            keys.Select(key => ((string)key["key"], (bool)key["conflicts"]))
        );
        Assert.Equal(expected, (string)routes.Merge(Request(request))["toml"]);
    }

    [Theory]
    [InlineData("a = 1\nb = 9\n", "a = 2\nb = 11 # why\n", false, "a = 1\nb = 11 # why\n", 0)]
    [InlineData("a = 1\nb = 9\n", "a = 3\nb = 9\n", false, "a = 3\nb = 9\n", 0)]
    [InlineData("a = 1\nb = 9\n", "a = 3\nb = 11\n", true, "a = 1\nb = 11\n", 1)]
    [InlineData("a = 1\nb = 9\n", "", false, "a = 1\nb = 9\n", 0)]
    [InlineData("a = ", "a = 2\nb = 11\n", false, "a = ", 1)]
    public void A_step_of_Undo_keeps_an_outside_change_or_names_it(
        string toml,
        string after,
        bool yields,
        string expected,
        int lostCount
    )
    {
        var outside = new[]
        {
            new
            {
                before = "a = 2\nb = 9\n",
                after,
                yields,
            },
        };
        var step = UndoSteps.Prepare(
            Request(
                new
                {
                    toml,
                    outside,
                    shown = after,
                }
            )
        );
        Assert.Equal(expected, (string)step["toml"]);
        Assert.Equal(lostCount, step["lost"].AsArray().Count);
    }

    [Fact]
    public void A_save_leaves_the_bytes_of_an_unedited_project_file_alone()
    {
        var toml = bench.Project.Read(Toml).ReplaceLineEndings("\n");
        File.WriteAllText(bench.Project.PathOf(Toml), toml, Encoding.Unicode);
        var before = bench.Bytes(Toml);
        bench.Workspace.Save(bench.Workspace.FilesOf(Request(new { toml, hash = HashOf(before) })));
        Assert.Equal(before, bench.Bytes(Toml));
        Assert.Empty(bench.Entries);
    }

    /// <summary>Excel opens a file for writing, and lets others only read it.</summary>
    [Fact]
    public void Inputs_and_results_that_Excel_has_open_are_read()
    {
        var run = bench.Run();
        using var input = HoldAsExcelDoes(Catch);
        using var result = HoldAsExcelDoes("results/vpa/summary.csv");
        Assert.NotNull(bench.Workspace.ReadTableFile(Catch));
        Assert.NotNull(
            new DiskWatch(bench.Workspace).Look(Request(new { toml = bench.Project.Read(Toml) }))["hashes"][Catch]
        );
        Assert.True((bool)bench.Compare(run)["effects"]["hasLater"]);
    }

    [Fact]
    public void A_table_that_another_program_has_locked_is_named_and_nothing_is_saved()
    {
        var before = bench.Project.Snapshot();
        var tables = new Dictionary<string, object> { [Catch] = new { hash = HashOf(bench.Bytes(Catch)) } };
        var draft = Request(
            new
            {
                toml = Edited("m1 = 0.3", "m1 = 0.5"),
                hash = HashOf(bench.Bytes(Toml)),
                tables,
            }
        );
        using (new FileStream(bench.Project.PathOf(Catch), FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            var failure = Assert.Throws<IOException>(() => bench.Workspace.Save(bench.Workspace.FilesOf(draft)));
            Assert.StartsWith($"{Catch} cannot be replaced", failure.Message, StringComparison.Ordinal);
        }

        Assert.Equal(before, bench.Project.Snapshot());
    }

    private FileStream HoldAsExcelDoes(string file) =>
        new(bench.Project.PathOf(file), FileMode.Open, FileAccess.ReadWrite, FileShare.Read);

    private string Edited(string from, string to) =>
        bench.Project.Read(Toml).Replace(from, to, StringComparison.Ordinal);
}
