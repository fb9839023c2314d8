using System.Text.RegularExpressions;
using Forage.Data.Problems;

namespace Forage.Projects.Saving;

/// <summary>
/// The hidden folders that one save uses beside the results: <c>.base~1f2e3d4c.new</c> while it writes, and
/// <c>.old</c> for what it replaces. It holds a <c>.lock</c> file open meanwhile. The system frees that however the
/// process ends, so a later run can tell the leftovers of a killed run from the work of a live one.
/// </summary>
internal sealed partial class WorkFolders : IDisposable
{
    private const string BeingWritten = ".new";
    private const string SetAside = ".old";
    private const string LockFile = ".lock";
    private const int RandomDigits = 8;

    /// <summary>A lock file that is younger than this may be one that a live run is just now taking.</summary>
    private static readonly TimeSpan TimeToTakeLock = TimeSpan.FromSeconds(2);

    private readonly string stem;
    private readonly FileStream heldLock;
    private readonly List<string> asides = [];

    /// <param name="parent">The folder that holds the results, which must exist.</param>
    /// <param name="name">The name of the folder that is to be replaced.</param>
    public WorkFolders(string parent, string name)
    {
        // An analysis's name cannot start with a dot, so these are never the results of another.
        string random = Guid.NewGuid().ToString("N")[..RandomDigits];
        stem = Path.Combine(parent, $".{name}~{random}");
        heldLock = Lock(stem + LockFile, FileMode.CreateNew);
    }

    public string Fresh => stem + BeingWritten;

    /// <summary>
    /// Where the earlier results may be after a swap: in a folder that was set aside, or where the new ones were.
    /// </summary>
    public IEnumerable<string> Replaced => [Fresh, .. asides];

    /// <summary>
    /// Clears what killed runs left in a folder of results. Results that were set aside go back if their place is
    /// empty, and so do any files of the user's among them.
    /// </summary>
    public static void ClearLeftovers(string parent, ProblemList warnings)
    {
        IEnumerable<IGrouping<string, Match>> byRun = Directory
            .GetFileSystemEntries(parent, ".*~*")
            .Select(path => WorkName().Match(Path.GetFileName(path)))
            .Where(match => match.Success)
            .GroupBy(match => match.Groups["stem"].Value);
        foreach (IGrouping<string, Match> run in byRun)
        {
            string lockPath = Path.Combine(parent, run.Key + LockFile);
            bool hasFolders = run.Any(match => match.Groups["folder"].Success);
            if (!hasFolders && File.GetLastWriteTimeUtc(lockPath) > DateTime.UtcNow - TimeToTakeLock)
            {
                continue;
            }

            using FileStream? takenOver = TryLock(lockPath);
            if (takenOver is not null)
            {
                ClearLeftovers(parent, run.Where(match => match.Groups["folder"].Success), warnings);
            }
        }
    }

    /// <summary>A new name under which to set the earlier results aside.</summary>
    public string NextAside()
    {
        string path = asides.Count == 0 ? stem + SetAside : $"{stem}{SetAside}{asides.Count}";
        asides.Add(path);
        return path;
    }

    /// <summary>Deletes the folder that was being written. It must never have been swapped in.</summary>
    public void DiscardUnfinished() => DeleteWhole(Fresh);

    public void Dispose() => heldLock.Dispose();

    private static void ClearLeftovers(string parent, IEnumerable<Match> folders, ProblemList warnings)
    {
        // Those that were set aside come first, since they are what an empty place is to get back.
        foreach (Match folder in folders.OrderBy(folder => folder.Groups["folder"].Value == BeingWritten))
        {
            string path = Path.Combine(parent, folder.Value);
            string place = Path.Combine(parent, folder.Groups["name"].Value);
            bool wasBeingWritten = folder.Groups["folder"].Value == BeingWritten;
            if (wasBeingWritten && OwnFiles.In(path) is null)
            {
                // Earlier results have their record, so this was never in the user's hands.
                DeleteWhole(path);
            }
            else if (Directory.Exists(place))
            {
                ReplacedFolder.Empty(path, place, warnings);
            }
            else
            {
                FolderSwap.Restore(path, place);
            }
        }
    }

    private static FileStream Lock(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);

    /// <summary>Null if a live run holds it.</summary>
    private static FileStream? TryLock(string path)
    {
        try
        {
            return Lock(path, FileMode.OpenOrCreate);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static void DeleteWhole(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It is gone already, or the next run tries again.
        }
    }

    [GeneratedRegex(@"^(?<stem>\.(?<name>[^.].*)~[0-9a-f]{8})(?:(?<folder>\.new|\.old[0-9]*)|\.lock)$")]
    private static partial Regex WorkName();
}
