using System.Text;
using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Projects;
using Forage.Projects.Editing;
using Forage.Projects.History;
using Forage.Projects.Opening;
using Forage.Projects.Saving;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>
/// The project's folder, outside which nothing is read or written. The server keeps no edits: each request carries the
/// draft, which is the text of <c>forage.toml</c> and the rows of the tables that were changed. It is laid over the
/// files on disk.
/// </summary>
internal sealed class Workspace(string folder)
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".txt", ".dat"];

    private readonly Lock saving = new();

    public string Folder => folder;

    public ProjectHistory History { get; } = new(folder);

    public void RefuseIfOutside(string name)
    {
        if (!Confinement.Holds(folder, name))
        {
            throw new RefusalException(
                $"{Names.Quote(name)} lies outside the project's folder.",
                StatusCodes.Status403Forbidden
            );
        }
    }

    /// <summary>The full path of a name inside the folder.</summary>
    public string PathOf(string name)
    {
        RefuseIfOutside(name);
        return Path.Combine(folder, name);
    }

    /// <summary>A fresh reader of the files as they are on disk.</summary>
    public InputFiles SavedFiles() => new(folder, unsaved: [], confined: true);

    /// <summary>
    /// A fresh reader of the files as a request's draft has them, or as they are saved if it has none.
    /// </summary>
    public InputFiles DraftFiles(JsonObject request)
    {
        FileChange[] changes = request["draft"] is { } draft ? FilesOf(draft) : [];
        Dictionary<string, byte[]> unsaved = changes.ToDictionary(change => change.Name, change => change.Bytes);
        return new InputFiles(folder, unsaved, confined: true);
    }

    /// <summary>The project in some files.</summary>
    public Project Open(InputFiles files)
    {
        try
        {
            return Project.Open(folder, files);
        }
        catch (ProjectException refusal)
        {
            throw RefusalException.Of(refusal.Problems.Select(problem => problem.Source));
        }
    }

    /// <summary>
    /// The project as a request's draft has it, or as it is saved if there is no draft. Null if it cannot be read.
    /// </summary>
    public ProjectSettings? ReadDraft(JsonObject request, ProblemList problems) =>
        ProjectReader.Open(DraftFiles(request), overrides: [], problems);

    /// <summary><c>forage.toml</c> as it is on disk; null if there is none yet.</summary>
    public InputFile? ReadProjectFile()
    {
        bool exists = File.Exists(Path.Combine(folder, ProjectKeys.FileName));
        return exists ? Read(ProjectKeys.FileName, Limits.ProjectBytes) : null;
    }

    /// <summary>A table as it is on disk; null if there is no such file.</summary>
    public InputFile? ReadTableFile(string name) => File.Exists(PathOf(name)) ? Read(name, Limits.TableBytes) : null;

    /// <summary>The saved results of an analysis; null if it has none.</summary>
    public SavedResult? ResultOf(string analysis)
    {
        if (!Confinement.Holds(folder, $"{ResultFolder.UsualParent}/{analysis}"))
        {
            return null;
        }

        return SavedResult.Read(Path.Combine(folder, ResultFolder.UsualParent, analysis));
    }

    /// <summary>
    /// The files of a draft. Tables come first, so that <c>forage.toml</c> never names one that is not there. A file
    /// that Undo has brought back comes with its very bytes, in base 64.
    /// </summary>
    public FileChange[] FilesOf(JsonNode draft)
    {
        List<FileChange> files = [];
        foreach ((string name, JsonNode? table) in draft.Members("tables"))
        {
            byte[] bytes = ExactBytesOf(table!) ?? Sheets.ToFile(table!);
            files.Add(new FileChange(name.Replace('\\', '/'), bytes, (string?)table!["hash"]));
        }

        byte[] toml = ExactBytesOf(draft) ?? EncodeProjectFile(draft.Text("toml"));
        files.Add(new FileChange(ProjectKeys.FileName, toml, (string?)draft["hash"]));
        return [.. files];
    }

    /// <summary>
    /// Gives the new hash of each file, and the files that changed on disk since they were read. If there are any of
    /// those, nothing is written. What is written over goes into the history, and into the reply for Undo.
    /// </summary>
    /// <param name="changes">The files.</param>
    /// <param name="kind">Whether this is a save or a restore. Only a save goes on without the history.</param>
    public JsonObject Save(FileChange[] changes, EntryKind kind = EntryKind.Save)
    {
        var hashes = new JsonObject();
        List<FileChange> edited = [];
        foreach (FileChange change in changes)
        {
            RefuseIfNotSavable(change.Name);
            string hash = new InputFile(change.Name, change.Bytes).Sha256;
            hashes.Add(change.Name, hash);

            // A file that the draft leaves as it was read is not written, whatever has happened to it since.
            if (hash != change.BaseHash)
            {
                edited.Add(change);
            }
        }

        var replaced = new ReplacedFiles(History, kind);
        lock (saving)
        {
            string[] conflicts = ProjectSaver.Save(folder, [.. edited], replaced.Keep);
            return new JsonObject
            {
                ["conflicts"] = conflicts.ToJsonArray(),
                ["hashes"] = hashes,
                ["replaced"] = replaced.Versions,
                ["warning"] = replaced.Warning,
            };
        }
    }

    /// <summary>Why the workbench does not write a file; null if it may.</summary>
    public string? WhyNotSavable(string name)
    {
        if (!Confinement.Holds(folder, name))
        {
            return "it lies outside the project's folder";
        }

        if (name.Split('/').Any(IsHiddenOrResults))
        {
            return "it is hidden, or among the results";
        }

        return null;
    }

    private static bool IsHiddenOrResults(string pathPart)
    {
        bool isHidden = pathPart.StartsWith('.') && pathPart != ".";
        return isHidden || pathPart == ResultFolder.UsualParent;
    }

    private static byte[]? ExactBytesOf(JsonNode file) =>
        file["data"] is null ? null : Convert.FromBase64String(file.Text("data"));

    /// <summary>
    /// A workbook, or a table with an unusual extension, can be put back once the history has had it.
    /// </summary>
    private void RefuseIfNotSavable(string name)
    {
        RefuseIfOutside(name);
        if (name == ProjectKeys.FileName)
        {
            return;
        }

        bool isTable =
            TableExtensions.Contains(Path.GetExtension(name).ToLowerInvariant())
            || History.Entries().Any(entry => entry.FileNamed(name) is not null);
        if (!isTable || WhyNotSavable(name) is not null)
        {
            throw new RefusalException(
                $"{Names.Quote(name)} cannot be saved: "
                    + "a table must be a .csv, .tsv, .txt or .dat file outside the results.",
                StatusCodes.Status403Forbidden
            );
        }
    }

    /// <summary>
    /// A browser gives every line the same end, but <c>forage.toml</c> keeps those that it has. While its text is the
    /// same, it keeps all its bytes.
    /// </summary>
    private byte[] EncodeProjectFile(string text)
    {
        InputFile? file = ReadProjectFile();
        if (file is not null && TextDecoder.Decode(file, new ProblemList()) == text)
        {
            return file.Bytes;
        }

        bool hasWindowsLines = file is not null && file.Bytes.AsSpan().IndexOf("\r\n"u8) >= 0;
        return Encoding.UTF8.GetBytes(text.ReplaceLineEndings(hasWindowsLines ? "\r\n" : "\n"));
    }

    private InputFile Read(string name, int mostBytes)
    {
        var problems = new ProblemList();
        InputFile? file = SavedFiles().Read(name, mostBytes, new Place(name), problems);
        return file ?? throw RefusalException.Of(problems.All);
    }
}
