using System.Globalization;
using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Projects.Editing;

namespace Forage.Workbench;

/// <summary>
/// Plans the edits of a grid of ranks or overlaps. A number that has a cell of its own, in a text file that nothing
/// else reads, is changed there. Otherwise the prey gets numbers of its own, which take the place of the table's.
/// </summary>
internal sealed class DietEdits
{
    private readonly DraftWeb web;
    private readonly WrittenDiet diet;
    private readonly DietGrid grid;
    private readonly PlannedEdits plan;
    private readonly JsonObject editedTables;

    private DietEdits(DraftWeb web, JsonObject request)
    {
        this.web = web;
        diet = web.DietOf(request.Text("predator"));
        grid = new DietGrid(web, diet, request.Flag("isOverlap"));
        plan = new PlannedEdits(web.Project);
        editedTables = request["draft"]?.Members("tables") ?? [];
    }

    /// <summary>
    /// The request has <c>predator</c>, <c>isOverlap</c> and <c>cells</c>. Each of those has <c>prey</c>,
    /// <c>season</c>, <c>class</c> and <c>typed</c>.
    /// </summary>
    public static JsonObject Plan(DraftWeb web, JsonObject request)
    {
        var edits = new DietEdits(web, request);
        Change[] changes = [.. request.Items("cells").OfType<JsonNode>().Select(edits.ReadChange)];
        if (!edits.grid.IsWritten && edits.grid.Key.Default is { } fallback)
        {
            // The other prey keep the default.
            edits.plan.Set(edits.grid.Path, fallback.ToJson());
        }

        foreach (IGrouping<string, Change> ofPrey in changes.GroupBy(change => change.Prey))
        {
            edits.ChangePrey(ofPrey.Key, [.. ofPrey]);
        }

        return edits.plan.Finish();
    }

    private static string TextOf(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static int CountReaders(Node node, string file) =>
        node switch
        {
            TextNode text => text.Value.Replace('\\', '/') == file ? 1 : 0,
            TableNode table => table.Entries.Sum(entry => CountReaders(entry.Value, file)),
            _ => 0,
        };

    private static bool HasDecimalCommas(JsonNode table)
    {
        IEnumerable<string> cells = table.Rows().SelectMany(row => row).Select(cell => cell?.ToString() ?? "");
        return cells.Any(cell => cell.Contains(',', StringComparison.Ordinal) && NumberText.LooksLikeNumber(cell));
    }

    private Change ReadChange(JsonNode cell)
    {
        string prey = cell.Text("prey");
        int season = (int?)cell["season"] ?? 1;
        int predatorClass = (int?)cell["class"] ?? -1;
        web.IndexOfPrey(prey);
        if (diet.Classes is null || !grid.Seasons.Contains(season) || !grid.Classes.Contains(predatorClass))
        {
            throw new RefusalException($"The grid of {diet.Name} has no such cell.");
        }

        return new Change(prey, season, predatorClass, ReadNumber(cell.Text("typed").Trim()));
    }

    private double ReadNumber(string typed)
    {
        if (FieldValue.Parse("number", typed) is not NumberNode { Value: >= 0 and < Bounds.Huge } number)
        {
            throw new RefusalException($"{Names.Quote(typed)} is not a number of 0 or more, such as 1 or 0.5.");
        }

        double value = number.Value;
        if (grid.Key == FeedingKeys.Ranks && value != 0 && (value < 1 || value > grid.ListedCount))
        {
            throw new RefusalException(
                $"{typed} cannot be a rank. Ranks run from 1, the favourite, to {grid.ListedCount}; 0 is not eaten."
            );
        }

        bool isWilliamsons = diet.Feeding?.Choice(FeedingKeys.OverlapIndex) == "williamson";
        if (grid.Key == FeedingKeys.Overlap && value > 1 && !isWilliamsons)
        {
            throw new RefusalException($"{typed} cannot be an overlap, which runs from 0 to 1.");
        }

        return value;
    }

    private void ChangePrey(string prey, Change[] changes)
    {
        Datum?[] cells = Array.ConvertAll(changes, change => grid.CellOf(prey, change.Season, change.Class));
        string? file = grid.FileOf(prey)?.Replace('\\', '/');
        if (file is null || cells.Contains(null) || CountReaders(web.Project.Root, file) > 1)
        {
            WriteOwnNumbers(prey, changes);
            return;
        }

        JsonNode table = plan.Tables[file] ??= LoadTable(file);
        char decimalMark = HasDecimalCommas(table) ? ',' : '.';
        foreach ((Change change, Datum? datum) in changes.Zip(cells))
        {
            CellAddress cell = datum!.Value.Cell!.Value;
            table["rows"]![cell.Row - 1]![cell.Column] = TextOf(change.Value).Replace('.', decimalMark);
        }
    }

    /// <summary>A table as the draft has it, with the hash that its file had when it was read.</summary>
    private JsonObject LoadTable(string name)
    {
        var problems = new ProblemList();
        InputFile file = web.Project.Files.Read(name, Limits.TableBytes, new Place(name), problems)
            ?? throw RefusalException.Of(problems.All);
        JsonNode sheet = Sheets.Of(file)[0]!;
        return new JsonObject
        {
            ["hash"] = editedTables[name] is { } edited ? (string?)edited["hash"] : file.Sha256,
            ["separator"] = sheet["separator"]!.DeepClone(),
            ["rows"] = sheet["rows"]!.DeepClone(),
        };
    }

    private void WriteOwnNumbers(string prey, Change[] changes)
    {
        // Cells that were blank take the first number given, since a list can have no gaps.
        double[][] rows = Array.ConvertAll(grid.ValuesOf(prey), row =>
            Array.ConvertAll(row, value => double.IsNaN(value) ? changes[0].Value : value)
        );
        foreach (Change change in changes)
        {
            rows[change.Season - grid.Seasons.First][change.Class - grid.Classes.First] = change.Value;
        }

        plan.Set(grid.PathOf(prey), ShortestForm(prey, rows));
    }

    /// <summary>A number or a list where one will do, and otherwise a new table.</summary>
    private JsonNode ShortestForm(string prey, double[][] rows)
    {
        if (rows.All(row => row.SequenceEqual(rows[0])))
        {
            return DietGrid.NumberOrList(rows[0]);
        }

        if (rows.All(row => row.Distinct().Count() == 1))
        {
            return new JsonObject { [SourceKeys.Value] = rows.ToJsonArray(row => row[0]), [SourceKeys.By] = "season" };
        }

        string file = FreeFileName($"{diet.Name} {prey} {grid.Key.Name}");
        plan.Tables[file] = NewTable(rows);
        return new JsonObject { [SourceKeys.File] = file };
    }

    private JsonObject NewTable(double[][] values)
    {
        List<string[]> rows =
        [
            ["season", diet.IsStock ? "age" : "class", "value"],
        ];
        foreach ((int season, double[] row) in grid.Seasons.Zip(values))
        {
            foreach ((int predatorClass, double value) in grid.Classes.Zip(row))
            {
                rows.Add([TextOf(season), TextOf(predatorClass), TextOf(value)]);
            }
        }

        return new JsonObject
        {
            ["hash"] = null,
            ["separator"] = ",",
            ["rows"] = rows.ToJsonArray(row => row.ToJsonArray()),
        };
    }

    private string FreeFileName(string subject)
    {
        string stem = $"data/{FileNames.Slug(subject)}";
        string file = $"{stem}.csv";
        for (int copy = 2; web.Project.Files.Has(file) || plan.Tables.ContainsKey(file); copy++)
        {
            file = $"{stem}-{copy}.csv";
        }

        return file;
    }

    private sealed record Change(string Prey, int Season, int Class, double Value);
}
