using System.Text;
using Forage.Data.Files;
using Forage.Projects;
using Forage.Projects.History;
using Forage.Reports;
using Forage.Workbench;
using static Forage.Tests.Projects.History.Bench;

namespace Forage.Tests.Projects.History;

/// <summary>What the history keeps, what it gives back, and what it deletes.</summary>
public sealed class KeepingTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_run_keeps_the_bytes_that_it_read_although_the_file_changes_before_it_ends()
    {
        var read = bench.Bytes(Catch);
        var cancellation = TestContext.Current.CancellationToken;
        var result = Project.Open(bench.Project.Folder).Prepare("vpa", cancellation).Run(null, cancellation);
        bench.Project.Write(Catch, "changed");
        ResultWriter.Save(result, bench.Project.PathOf("results"), withWorkbook: false, cancellation);
        Assert.Equal(read, bench.Workspace.History.Read(bench.Entries[0].FileNamed(Catch)).Bytes);
    }

    [Fact]
    public void Equal_files_are_stored_once_and_a_run_with_out_stays_out()
    {
        bench.Run();
        var stored = bench.Project.Snapshot(".forage-history/files");
        bench.Run("--out", bench.Project.PathOf("results") + "/");
        bench.Run("--out", bench.Project.PathOf("elsewhere"));
        Assert.Equal(2, bench.Entries.Length);
        Assert.Equal(stored, bench.Project.Snapshot(".forage-history/files"));
    }

    [Fact]
    public void A_table_that_was_never_run_comes_back_byte_for_byte_and_so_does_the_one_that_it_replaces()
    {
        byte[] original = Encoding.Latin1.GetBytes("# Größe\r\nyear;0\r\n2010; 1,50\r\n");
        File.WriteAllBytes(bench.Project.PathOf(Catch), original);
        bench.Save(Catch, "year,0\n2010,2\n");

        bench.Restore(bench.Entries[0], Catch);
        Assert.Equal(original, bench.Bytes(Catch));

        Assert.Equal(EntryKind.Restore, bench.Entries[0].Kind);
        bench.Restore(bench.Entries[0], Catch);
        Assert.Equal("year,0\n2010,2\n", bench.Project.Read(Catch));
    }

    [Fact]
    public void A_run_is_restored_whole_after_its_files_were_deleted()
    {
        var (toml, table) = (bench.Bytes(Toml), bench.Bytes(Catch));
        var run = bench.Run();
        Directory.Delete(bench.Project.PathOf("data"), recursive: true);
        File.Delete(bench.Project.PathOf(Toml));
        var files = bench.Compare(run)["files"].AsArray().Select(file => (string)file["file"]);
        bench.Restore(run, [.. files]);
        Assert.Equal(toml, bench.Bytes(Toml));
        Assert.Equal(table, bench.Bytes(Catch));
    }

    [Fact]
    public void A_damaged_copy_restores_nothing_and_the_next_run_keeps_a_sound_one()
    {
        var table = bench.Bytes(Catch);
        var run = bench.Run();
        File.WriteAllText(bench.PathOfKept(table), "year,0\n2010,666\n");
        var edited = bench.Project.Replace(Toml, "m1 = 0.3", "m1 = 0.4").Read(Toml);

        var refusal = Assert.Throws<RefusalException>(() => bench.Restore(run, Toml, Catch));
        Assert.Contains("damaged", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(edited, bench.Project.Read(Toml));
        Assert.Equal(table, bench.Bytes(Catch));

        bench.Run();
        Assert.Equal(table, File.ReadAllBytes(bench.PathOfKept(table)));
        Assert.Equal("year,0\n2010,666\n", File.ReadAllText(bench.PathOfKept(table) + ".damaged-1"));
    }

    [Fact]
    public void A_history_that_cannot_be_written_stops_no_run_and_no_save()
    {
        bench.Project.Write(".forage-history", "mine");
        bench.Project.Run("vpa").Succeeded().Said("warning", "not in the history");
        var original = bench.Bytes(Catch);
        var reply = bench.Save(Catch, "year,0\n");
        Assert.Contains("could not keep", (string)reply["warning"], StringComparison.Ordinal);
        Assert.Equal(original, Convert.FromBase64String((string)reply["replaced"][Catch]["data"]));
        Assert.Equal("mine", bench.Project.Read(".forage-history"));
    }

    [Fact]
    public void Nothing_is_restored_if_the_present_file_cannot_be_kept()
    {
        bench.Save(Catch, "year,0\n");
        using (var large = File.Create(bench.Project.PathOf(Catch)))
        {
            large.SetLength(33 * 1024 * 1024);
        }

        Assert.Throws<RefusalException>(() => bench.Restore(bench.Entries[0], Catch));
        Assert.Equal(33 * 1024 * 1024, new FileInfo(bench.Project.PathOf(Catch)).Length);
    }

    [Fact]
    public void A_table_outside_the_project_is_kept_but_not_written()
    {
        using var outside = new Sandbox().Write("catch.csv", bench.Project.Read(Catch));
        var name = outside.PathOf("catch.csv").Replace('\\', '/');
        var run = bench.Run("--set", $"species.herring.catch.file='{name}'");
        outside.Write("catch.csv", "theirs");
        Assert.NotNull(run.FileNamed(name));
        Assert.Throws<RefusalException>(() => bench.Restore(run, name));
        Assert.Equal("theirs", outside.Read("catch.csv"));
    }

    [Fact]
    public void The_oldest_go_first_and_shared_files_and_those_of_the_user_stay()
    {
        const int Limit = 50_000;
        var history = new ProjectHistory(bench.Project.Folder) { Pruning = new Pruning(Limit, MostEntries: 100) };
        var shared = new InputFile("shared.csv", [1, 2, 3]);
        string[] usersFiles = ["notes.txt", "entries/mine.json", $"files/{new string('a', 64)}"];
        Array.ForEach(usersFiles, file => bench.Project.Write($".forage-history/{file}", "mine"));
        for (byte version = 1; version <= 12; version++)
        {
            history.AddReplaced(
                EntryKind.Save,
                [shared, new InputFile(Catch, [.. Enumerable.Repeat(version, 10_000)])]
            );
            var files = new DirectoryInfo(bench.Project.PathOf(".forage-history")).GetFiles(
                "*",
                SearchOption.AllDirectories
            );
            Assert.InRange(files.Sum(file => file.Length), 0, Limit);
        }

        // Four files of 10,000 bytes fit with their records, and five do not.
        Assert.Equal([12, 11, 10, 9], bench.Entries.Select(entry => (int)history.Read(entry.Files[1]).Bytes[0]));
        Assert.Equal(shared.Bytes, history.Read(bench.Entries[^1].Files[0]).Bytes);
        Assert.All(usersFiles, file => Assert.Equal("mine", bench.Project.Read($".forage-history/{file}")));
        Assert.Throws<IOException>(() => history.AddReplaced(EntryKind.Save, [new(Catch, new byte[Limit + 1])]));
    }

    [Fact]
    public void Runs_and_saves_are_counted_apart()
    {
        var run = bench.Run();
        var history = new ProjectHistory(bench.Project.Folder) { Pruning = Pruning.Usual with { MostEntries = 2 } };
        for (byte version = 1; version <= 4; version++)
        {
            history.AddReplaced(EntryKind.Save, [new InputFile(Catch, [version])]);
        }

        Assert.Equal([EntryKind.Save, EntryKind.Save, EntryKind.Run], bench.Entries.Select(entry => entry.Kind));
        Assert.All(run.Files, file => Assert.NotNull(history.Read(file)));
        Assert.False(File.Exists(bench.PathOfKept([2])));
    }
}
