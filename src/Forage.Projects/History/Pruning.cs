using Forage.Data;

namespace Forage.Projects.History;

/// <summary>Keeps a history within its limits, by deleting its oldest entries and what only they need.</summary>
/// <param name="MostBytes">The size of all its files together.</param>
/// <param name="MostEntries">
/// The number of runs, and again of other entries. They are counted apart, so that a script that makes many runs does
/// not push out the only copy of a table.
/// </param>
internal sealed record Pruning(long MostBytes, int MostEntries)
{
    public static readonly Pruning Usual = new(Limits.HistoryBytes, Limits.HistoryEntries);

    /// <summary>A full history is cut to this share of its limits, so that few runs need read all of it.</summary>
    private const double ShareLeft = 0.9;

    /// <param name="store">The history.</param>
    /// <param name="newest">The entry that was just written. It stays even if the clock has been set back.</param>
    public void Apply(HistoryStore store, HistoryEntry newest)
    {
        Dictionary<string, long> entrySizes = store.EntrySizes();
        Dictionary<string, long> contentSizes = store.ContentSizes();
        long bytes = entrySizes.Values.Sum() + contentSizes.Values.Sum();
        int runs = entrySizes.Keys.Count(EntryFile.IsOfRun);
        int others = entrySizes.Count - runs;
        if (bytes <= MostBytes && Math.Max(runs, others) <= MostEntries)
        {
            return;
        }

        IEnumerable<string> olderIds = entrySizes.Keys.Where(id => id != newest.Id);
        IEnumerable<HistoryEntry?> older = olderIds.OrderDescending(StringComparer.Ordinal).Select(store.ReadEntry);
        List<HistoryEntry> newestFirst = [newest, .. older.OfType<HistoryEntry>()];
        List<HistoryEntry> staying = WithinCount(newestFirst);
        if (bytes > MostBytes)
        {
            staying = WithinSize(staying, entrySizes, contentSizes);
        }

        Delete(store, [.. newestFirst.Except(staying)], staying);
    }

    /// <summary>An entry goes before its contents, so that none is left that names a missing file.</summary>
    private static void Delete(HistoryStore store, HistoryEntry[] leaving, List<HistoryEntry> staying)
    {
        HashSet<string> needed = [.. staying.SelectMany(entry => entry.Contents)];
        foreach (HistoryEntry entry in leaving)
        {
            store.Delete(entry);
        }

        foreach (string hash in leaving.SelectMany(entry => entry.Contents).Except(needed))
        {
            store.DeleteContent(hash);
        }
    }

    private List<HistoryEntry> WithinCount(List<HistoryEntry> newestFirst)
    {
        int left = (int)Math.Ceiling(MostEntries * ShareLeft);
        IEnumerable<HistoryEntry> surplus = newestFirst
            .GroupBy(entry => entry.Kind == EntryKind.Run)
            .Where(group => group.Count() > MostEntries)
            .SelectMany(group => group.Skip(left));
        return [.. newestFirst.Except(surplus)];
    }

    private List<HistoryEntry> WithinSize(
        List<HistoryEntry> newestFirst,
        Dictionary<string, long> entrySizes,
        Dictionary<string, long> contentSizes
    )
    {
        List<HistoryEntry> staying = [];
        HashSet<string> counted = [];
        long bytes = 0;
        foreach (HistoryEntry entry in newestFirst)
        {
            bytes += entrySizes.GetValueOrDefault(entry.Id);
            bytes += entry.Contents.Where(counted.Add).Sum(hash => contentSizes.GetValueOrDefault(hash));
            if (staying.Count > 0 && bytes > MostBytes * ShareLeft)
            {
                break;
            }

            staying.Add(entry);
        }

        return staying;
    }
}
