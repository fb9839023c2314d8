using System.Text;
using System.Text.Json.Nodes;
using Forage.Analyses;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Editing;
using Forage.Projects.Opening;
using Forage.Projects.Templates;

namespace Forage.Workbench;

/// <summary>
/// The project's folder as the browser edits it. The server keeps no edits: each request carries the draft, which is
/// the text of
/// <c>forage.toml</c> and the rows of the tables that were changed, laid over the files on disk.
/// </summary>
internal sealed class Workspace(string folder)
{
    private readonly Lock saving = new();

    public string Folder => folder;

    /// <summary>Applies edits to the text of a draft, and gives the new text with its keys.</summary>
    public static JsonObject Edit(JsonObject request)
    {
        string toml = request.Text("toml");
        foreach (JsonNode edit in (request["edits"] as JsonArray ?? []).OfType<JsonNode>())
        {
            Node? value = edit["kind"] is null
                ? FieldValue.Of(edit["value"], asSection: (bool?)edit["section"] == true)
                : FieldValue.Parse(edit.Text("kind"), edit.Text("typed"));
            toml = TomlEditor.Set(
                toml,
                edit.Texts("path") is { Length: > 0 and <= Limits.Nesting } path
                    ? path
                    : throw new RefusalException("An edit needs a key."),
                value
            );
        }

        return new() { ["toml"] = toml, ["tree"] = new TomlReader(_ => default, new()).Read(toml)?.ToJson() };
    }

    public string PathOf(string name) =>
        Confinement.Holds(folder, name)
            ? Path.Combine(folder, name)
            : throw new RefusalException($"{Names.Quote(name)} lies outside the project's folder.", 403);

    /// <summary>The saved project, or with a request that has a draft, the project as it is being edited.</summary>
    public ProjectSettings? Project(JsonObject? request, ProblemList problems) =>
        ProjectReader.Open(
            new InputFiles(
                folder,
                request?["draft"] is { } draft
                    ? Changes(draft).ToDictionary(change => change.Name, change => change.Bytes)
                    : [],
                confined: true
            ),
            [],
            problems
        );

    public JsonObject Open()
    {
        var problems = new ProblemList();
        InputFile? file = File.Exists(Path.Combine(folder, ProjectKeys.FileName))
            ? Read(ProjectKeys.FileName, Limits.ProjectBytes)
            : null;
        JsonObject reply = file is null
            ? []
            : Edit(new() { ["toml"] = TextDecoder.Decode(file, problems) ?? throw problems.Refusal() });
        (reply["hash"], reply["name"], reply["schema"], reply["examples"]) = (
            file?.Sha256,
            Path.GetFileName(Path.TrimEndingDirectorySeparator(folder)),
            Schema.Of(ModelCatalogue.All.Keys),
            ProjectTemplates.Examples.List()
        );
        return reply;
    }

    /// <summary>The sheets of a table file with its hash; none if it does not exist.</summary>
    public JsonObject Table(JsonObject request)
    {
        InputFile? file = File.Exists(PathOf(request.Text("file")))
            ? Read(request.Text("file"), Limits.TableBytes)
            : null;
        return new() { ["hash"] = file?.Sha256, ["sheets"] = file is null ? [] : Sheets.Of(file) };
    }

    public JsonObject Save(JsonObject request) =>
        Save(Changes(request["draft"] ?? throw new RefusalException("The request has no draft.")));

    /// <summary>The new hash of each file, or the files that changed on disk since they were read.</summary>
    public JsonObject Save(FileChange[] changes)
    {
        foreach (FileChange change in changes)
        {
            PathOf(change.Name);
            if (
                change.Name != ProjectKeys.FileName
                && (
                    Path.GetExtension(change.Name).ToLowerInvariant() is not (".csv" or ".tsv" or ".txt" or ".dat")
                    || change.Name.Split('/').Any(part => part is ['.', _, ..] or "results")
                )
            )
            {
                throw new RefusalException(
                    $"{Names.Quote(change.Name)} cannot be saved: a table must be a .csv, .tsv, .txt or .dat file outside the results.",
                    403
                );
            }
        }

        lock (saving)
        {
            // A file that the draft leaves as it was read is not written, whatever has happened to it since.
            FileChange[] edited = Array.FindAll(changes, change =>
                new InputFile(change.Name, change.Bytes).Sha256 != change.BaseHash
            );
            string[] conflicts = ProjectSaver.Save(folder, edited);
            return new()
            {
                ["conflicts"] = conflicts.List(),
                ["hashes"] = new JsonObject(
                    changes.Select(change =>
                        KeyValuePair.Create(change.Name, (JsonNode?)new InputFile(change.Name, change.Bytes).Sha256)
                    )
                ),
            };
        }
    }

    /// <summary>
    /// Tables come first, so that <c>forage.toml</c> never names one that is not there. It keeps the line ends that it
    /// has on disk.
    /// </summary>
    private FileChange[] Changes(JsonNode draft)
    {
        bool windows =
            File.Exists(Path.Combine(folder, ProjectKeys.FileName))
            && Read(ProjectKeys.FileName, Limits.ProjectBytes).Bytes.AsSpan().IndexOf("\r\n"u8) >= 0;
        return
        [
            .. (draft["tables"] as JsonObject ?? []).Select(table => new FileChange(
                table.Key.Replace('\\', '/'),
                Sheets.Text(table.Value!),
                (string?)table.Value!["hash"]
            )),
            new(
                ProjectKeys.FileName,
                Encoding.UTF8.GetBytes(draft.Text("toml").ReplaceLineEndings(windows ? "\r\n" : "\n")),
                (string?)draft["hash"]
            ),
        ];
    }

    private InputFile Read(string name, int mostBytes)
    {
        var problems = new ProblemList();
        return new InputFiles(folder, [], confined: true).Read(name, mostBytes, new(name), problems)
            ?? throw problems.Refusal();
    }
}
