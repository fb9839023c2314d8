using System.Text;
using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Projects.Editing;
using Forage.Projects.Import;
using Forage.Projects.Templates;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>
/// The ways in which a project begins: from nothing, from an example, or from another program's files.
/// </summary>
internal static class Starts
{
    private const string StagingPrefix = ".import~";

    private const string BlankProject = """
        # A Forage project. Edit it here or with 'forage open'.

        format = 1
        default = ["base"]

        [analyses.base]
        model = "msvpa"

        """;

    /// <summary>Writes a blank project, the starter or an example into the folder.</summary>
    public static JsonObject Create(Workspace workspace, JsonObject request)
    {
        string template = request.Text("from");
        if (template == "nothing")
        {
            byte[] toml = Encoding.UTF8.GetBytes(BlankProject.ReplaceLineEndings("\n"));
            return Write(workspace, [new InputFile(ProjectKeys.FileName, toml)]);
        }

        string? example = template == "starter" ? null : template;
        if (example is not null && !ProjectTemplates.Examples.Contains(example))
        {
            throw new RefusalException($"There is no example {Names.Quote(example)}.");
        }

        return Write(workspace, ProjectTemplates.Files(example).Select(file => new InputFile(file.Path, file.Bytes)));
    }

    /// <summary>Makes a new project of uploaded files; or, given a draft, returns what to add to it.</summary>
    public static JsonObject Import(Workspace workspace, JsonObject request)
    {
        var problems = new ProblemList();
        ProjectDraft imported = Convert(workspace, request, problems);
        InputFile[] files = [.. imported.Files.Select(file => new InputFile(file.Path, file.Bytes))];
        JsonObject reply = request["draft"] is null ? Write(workspace, files) : DescribeAddition(files, problems);
        string[] notes = [.. problems.All.Select(Note), .. imported.StandingAssumptions];
        reply["notes"] = notes.ToJsonArray(note => note);
        return reply;
    }

    /// <summary>
    /// A warning after the name of its file. The staging folder's name would mean nothing to the user.
    /// </summary>
    private static string Note(Problem warning)
    {
        string file = Path.GetFileName(warning.Place.File);
        bool isOfFolder = file.StartsWith(StagingPrefix, StringComparison.Ordinal);
        return $"{(isOfFolder ? "The files chosen" : file)}: {warning.Message}";
    }

    /// <summary>The keys and the tables of an import, whose first file is its <c>forage.toml</c>.</summary>
    private static JsonObject DescribeAddition(InputFile[] files, ProblemList problems)
    {
        string toml = Encoding.UTF8.GetString(files[0].Bytes);
        TableNode root = new TomlReader(_ => default, problems).Read(toml)!;
        var tables = new JsonObject();
        foreach (InputFile table in files.Skip(1))
        {
            tables[table.Name] = Sheets.Of(table)[0]?.DeepClone();
        }

        return new JsonObject { ["tree"] = root.ToJson(), ["tables"] = tables };
    }

    /// <summary>Importers read from disk, so the uploads lie in a hidden folder of the project meanwhile.</summary>
    private static ProjectDraft Convert(Workspace workspace, JsonObject request, ProblemList problems)
    {
        InputFile[] uploads = [.. request.Items("files").OfType<JsonNode>().Select(Sheets.Upload)];
        string staging = workspace.PathOf($"{StagingPrefix}{Guid.NewGuid():N}");
        try
        {
            Stage(uploads, staging);
            string source = uploads.Length == 1 ? Path.Combine(staging, uploads[0].Name) : staging;
            string name = request.Text("name").Trim();
            var import = new ImportRequest(source, name.Length > 0 ? name : null, Run: null)
            {
                IsUpload = true,
                AddsDiscards = request.Flag("discards"),
                DropsAnalyses = request["draft"] is not null,
            };
            return Importer.Import(import, problems) ?? throw RefusalWithout(staging, problems);
        }
        finally
        {
            Directory.Delete(staging, recursive: true);
        }
    }

    private static void Stage(InputFile[] uploads, string staging)
    {
        Directory.CreateDirectory(staging);
        foreach (InputFile upload in uploads)
        {
            bool namesFolder = upload.Name.AsSpan().ContainsAny('/', '\\');
            if (namesFolder || !Confinement.Holds(staging, upload.Name))
            {
                throw new RefusalException($"{Names.Quote(upload.Name)} is not a file's name.");
            }

            File.WriteAllBytes(Path.Combine(staging, upload.Name), upload.Bytes);
        }
    }

    /// <summary>
    /// Why an import failed, without the name of the staging folder, which means nothing to the user.
    /// </summary>
    private static RefusalException RefusalWithout(string staging, ProblemList problems)
    {
        RefusalException refusal = RefusalException.Of(RepeatedErrors.Cap(problems.All));
        string message = refusal
            .Message.Replace(staging + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
            .Replace(staging, "the files chosen", StringComparison.Ordinal);
        return new RefusalException(message, refusal.Status);
    }

    /// <summary><c>forage.toml</c> is written last, so that it never names a table that is not there.</summary>
    private static JsonObject Write(Workspace workspace, IEnumerable<InputFile> files)
    {
        IEnumerable<InputFile> tablesFirst = files.OrderBy(file => file.Name == ProjectKeys.FileName);
        FileChange[] changes = [.. tablesFirst.Select(file => new FileChange(file.Name, file.Bytes, BaseHash: null))];
        JsonObject reply = workspace.Save(changes);
        string[] taken = reply.Texts("conflicts");
        if (taken.Length > 0)
        {
            throw new RefusalException(
                $"The folder already has {Prose.Some(taken)}. Nothing was written.",
                StatusCodes.Status409Conflict
            );
        }

        return reply;
    }
}
