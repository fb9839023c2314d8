using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Running;
using Forage.Projects.Saving;

namespace Forage.Projects.History;

/// <summary>
/// The inputs and the summary of each run of a project, and each file that a save or a restore wrote over.
/// </summary>
internal sealed class ProjectHistory(string projectFolder)
{
    private const int LockAttempts = 40;
    private const int MillisecondsBetweenAttempts = 25;

    private readonly string folder = Path.Combine(projectFolder, HistoryStore.FolderName);

    public HistoryStore Store { get; } = new(projectFolder);

    /// <summary>Its limits. A test gives smaller ones.</summary>
    public Pruning Pruning { get; init; } = Pruning.Usual;

    /// <summary>Keeps the very bytes that a run read, whatever has happened to the files since.</summary>
    /// <exception cref="IOException">The history cannot be written.</exception>
    public HistoryEntry AddRun(FinishedAnalysis result, RunSummary summary)
    {
        PreparedAnalysis analysis = result.Analysis;
        var summaryFile = new InputFile("summary", summary.ToBytes());
        string[] overrides = [.. analysis.Changes.Where(IsFromCommandLine).Select(AsArgument)];
        bool converged = result.Convergence.Converged;
        var entry = new HistoryEntry(EntryKind.Run, DateTime.UtcNow, [.. analysis.Inputs.Select(KeptFile.Of)])
        {
            Run = new KeptRun(analysis.Name, RunRecord.Version, converged, overrides, summaryFile.Sha256),
        };
        return Add(entry, [.. analysis.Inputs, summaryFile]);
    }

    /// <summary>Keeps files that are about to be written over.</summary>
    /// <exception cref="IOException">The history cannot be written.</exception>
    public HistoryEntry AddReplaced(EntryKind kind, IReadOnlyList<InputFile> files) =>
        Add(new HistoryEntry(kind, DateTime.UtcNow, [.. files.Select(KeptFile.Of)]), files);

    /// <summary>The entries that can be read, the newest first.</summary>
    public IEnumerable<HistoryEntry> Entries() => Store.Ids().Select(Store.ReadEntry).OfType<HistoryEntry>();

    /// <summary>A file as it was kept; null if its bytes are missing or damaged.</summary>
    public InputFile? Read(KeptFile file) =>
        Store.ReadContent(file.Sha256) is { } bytes ? new InputFile(file.Name, bytes) : null;

    /// <summary>Null if the entry is no run, or if its summary is missing or damaged.</summary>
    public RunSummary? SummaryOf(HistoryEntry entry)
    {
        byte[]? bytes = entry.Run is null ? null : Store.ReadContent(entry.Run.SummarySha256);
        return bytes is null ? null : RunSummary.Parse(bytes);
    }

    private static bool IsFromCommandLine(Override change) => change.Value.Place == Place.CommandLine;

    private static string AsArgument(Override change) => $"{TomlText.Key(change.Path)}={TomlText.Value(change.Value)}";

    private HistoryEntry Add(HistoryEntry entry, IReadOnlyList<InputFile> files)
    {
        if (files.Sum(file => (long)file.Bytes.Length) > Pruning.MostBytes)
        {
            throw new IOException($"the files are larger than its limit of {Pruning.MostBytes / Limits.Megabyte} MB");
        }

        try
        {
            CreateFolder();
            using FileStream? heldLock = TryLock();
            HistoryEntry written = Store.Write(entry, files);
            if (heldLock is not null)
            {
                TryPrune(written);
            }

            return written;
        }
        catch (UnauthorizedAccessException failure)
        {
            throw new IOException(failure.Message, failure);
        }
    }

    /// <summary>The history is of one working copy, so it tells Git to pass it over.</summary>
    private void CreateFolder()
    {
        if (!Confinement.Holds(projectFolder, HistoryStore.FolderName))
        {
            throw new IOException($"{HistoryStore.FolderName} is a link");
        }

        if (!Directory.Exists(folder))
        {
            Directory.CreateDirectory(folder);
            new StoreFolder(projectFolder, HistoryStore.FolderName, mostBytes: Limits.ProjectBytes).Write(
                ".gitignore",
                "*\n"u8.ToArray(),
                isOnlyCopy: false
            );
        }
    }

    /// <summary>
    /// Stops one process from deleting a file on which another is just now resting an entry. Null if the lock cannot be
    /// had in a second; the entry is then written all the same, and nothing is deleted.
    /// </summary>
    private FileStream? TryLock()
    {
        const string Name = "lock";
        if (!Confinement.Holds(folder, Name))
        {
            return null;
        }

        for (int attempt = 1; attempt <= LockAttempts; attempt++)
        {
            try
            {
                return new FileStream(
                    Path.Combine(folder, Name),
                    FileMode.OpenOrCreate,
                    FileAccess.Write,
                    FileShare.None
                );
            }
            catch (UnauthorizedAccessException)
            {
                return null;
            }
            catch (IOException)
            {
                Thread.Sleep(MillisecondsBetweenAttempts);
            }
        }

        return null;
    }

    private void TryPrune(HistoryEntry newest)
    {
        try
        {
            Pruning.Apply(Store, newest);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The new entry is safe, and the next one tries again.
        }
    }
}
