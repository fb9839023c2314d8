using System.Text;
using System.Text.Json.Nodes;
using Forage.Analyses;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Editing;
using Forage.Projects.Templates;

namespace Forage.Workbench;

/// <summary>Opens, edits and saves the project's keys and tables.</summary>
internal sealed class EditingRoutes(Workspace workspace)
{
    /// <summary>The kind of edit that gives the species at its path the name that was typed.</summary>
    private const string RenameKind = "rename";

    /// <summary>A table that may hold more keys than this is too long for one line.</summary>
    private const int MostInlineKeys = 6;

    /// <summary>The saved project, if there is one, and all that the browser needs to build its forms.</summary>
    public JsonObject Open()
    {
        InputFile? file = workspace.ReadProjectFile();
        var reply = new JsonObject();
        if (file is not null)
        {
            var problems = new ProblemList();
            string toml = TextDecoder.Decode(file, problems) ?? throw RefusalException.Of(problems.All);
            reply = Describe(toml);
        }

        reply["hash"] = file?.Sha256;
        reply["name"] = Path.GetFileName(Path.TrimEndingDirectorySeparator(workspace.Folder));
        reply["schema"] = KeySchema.Of(ModelCatalogue.All.Keys);
        reply["models"] = AnalysisOutlines.OfModels(ModelCatalogue.All);
        reply["examples"] = ProjectTemplates.Examples.ToJsonArray();
        return reply;
    }

    /// <summary>Applies edits to the text of a draft, and gives the new text with its keys.</summary>
    public JsonObject Edit(JsonObject request)
    {
        string toml = request.Text("toml");
        foreach (JsonNode edit in request.Items("edits").OfType<JsonNode>())
        {
            string[] path = edit.Texts("path");
            if (path.Length is 0 or > Limits.Nesting)
            {
                throw new RefusalException("An edit needs a key.");
            }

            if (edit["kind"]?.ToString() == RenameKind)
            {
                toml = Renamed(toml, new NameChange(path[^1], edit.Text("typed").Trim()));
                continue;
            }

            Node? value = ValueOf(edit);
            toml = TomlEditor.Set(value is null ? toml : WithHeaders(toml, path), path, value);
        }

        // Text that is typed as a whole comes without edits, and must stay as it is typed.
        if (request.Items("edits").Count > 0 && Parse(toml) is { } edited)
        {
            toml = new OutdatedAssumptions(edited).ApplyTo(toml);
        }

        return Describe(toml);
    }

    /// <summary>The sheets of a table file with its hash; none if it does not exist.</summary>
    public JsonObject Table(JsonObject request)
    {
        InputFile? file = workspace.ReadTableFile(request.Text("file"));
        return new JsonObject { ["hash"] = file?.Sha256, ["sheets"] = file is null ? [] : Sheets.Of(file) };
    }

    public JsonObject Save(JsonObject request)
    {
        JsonNode draft = request["draft"] ?? throw new RefusalException("The request has no draft.");
        return workspace.Save(workspace.FilesOf(draft));
    }

    private static TableNode? Parse(string toml) => new TomlReader(_ => default, new ProblemList()).Read(toml);

    private static string Renamed(string toml, NameChange change)
    {
        string? renamed = null;
        if (Parse(toml) is { } project)
        {
            renamed = new TomlRenamer(ModelCatalogue.All, toml, change, OpenQuestions.Reworded(project, change)).Toml;
        }

        if (renamed is null || Parse(renamed) is null)
        {
            throw new RefusalException($"{Names.Quote(change.From)} cannot be renamed {Names.Quote(change.To)}.");
        }

        return renamed;
    }

    /// <summary>
    /// The forms show a table whose defaults are always in force before it is written. Its first key gives it a header,
    /// if it is a large table or one at the top.
    /// </summary>
    private static string WithHeaders(string toml, string[] path)
    {
        Key[] tables = [.. ModelCatalogue.All.Keys.KeysAlong(path[..^1])];
        for (int depth = 1; depth <= tables.Length; depth++)
        {
            bool wantsHeader =
                tables[depth - 1] is SectionKey { IsAlwaysInForce: true } section
                && (depth == 1 || section.Children.Count > MostInlineKeys);
            if (wantsHeader && Parse(toml)?.Find(path[..depth]) is null)
            {
                toml = TomlEditor.Set(toml, path[..depth], new TableNode(default, []));
            }
        }

        return toml;
    }

    /// <summary>An edit has either a value, or text as it was typed with its kind. Null removes the key.</summary>
    private static Node? ValueOf(JsonNode edit) =>
        edit["kind"] is null
            ? FieldValue.Of(edit["value"], asSection: edit.Flag("section"))
            : FieldValue.Parse(edit.Text("kind"), edit.Text("typed"));

    /// <summary>The text, its keys, and what each analysis inherits. Text that is not TOML has no keys.</summary>
    private JsonObject Describe(string toml)
    {
        TableNode? root = Parse(toml);
        var analyses = new JsonObject();
        if (root is not null)
        {
            var file = new InputFile(ProjectKeys.FileName, Encoding.UTF8.GetBytes(toml));
            var project = new ProjectSettings(ModelCatalogue.All, workspace.SavedFiles(), file, root, Overrides: []);
            analyses = AnalysisOutlines.OfAnalyses(project);
        }

        return new JsonObject
        {
            ["toml"] = toml,
            ["tree"] = root?.ToJson(),
            ["analyses"] = analyses,
        };
    }
}
