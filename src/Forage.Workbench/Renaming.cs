using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Projects.Editing;
using Forage.Projects.Saving;

namespace Forage.Workbench;

/// <summary>
/// Works out what a species' new name does to a draft's tables, and makes sure that every analysis would still read
/// the same numbers. Nothing is written: the browser applies the change to its draft.
/// </summary>
internal sealed class Renaming(Workspace workspace, JsonNode draft, NameChange change)
{
    /// <summary>The heading that marks a table of parameters, whose names hold those of species.</summary>
    private const string ParameterHeading = "parameter";

    /// <summary>The tables that change, as a draft holds them.</summary>
    private readonly JsonObject tables = [];

    /// <summary>
    /// The files that name the species or may do so, and that cannot be changed, each with the reason.
    /// </summary>
    private readonly List<string> unchanged = [];

    /// <summary>The files that hold the new name already, for something else.</summary>
    private readonly List<string> clashes = [];

    public static JsonObject Plan(Workspace workspace, JsonObject request, CancellationToken cancellation)
    {
        JsonNode draft = request["draft"] ?? throw new RefusalException("The request has no draft.");
        var change = new NameChange(request.Text("from"), request.Text("to").Trim());
        return new Renaming(workspace, draft, change).Plan(cancellation);
    }

    /// <summary>The cells that can be read as names. A line with one cell is a title or a note.</summary>
    private static IEnumerable<JsonArray> LabelledRows(JsonNode sheet) =>
        sheet.Rows().Where(row => row.Count(cell => cell?.ToString() is { Length: > 0 }) > 1);

    private static IEnumerable<string> CellsOf(JsonNode sheet) =>
        LabelledRows(sheet).SelectMany(row => row.Select(cell => cell?.ToString() ?? ""));

    /// <summary>Whether a save would write a table of this name: one in plain text, outside the results.</summary>
    private static bool IsSavable(string name)
    {
        bool isText = Path.GetExtension(name).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".dat";
        return isText && !name.Split('/').Any(part => part is ResultFolder.UsualParent or ['.', _, ..]);
    }

    private JsonObject Plan(CancellationToken cancellation)
    {
        ProjectSettings before = Read(draft);
        string? refusal = FaultOfNames(before);
        if (refusal is null)
        {
            var renamer = new TomlRenamer(before.Catalogue, draft.Text("toml"), change);
            foreach (string file in renamer.Files)
            {
                ChangeFile(file);
            }

            refusal = FaultOfClashes() ?? FaultOfReading(before, renamer.Toml, cancellation);
        }

        return new JsonObject
        {
            ["refusal"] = refusal,
            ["tables"] = refusal is null ? tables : [],
            ["unchanged"] = unchanged.ToJsonArray(),
        };
    }

    private ProjectSettings Read(JsonNode someDraft)
    {
        var problems = new ProblemList();
        var request = new JsonObject { ["draft"] = someDraft.DeepClone() };
        return workspace.ReadDraft(request, problems) ?? throw RefusalException.Of(problems.All);
    }

    private string? FaultOfNames(ProjectSettings project)
    {
        IEnumerable<Key> kinds = project.Catalogue.Keys.Children.Where(key => key.Picks == NameLists.NewSpecies);
        string[] names = [.. kinds.SelectMany(kind => (project.Root[kind] as TableNode)?.Keys ?? [])];
        if (!names.Contains(change.From))
        {
            return $"There is no species {Names.Quote(change.From)}.";
        }

        if (Names.Fold(change.To).Length == 0 || change.To.Any(char.IsControl))
        {
            return "A name needs some visible characters.";
        }

        string? rival = Array.Find(names, name => name != change.From && Names.Match(name, change.To));
        return rival is null
            ? null
            : $"{Names.Quote(rival)} is taken. Letter case, spaces, dots and dashes do not tell names apart.";
    }

    private string? FaultOfClashes() =>
        clashes.Count == 0
            ? null
            : $"{Names.Quote(change.To)} already stands for something else in {string.Join(", ", clashes)}.";

    private string? FaultOfReading(ProjectSettings before, string toml, CancellationToken cancellation)
    {
        JsonObject allTables = draft.Members("tables").DeepClone().AsObject();
        foreach ((string file, JsonNode? table) in tables)
        {
            allTables[file] = table!.DeepClone();
        }

        ProjectSettings after = Read(new JsonObject { ["toml"] = toml, ["tables"] = allTables });
        string? difference = new InputReading(after, cancellation).DifferenceFrom(
            new InputReading(before, cancellation)
        );
        return difference is null ? null : $"With that name {difference}";
    }

    private void ChangeFile(string name)
    {
        try
        {
            if (draft.Members("tables")[name] is { } edited)
            {
                ChangeTable(name, edited.DeepClone());
            }
            else if (workspace.ReadTableFile(name) is { } file)
            {
                ChangeSavedFile(name, file);
            }
        }
        catch (RefusalException refusal)
        {
            unchanged.Add($"{name} was not searched for the name: {refusal.Message}");
        }
    }

    private void ChangeSavedFile(string name, InputFile file)
    {
        JsonNode[] sheets = [.. Sheets.Of(file).OfType<JsonNode>()];
        bool isWorkbook = Array.Exists(sheets, sheet => sheet["sheet"] is not null);
        if (!isWorkbook && sheets.Length == 1 && IsSavable(name))
        {
            var table = new JsonObject
            {
                ["hash"] = file.Sha256,
                ["separator"] = sheets[0]["separator"]?.DeepClone(),
                ["rows"] = sheets[0]["rows"]?.DeepClone(),
            };
            ChangeTable(name, table);
            return;
        }

        // The sheets are copies, which are changed only to find out whether they hold the name.
        if (Array.Exists(sheets, ChangeCells))
        {
            string reason = isWorkbook ? "is a workbook" : "is not a table that the workbench may write";
            unchanged.Add($"{name} names {change.From}, and {reason}.");
        }
    }

    private void ChangeTable(string name, JsonNode table)
    {
        bool holdsNewName = CellsOf(table).Any(cell => Names.Match(Labels.WithoutUnit(cell), change.To));
        if (!ChangeCells(table))
        {
            return;
        }

        tables[name] = table;
        if (holdsNewName && !Names.Match(change.From, change.To))
        {
            clashes.Add(name);
        }
    }

    /// <returns>Whether any cell changed.</returns>
    private bool ChangeCells(JsonNode sheet)
    {
        bool isOfParameters = CellsOf(sheet).Any(cell => Names.Match(cell, ParameterHeading));
        bool hasChanged = false;
        foreach (JsonArray row in LabelledRows(sheet))
        {
            for (int column = 0; column < row.Count; column++)
            {
                string cell = row[column]?.ToString() ?? "";
                string changed = isOfParameters ? change.InParameter(cell) : change.InCell(cell);
                if (changed != cell && !NumberText.LooksLikeNumber(cell))
                {
                    row[column] = changed;
                    hasChanged = true;
                }
            }
        }

        return hasChanged;
    }
}
