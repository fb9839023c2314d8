using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;
using Forage.Projects.Running;

namespace Forage.Projects.Saving;

/// <summary>The folder of one analysis's results, which is replaced whole or not at all.</summary>
internal sealed class ResultFolder(string resultsFolder, string analysis)
{
    /// <summary>The folder inside a project that holds those of its analyses, unless another is named.</summary>
    public const string UsualParent = "results";

    private const string BeingWritten = ".new";
    private const string SetAside = ".old";

    /// <summary>How many random digits tell the hidden folders of two runs apart.</summary>
    private const int RandomDigits = 8;

    public string Location { get; } = Path.Combine(resultsFolder, analysis);

    /// <summary>An analysis's name cannot start with a dot, so these are never the results of another.</summary>
    private string HiddenPrefix => $".{analysis}~";

    /// <summary>Why an analysis of a project must not replace the folder; null if it may.</summary>
    public Problem? Obstacle(PreparedAnalysis prepared, string projectFolder)
    {
        string? cause = Obstacle(prepared.Inputs.Select(file => Path.Combine(projectFolder, file.Name)));
        if (cause is null)
        {
            return null;
        }

        var place = new Place(Path.GetFullPath(Location));
        return new Problem(IsError: true, ProblemCode.CannotWrite, place, $"cannot write results here: {cause}");
    }

    /// <summary>Why the folder must not be replaced; null if it may be.</summary>
    public string? Obstacle(IEnumerable<string> inputPaths)
    {
        if (File.Exists(resultsFolder))
        {
            return $"{resultsFolder} is a file, not a folder";
        }

        if (File.Exists(Location))
        {
            return "a file of that name is in the way";
        }

        string inside = Path.GetFullPath(Location) + Path.DirectorySeparatorChar;
        string? input = inputPaths.FirstOrDefault(path =>
            Path.GetFullPath(path).StartsWith(inside, StringComparison.Ordinal)
        );
        if (input is not null)
        {
            return $"it holds the input {input}, which would be lost";
        }

        bool holdsFiles = Directory.Exists(Location) && Directory.EnumerateFileSystemEntries(Location).Any();
        if (holdsFiles && !File.Exists(Path.Combine(Location, RunRecord.FileName)))
        {
            return $"it holds files but no {RunRecord.FileName}, so they are not Forage's to replace";
        }

        return null;
    }

    /// <summary>Writes everything into a folder beside the target, and only then swaps the two.</summary>
    public void Save(FinishedAnalysis result, IEnumerable<ResultFile> otherFiles, RunControl control)
    {
        string stem = Path.Combine(resultsFolder, HiddenPrefix + Guid.NewGuid().ToString("N")[..RandomDigits]);
        string fresh = stem + BeingWritten;
        string old = stem + SetAside;
        CancellationToken cancellation = control.Cancellation;
        ResultFile[][] batches = Batches(result, otherFiles, cancellation);
        try
        {
            Directory.CreateDirectory(fresh);
            TidyAfterKilledRuns();
            Threads.ForEach(batches, control.Threads, batch => Write(fresh, batch, cancellation), cancellation);
            cancellation.ThrowIfCancellationRequested();
            FolderSwap.Replace(fresh, Location, old);
            FolderSwap.Discard(old);
        }
        finally
        {
            FolderSwap.Discard(fresh);
        }
    }

    /// <summary>
    /// The files, grouped so that one thread can write each group. The largest independent tables come first.
    /// </summary>
    private static ResultFile[][] Batches(
        FinishedAnalysis result,
        IEnumerable<ResultFile> otherFiles,
        CancellationToken cancellation
    )
    {
        ResultFile Csv(ResultTable table) =>
            new($"{table.Name}.csv", stream => CsvWriter.Write(table, stream, cancellation));

        IEnumerable<ResultTable> sharingState = result.Tables.Where(table => !table.IsIndependent);
        IEnumerable<ResultTable> independent = result
            .Tables.Where(table => table.IsIndependent)
            .OrderByDescending(table => table.MostRows);
        var record = new ResultFile(RunRecord.FileName, stream => RunRecord.Write(result, stream));
        ResultFile[] together = [.. otherFiles, .. result.Exports, .. sharingState.Select(Csv), record];
        return [together, .. independent.Select(ResultFile[] (table) => [Csv(table)])];
    }

    private static void Write(string folder, ResultFile[] files, CancellationToken cancellation)
    {
        foreach (ResultFile file in files)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                using var stream = new FileStream(
                    Path.Combine(folder, file.Name),
                    FileMode.CreateNew,
                    FileAccess.Write
                );
                file.Write(stream);
            }
            catch (ArgumentOutOfRangeException failure) when (failure.ParamName == "value")
            {
                // This is how .NET reports a file beyond the size that the system allows.
                throw new IOException($"{file.Name} is larger than this system allows", failure);
            }
        }
    }

    /// <summary>
    /// Puts back results that a killed run had set aside, and deletes what one left half written more than a day ago.
    /// </summary>
    private void TidyAfterKilledRuns()
    {
        foreach (DirectoryInfo left in new DirectoryInfo(resultsFolder).GetDirectories().Where(IsHiddenFolderOfARun))
        {
            if (left.Extension == SetAside)
            {
                FolderSwap.Restore(left.FullName, Location);
            }
            else if (
                left.Extension == BeingWritten
                && left.Exists
                && left.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1)
            )
            {
                FolderSwap.Discard(left.FullName);
            }
        }
    }

    private bool IsHiddenFolderOfARun(DirectoryInfo folder) =>
        folder.Name.StartsWith(HiddenPrefix, StringComparison.Ordinal)
        && folder.Name.Length == HiddenPrefix.Length + RandomDigits + SetAside.Length;
}
