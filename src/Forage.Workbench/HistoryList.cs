using System.Globalization;
using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Toml;
using Forage.Projects.History;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary>Lists a project's history for one request, the newest entry first.</summary>
internal sealed class HistoryList(Workspace workspace)
{
    /// <summary>How many entries are listed unless the request asks for more.</summary>
    private const int UsualCount = 40;

    /// <summary>As many stocks as a row of the list has room for.</summary>
    private const int MostStocks = 3;

    private readonly ProjectHistory history = workspace.History;
    private readonly Dictionary<string, TableNode?> keysById = [];

    /// <summary>What names an entry wherever it is shown.</summary>
    public static JsonObject Outline(HistoryEntry entry) =>
        new()
        {
            ["id"] = entry.Id,
            ["kind"] = EntryFile.NameOf(entry.Kind),
            ["time"] = entry.Time.ToString("O", CultureInfo.InvariantCulture),
            ["analysis"] = entry.Run?.Analysis,
            ["converged"] = entry.Run?.Converged,
            ["version"] = entry.Run?.Version,
            ["overrides"] = (entry.Run?.Overrides ?? []).ToJsonArray(),
        };

    /// <summary>The request may name an analysis, or ask for the entries that are no runs.</summary>
    public JsonObject Page(JsonObject request)
    {
        Dictionary<string, long> entrySizes = history.Store.EntrySizes();
        HistoryEntry[] all = [.. history.Entries()];
        HistoryEntry[] wanted = [.. all.Where(entry => IsWanted(entry, request))];
        int count = (int?)request["count"] ?? UsualCount;
        IEnumerable<string> analyses = all.Select(entry => entry.Run?.Analysis).OfType<string>().Distinct();
        return new JsonObject
        {
            ["entries"] = wanted.Take(count).ToJsonArray(entry => Describe(entry, all)),
            ["total"] = wanted.Length,
            ["analyses"] = analyses.Order(StringComparer.Ordinal).ToJsonArray(),
            ["damaged"] = Math.Max(0, entrySizes.Count - all.Length),
            ["folder"] = HistoryStore.FolderName,
            ["megabytes"] =
                (entrySizes.Values.Sum() + history.Store.ContentSizes().Values.Sum()) / (double)Limits.Megabyte,
            ["mostMegabytes"] = history.Pruning.MostBytes / Limits.Megabyte,
            ["mostEntries"] = history.Pruning.MostEntries,
        };
    }

    private static bool IsWanted(HistoryEntry entry, JsonObject request)
    {
        if (request.Flag("withoutRuns"))
        {
            return entry.Run is null;
        }

        return request["analysis"] is null || entry.Run?.Analysis == request.Text("analysis");
    }

    /// <summary>A stock's SSB in its last year, or its biomass if it has no ages.</summary>
    private static string LastSize(IGrouping<string, StockSeries> stock, SpeciesLegend legend)
    {
        StockSeries series = stock.FirstOrDefault(series => series.Quantity == Indicator.Ssb.Name) ?? stock.First();
        (int year, double tonnes) = series.ByYear.Last();
        string quantity = series.Quantity == Indicator.Ssb.Name ? "SSB" : "biomass";
        return $"{legend.NameOf(stock.Key)}: {quantity} {Figures.Amount(tonnes)} t in {year}";
    }

    private JsonObject Describe(HistoryEntry entry, HistoryEntry[] all)
    {
        JsonObject description = Outline(entry);
        description["files"] = entry.Files.ToJsonArray(file => file.Name);
        if (entry.Run is null)
        {
            return description;
        }

        HistoryEntry? previous = all.SkipWhile(other => other.Id != entry.Id)
            .Skip(1)
            .FirstOrDefault(other => other.Run?.Analysis == entry.Run.Analysis);
        description["previous"] = previous?.Id;
        description["changes"] = previous is null ? null : ChangesBetween(previous, entry).ToJsonArray();
        description["results"] = ResultsOf(entry).ToJsonArray();
        return description;
    }

    private List<string> ChangesBetween(HistoryEntry previous, HistoryEntry entry)
    {
        List<string> changes = [];
        if (KeysOf(previous) is { } before && KeysOf(entry) is { } after)
        {
            ChangedKeys keys = ChangedKeys.AcrossRenamings(before, after);
            changes.AddRange(keys.All.Select(keys.LabelOf).Distinct());
        }
        else if (previous.FileNamed(ProjectKeys.FileName) != entry.FileNamed(ProjectKeys.FileName))
        {
            changes.Add(ProjectKeys.FileName);
        }

        IEnumerable<KeptFile> tables = entry.Files.Where(file => file.Name != ProjectKeys.FileName);
        changes.AddRange(tables.Except(previous.Files).Select(file => file.Name));
        if (previous.Run?.Version != entry.Run?.Version)
        {
            changes.Add("the release of Forage");
        }

        return changes;
    }

    private List<string> ResultsOf(HistoryEntry entry)
    {
        IReadOnlyList<StockSeries> all = history.SummaryOf(entry)?.Series ?? [];
        IEnumerable<StockSeries> sizes = all.Where(series =>
            series.Quantity == Indicator.Ssb.Name || series.Quantity == Indicator.Biomass.Name
        );
        IGrouping<string, StockSeries>[] stocks = [.. sizes.GroupBy(series => series.Species)];
        SpeciesLegend legend = SpeciesLegend.Of(KeysOf(entry) ?? new TableNode(default, []));
        List<string> results = [.. stocks.Take(MostStocks).Select(stock => LastSize(stock, legend))];
        if (stocks.Length > MostStocks)
        {
            results.Add($"and {stocks.Length - MostStocks} more");
        }

        return results;
    }

    private TableNode? KeysOf(HistoryEntry entry)
    {
        if (!keysById.TryGetValue(entry.Id, out TableNode? keys))
        {
            keys = ProjectVersion.Of(history, entry).Root;
            keysById[entry.Id] = keys;
        }

        return keys;
    }
}
