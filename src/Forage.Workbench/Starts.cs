using System.Text;
using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Editing;
using Forage.Projects.Import;
using Forage.Projects.Templates;

namespace Forage.Workbench;

/// <summary>
/// The ways in which a project begins: from nothing, from an example, or from another program's files.
/// </summary>
internal static class Starts
{
    private const string Blank =
        "# A Forage project. Edit it here or with 'forage open'.\n\nformat = 1\ndefault = [\"base\"]\n\n[analyses.base]\nmodel = \"msvpa\"\n";

    public static JsonObject Create(Workspace workspace, JsonObject request) =>
        Write(
            workspace,
            request.Text("from") switch
            {
                "nothing" => [(ProjectKeys.FileName, Encoding.UTF8.GetBytes(Blank))],
                "starter" => ProjectTemplates.Files(null),
                var example => ProjectTemplates.Examples.Contains(example)
                    ? ProjectTemplates.Files(example)
                    : throw new RefusalException($"There is no example {Names.Quote(example)}."),
            }
        );

    /// <summary>Makes a new project of uploaded files; or, given a draft, returns what to add to it.</summary>
    public static JsonObject Import(Workspace workspace, JsonObject request)
    {
        var problems = new ProblemList();
        (string Path, byte[] Bytes)[] files = [.. Convert(workspace, request, problems).Files];
        JsonObject reply = request["draft"] is null
            ? Write(workspace, files)
            : new()
            {
                ["tree"] = new TomlReader(_ => default, problems)
                    .Read(Encoding.UTF8.GetString(files[0].Bytes))!
                    .ToJson(),
                ["tables"] = new JsonObject(
                    files
                        .Skip(1)
                        .Select(file =>
                            KeyValuePair.Create(file.Path, Sheets.Of(new(file.Path, file.Bytes))[0]?.DeepClone())
                        )
                ),
            };
        reply["notes"] = problems
            .All.Select(problem => $"{Path.GetFileName(problem.Place.File)}: {problem.Message}")
            .List();
        return reply;
    }

    private static ProjectDraft Convert(Workspace workspace, JsonObject request, ProblemList problems)
    {
        InputFile[] uploads = [.. (request["files"] as JsonArray ?? []).OfType<JsonNode>().Select(Sheets.Upload)];
        string staging = workspace.PathOf($".import~{Guid.NewGuid():N}");
        try
        {
            Directory.CreateDirectory(staging);
            foreach (InputFile upload in uploads)
            {
                File.WriteAllBytes(
                    Confinement.Holds(staging, upload.Name) && !upload.Name.AsSpan().ContainsAny('/', '\\')
                        ? Path.Combine(staging, upload.Name)
                        : throw new RefusalException($"{Names.Quote(upload.Name)} is not a file's name."),
                    upload.Bytes
                );
            }

            var import = new ImportRequest(
                uploads is [var only] ? Path.Combine(staging, only.Name) : staging,
                request.Text("name").Trim() is { Length: > 0 } name ? name : null,
                null
            )
            {
                IsUpload = true,
            };
            return Importer.Import(import, problems)
                ?? throw new RefusalException(
                    problems
                        .Refusal()
                        .Message.Replace(staging + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
                        .Replace(staging, "the files chosen", StringComparison.Ordinal),
                    422
                );
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private static JsonObject Write(Workspace workspace, IEnumerable<(string Path, byte[] Bytes)> files) =>
        workspace.Save([
            .. files
                .OrderBy(file => file.Path == ProjectKeys.FileName)
                .Select(file => new FileChange(file.Path, file.Bytes, null)),
        ])
            is var reply
        && reply.Texts("conflicts") is [_, ..] taken
            ? throw new RefusalException(
                $"The folder already has {Models.Prose.Some(taken)}. Nothing was written.",
                409
            )
            : reply;
}
