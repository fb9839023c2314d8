using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.History;
using Forage.Projects.Saving;

namespace Forage.Workbench;

/// <summary>
/// Tells the page how the project's files now are. The page asks every second, because network drives and synchronised
/// folders send no word of changes.
/// </summary>
internal sealed class DiskWatch(Workspace workspace)
{
    /// <summary>A larger file is read again only when its size or its time of writing has changed.</summary>
    private const int AlwaysReadBytes = Limits.Megabyte / 4;

    private readonly ConcurrentDictionary<string, HashedFile> largeFiles = [];
    private NamesInText? lastNames;

    /// <summary>
    /// The hash of <c>forage.toml</c> and of each file that the request's text names, which is null for a missing one,
    /// and a stamp that changes whenever any results do.
    /// </summary>
    /// <param name="request">
    /// Has the text of the draft, and may have further files. It may ask that even large files be read afresh.
    /// </param>
    public JsonObject Look(JsonObject request)
    {
        bool readsAll = request.Flag("readsAll");
        IEnumerable<string> further = request.Items("files").Select(file => file?.ToString() ?? "");
        string[] names = [ProjectKeys.FileName, .. NamesIn(request.Text("toml")), .. further];
        var hashes = new JsonObject();
        foreach (string name in names.Distinct())
        {
            try
            {
                AddHash(hashes, name, readsAll);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                // A file that is being written is left out, and is looked at the next time.
            }
        }

        return new JsonObject { ["hashes"] = hashes, ["results"] = ResultsStamp() };
    }

    private static bool IsResult(string name) =>
        name.Split('/').FirstOrDefault(part => part != ".") == ResultFolder.UsualParent;

    private string[] NamesIn(string toml)
    {
        NamesInText? known = lastNames;
        if (known?.Toml != toml)
        {
            TableNode? root = new TomlReader(_ => default, new ProblemList()).Read(toml);
            known = new NamesInText(toml, [.. NamedFiles.In(root).Select(file => file.Name)]);
            lastNames = known;
        }

        return known.Names;
    }

    /// <summary>A result that another analysis reads is left out, since runs change it as a matter of course.</summary>
    private void AddHash(JsonObject hashes, string name, bool readsAll)
    {
        if (IsResult(name) || !Confinement.Holds(workspace.Folder, name))
        {
            return;
        }

        var file = new FileInfo(Path.Combine(workspace.Folder, name));
        if (!file.Exists)
        {
            hashes[name] = null;
        }
        else if (file.Length <= Limits.TableBytes)
        {
            hashes[name] = HashOf(file, readsAll);
        }
    }

    private string HashOf(FileInfo file, bool readsAll)
    {
        HashedFile? known = readsAll ? null : largeFiles.GetValueOrDefault(file.FullName);
        if (known is not null && known.Length == file.Length && known.Written == file.LastWriteTimeUtc)
        {
            return known.Sha256;
        }

        string hash = new InputFile(file.Name, SharedFile.ReadAllBytes(file.FullName)).Sha256;
        if (file.Length > AlwaysReadBytes)
        {
            largeFiles[file.FullName] = new HashedFile(file.Length, file.LastWriteTimeUtc, hash);
        }

        return hash;
    }

    /// <summary>No file is opened here, since Windows would not then let a run replace its folder.</summary>
    private string ResultsStamp()
    {
        string results = Path.Combine(workspace.Folder, ResultFolder.UsualParent);
        if (!Confinement.Holds(workspace.Folder, ResultFolder.UsualParent) || !Directory.Exists(results))
        {
            return "";
        }

        IEnumerable<string> folders = Directory
            .GetDirectories(results)
            .Where(folder => !Path.GetFileName(folder).StartsWith('.'))
            .Order(StringComparer.Ordinal);
        IEnumerable<string> times = folders
            .Select(folder => File.GetLastWriteTimeUtc(Path.Combine(folder, RunRecord.FileName)))
            .Select(time => time.Ticks.ToString(CultureInfo.InvariantCulture));
        return string.Join(' ', times);
    }

    private sealed record HashedFile(long Length, DateTime Written, string Sha256);

    private sealed record NamesInText(string Toml, string[] Names);
}
