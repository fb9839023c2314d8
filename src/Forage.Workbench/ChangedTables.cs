using System.Text.Json.Nodes;
using Forage.Analyses;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Projects.History;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary>Tells how the tables of two versions of a project differ, cell by cell.</summary>
/// <param name="earlier">The earlier version.</param>
/// <param name="later">The later one.</param>
/// <param name="renamed">The species whose new names are no changes of the cells that hold them.</param>
internal sealed class ChangedTables(ProjectVersion earlier, ProjectVersion later, RenamedSpecies? renamed = null)
{
    /// <summary>Nobody reads more of one table, and the page would be slow.</summary>
    private const int MostCells = 2000;

    /// <summary>An entry that holds only tables has no keys, so those of the other side stand in.</summary>
    private readonly List<NamedFile> earlierNames = NamedFiles.In(earlier.Root ?? later.Root);
    private readonly List<NamedFile> laterNames = NamedFiles.In(later.Root ?? earlier.Root);
    private readonly SpeciesLegend legend = SpeciesLegend.Of(later.Root ?? earlier.Root ?? new TableNode(default, []));

    /// <summary>Those of the earlier version's files that differ in the later one.</summary>
    public JsonArray Of(IEnumerable<string> files)
    {
        var tables = new JsonArray();
        foreach (string file in files.Where(file => file != ProjectKeys.FileName))
        {
            InputFile? before = earlier.Read(file);
            foreach (string successor in SuccessorsOf(file))
            {
                InputFile? after = later.Read(successor);
                if (before is null || before.Sha256 != after?.Sha256)
                {
                    JsonNode table = Describe(file, successor, before, after);
                    tables.Add(table);
                }
            }
        }

        return tables;
    }

    /// <summary>The key of a quantity, without the key inside it that names its file.</summary>
    private static string[] QuantityOf(NamedFile file) =>
        file.Path is [.., string last] && last == SourceKeys.File.Name ? file.Path[..^1] : file.Path;

    /// <summary>The cells of each sheet by its name, which is empty for a text file. Null if it is no table.</summary>
    private static OrderedDictionary<string, Grid>? GridsOf(InputFile? file)
    {
        var problems = new ProblemList();
        Sheet[]? sheets = file is null ? null : SheetReader.Open(file, problems);
        OrderedDictionary<string, Grid> grids = [];
        foreach (Sheet sheet in sheets ?? [])
        {
            if (sheet.Read(problems) is { } grid)
            {
                grids[sheets!.Length == 1 ? "" : sheet.Name ?? ""] = grid;
            }
        }

        return sheets is null || problems.HasErrors ? null : grids;
    }

    private List<CellChange> CellsOf(
        OrderedDictionary<string, Grid> before,
        OrderedDictionary<string, Grid> after,
        Dimension[] dimensions
    )
    {
        var empty = new Grid("", [], Separator: default);
        List<CellChange> cells = [];
        foreach (string sheet in after.Keys.Union(before.Keys))
        {
            Grid earlierGrid = before.GetValueOrDefault(sheet, empty);
            Grid laterGrid = after.GetValueOrDefault(sheet, empty);
            if (renamed is { Changes.Count: > 0 })
            {
                // A name that was changed in forage.toml alone is still the old one in the later table too.
                earlierGrid = renamed.Apply(earlierGrid);
                laterGrid = renamed.Apply(laterGrid);
            }

            string prefix = sheet.Length == 0 ? "" : $"sheet {sheet}, ";
            List<CellChange> ofSheet = CellChanges.Between(earlierGrid, laterGrid, dimensions);
            cells.AddRange(ofSheet.Select(cell => cell with { Row = prefix + cell.Row }));
        }

        return cells;
    }

    private static JsonArray RowOf(CellChange cell) => new(cell.Row, cell.Column, cell.Before, cell.After);

    /// <summary>
    /// The files that stand in the place of one: itself while any key names it, and any other that one of its keys has
    /// come to name, as after an upload. None if its keys are gone, which their own changes show.
    /// </summary>
    private string[] SuccessorsOf(string file)
    {
        string[][] keys = KeysNaming(file);
        if (keys.Length == 0)
        {
            return [file];
        }

        HashSet<string> namedBefore =
        [
            .. earlierNames.Where(named => IsAmong(keys, named)).Select(named => named.Name),
        ];
        IEnumerable<string> namedAfter = laterNames.Where(named => IsAmong(keys, named)).Select(named => named.Name);
        IEnumerable<string> replacements = namedAfter.Except(namedBefore);
        bool isStillNamed = laterNames.Exists(named => named.Name == file);
        return isStillNamed ? [file, .. replacements] : [.. replacements];

        static bool IsAmong(string[][] keys, NamedFile named) => keys.Any(key => key.SequenceEqual(QuantityOf(named)));
    }

    private string[][] KeysNaming(string file) =>
        [.. earlierNames.Where(named => named.Name == file).Select(QuantityOf)];

    private JsonObject Describe(string file, string successor, InputFile? before, InputFile? after)
    {
        string[][] keys = KeysNaming(file);
        IEnumerable<Key?> declarations = keys.Select(key => ModelCatalogue.All.Keys.KeysAlong(key).LastOrDefault());
        Dimension[] dimensions = [.. declarations.OfType<QuantityKey>().SelectMany(key => key.Dimensions).Distinct()];

        OrderedDictionary<string, Grid>? earlierGrids = GridsOf(before);
        OrderedDictionary<string, Grid>? laterGrids = GridsOf(after);
        List<CellChange>? cells = null;
        if (earlierGrids is not null && laterGrids is not null)
        {
            cells = CellsOf(earlierGrids, laterGrids, dimensions);
        }

        return new JsonObject
        {
            ["file"] = file,
            ["laterFile"] = successor,
            ["subjects"] = keys.Select(key => ChangedKeys.LabelOf(key, legend)).Distinct().ToJsonArray(),
            ["hasEarlier"] = earlierGrids is not null,
            ["hasLater"] = laterGrids is not null,
            ["count"] = cells?.Count ?? 0,
            ["cells"] = (cells ?? []).Take(MostCells).ToJsonArray(RowOf),
        };
    }
}
