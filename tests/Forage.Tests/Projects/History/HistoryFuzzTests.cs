using System.Text;
using Forage.Data.Files;
using Forage.Projects.History;
using Forage.Workbench;
using static Forage.Tests.Projects.History.Bench;

namespace Forage.Tests.Projects.History;

/// <summary>Seeded mutations of a history, made as those of <see cref="FuzzTests"/> are.</summary>
[Trait("Speed", "Slow")]
public sealed class HistoryFuzzTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public void A_damaged_history_is_listed_and_gives_the_right_bytes_or_none()
    {
        var run = bench.Run();
        var originals = run.Files.ToDictionary(file => file.Name, file => bench.Bytes(file.Name));
        string[] files =
        [
            .. Directory.GetFiles(bench.Project.PathOf(".forage-history/entries")),
            .. Directory.GetFiles(bench.Project.PathOf(".forage-history/files")).Order(StringComparer.Ordinal),
        ];
        var routes = new HistoryRoutes(bench.Workspace);
        for (var seed = 0; seed < 60 * FuzzTests.Rounds; seed++)
        {
            var path = files[seed % files.Length];
            var good = File.ReadAllText(path);
            File.WriteAllText(path, FuzzTests.Mutated(good, new Random(seed)));
            bench.List();
            MayRefuse(() => bench.Compare(run));
            foreach (var (file, bytes) in originals)
            {
                MayRefuse(() => Assert.Equal(bytes, routes.File(Request(new { id = run.Id, file }))));
            }

            File.WriteAllText(path, good);
        }

        Array.ForEach(files, path => File.WriteAllText(path, "{"));
        Assert.NotEqual(run.Id, bench.Run().Id);
        Assert.Equal(1, (int)bench.List()["damaged"]);
    }

    /// <summary>These get names that fit their bytes, so that they reach the code behind the hashes.</summary>
    [Fact]
    public void A_record_or_a_summary_of_any_shape_is_read_or_passed_over()
    {
        var run = bench.Run();
        var store = bench.Workspace.History.Store;
        var record = Encoding.UTF8.GetString(EntryFile.ToBytes(run));
        var summary = Encoding.UTF8.GetString(store.ReadContent(run.Run.SummarySha256));
        for (var seed = 0; seed < 100 * FuzzTests.Rounds; seed++)
        {
            var mutatedRecord = Encoding.UTF8.GetBytes(FuzzTests.Mutated(record, new Random(seed)));
            EntryFile.Parse(EntryFile.IdOf(run, mutatedRecord), mutatedRecord);

            var mutated = new InputFile("", Encoding.UTF8.GetBytes(FuzzTests.Mutated(summary, new Random(seed))));
            var entry = store.Write(run with { Run = run.Run with { SummarySha256 = mutated.Sha256 } }, [mutated]);
            bench.List();
            bench.Compare(entry, run).ToJsonString();
            if (entry.Id != run.Id)
            {
                store.Delete(entry);
            }
        }
    }

    private static void MayRefuse(Action action)
    {
        try
        {
            action();
        }
        catch (RefusalException refusal)
        {
            Assert.Contains("damaged", refusal.Message, StringComparison.Ordinal);
        }
    }
}
