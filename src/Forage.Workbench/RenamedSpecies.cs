using Forage.Analyses;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Projects.Editing;
using Forage.Projects.History;

namespace Forage.Workbench;

/// <summary>
/// The species that have another name in a later version of a project, and the earlier version under those names. A
/// species counts as renamed if one that is gone and one that is new share most of their settings.
/// </summary>
internal sealed class RenamedSpecies
{
    private RenamedSpecies(List<KeyChange> changes) => Changes = changes;

    /// <summary>Each has the species' later key as its path, and its two names as its values.</summary>
    public List<KeyChange> Changes { get; }

    private IEnumerable<NameChange> Names =>
        Changes.Select(change => new NameChange(((TextNode)change.Before!).Value, change.Path[^1]));

    public static RenamedSpecies Between(TableNode? earlier, TableNode? later)
    {
        List<KeyChange> changes = [];
        foreach (Key kind in ModelCatalogue.All.Keys.Children.Where(key => key.Picks == NameLists.NewSpecies))
        {
            if (earlier?[kind] is TableNode before && later?[kind] is TableNode after)
            {
                changes.AddRange(Among(kind, before, after));
            }
        }

        return new RenamedSpecies(changes);
    }

    public TableNode Apply(TableNode project)
    {
        if (Changes.Count == 0)
        {
            return project;
        }

        string toml = string.Join('\n', Lines(project, path: []));
        foreach (NameChange change in Names)
        {
            toml = new TomlRenamer(ModelCatalogue.All, toml, change).Toml;
        }

        return ProjectVersion.Parse(toml) ?? project;
    }

    public RunSummary? Apply(RunSummary? summary) =>
        summary is null ? null : summary with { Series = [.. summary.Series.Select(Renamed)] };

    public Grid Apply(Grid grid)
    {
        string Renamed(string cell) => Names.Aggregate(cell, (text, change) => change.InCell(text));

        return grid with
        {
            Rows = [.. grid.Rows.Select(row => row with { Cells = Array.ConvertAll(row.Cells, Renamed) })],
        };
    }

    private static IEnumerable<KeyChange> Among(Key kind, TableNode before, TableNode after)
    {
        List<string> added = [.. after.Keys.Except(before.Keys)];
        foreach (string gone in before.Keys.Except(after.Keys))
        {
            double LikenessTo(string name) => Likeness(before[gone]!, after[name]!);

            string? successor = added.Where(name => LikenessTo(name) > 0.5).MaxBy(LikenessTo);
            if (successor is not null)
            {
                added.Remove(successor);
                yield return new KeyChange([kind.Name, successor], Key.Of(gone), Key.Of(successor));
            }
        }
    }

    /// <summary>The share of the settings of the larger of two species that the other has too.</summary>
    private static double Likeness(Node first, Node second)
    {
        string[] ofFirst = [.. Lines(first, path: [])];
        string[] ofSecond = [.. Lines(second, path: [])];
        return ofFirst.Intersect(ofSecond).Count() / (double)Math.Max(ofFirst.Length, ofSecond.Length);
    }

    /// <summary>Keys as TOML, a line for each. A table in braces stays whole, since it means more in a set.</summary>
    private static IEnumerable<string> Lines(Node node, string[] path)
    {
        bool opens = node is TableNode { Entries.Count: > 0 } table && (!table.IsInline || path.Length == 0);
        return opens
            ? ((TableNode)node).Entries.SelectMany(entry => Lines(entry.Value, [.. path, entry.Key]))
            : [$"{TomlText.Key(path)} = {TomlText.Value(node)}"];
    }

    private StockSeries Renamed(StockSeries series)
    {
        string species = Names.FirstOrDefault(change => change.From == series.Species)?.To ?? series.Species;
        var renamed = new StockSeries(species, series.Quantity) { FirstForecastYear = series.FirstForecastYear };
        foreach ((int year, double value) in series.ByYear)
        {
            renamed.ByYear[year] = value;
        }

        return renamed;
    }
}
