using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;
using Forage.Projects.Running;

namespace Forage.Projects.Saving;

/// <summary>The folder of one analysis's results, which is replaced whole or not at all.</summary>
internal sealed class ResultFolder(string output, string analysis)
{
    /// <summary>The folder inside a project that holds those of its analyses, unless another is named.</summary>
    public const string UsualParent = "results";

    public string Location { get; } = Path.Combine(output, analysis);

    /// <summary>An analysis's name cannot start with a dot, so these are never the results of another.</summary>
    private string AsidePrefix => $".{analysis}~";

    /// <summary>Why an analysis of a project must not replace the folder; null if it may.</summary>
    public Problem? Obstacle(PreparedAnalysis analysis, string projectFolder)
    {
        string? cause = Obstacle(analysis.Inputs.Select(file => Path.Combine(projectFolder, file.Name)));
        var place = new Place(Path.GetFullPath(Location));
        return cause is null
            ? null
            : new Problem(IsError: true, ProblemCode.CannotWrite, place, $"cannot write results here: {cause}");
    }

    /// <summary>Why the folder must not be replaced; null if it may be.</summary>
    public string? Obstacle(IEnumerable<string> inputPaths)
    {
        string inside = Path.GetFullPath(Location) + Path.DirectorySeparatorChar;
        return File.Exists(output) ? $"{output} is a file, not a folder"
            : File.Exists(Location) ? "a file of that name is in the way"
            : inputPaths.FirstOrDefault(path => Path.GetFullPath(path).StartsWith(inside, StringComparison.Ordinal))
                is { } input
                ? $"it holds the input {input}, which would be lost"
            : Directory.Exists(Location)
            && Directory.EnumerateFileSystemEntries(Location).Any()
            && !File.Exists(Path.Combine(Location, RunRecord.FileName))
                ? $"it holds files but no {RunRecord.FileName}, so they are not Forage's to replace"
            : null;
    }

    /// <summary>Writes everything into a folder beside the target, and only then swaps the two.</summary>
    public void Save(FinishedAnalysis result, IEnumerable<ResultFile> more, RunControl control)
    {
        string stem = Path.Combine(output, AsidePrefix + Guid.NewGuid().ToString("N")[..8]),
            fresh = stem + ".new",
            old = stem + ".old";
        ResultFile Csv(ResultTable table) =>
            new($"{table.Name}.csv", stream => CsvWriter.Write(table, stream, control.Cancellation));
        ResultFile[][] batches =
        [
            [
                .. more,
                .. result.Exports,
                .. result.Tables.Where(table => !table.IsIndependent).Select(Csv),
                new(RunRecord.FileName, stream => RunRecord.Write(result, stream)),
            ],
            .. result
                .Tables.Where(table => table.IsIndependent)
                .OrderByDescending(table => table.MostRows)
                .Select(ResultFile[] (table) => [Csv(table)]),
        ];
        try
        {
            Directory.CreateDirectory(fresh);
            Tidy();
            Threads.ForEach(
                batches,
                control.Threads,
                batch => Array.ForEach(batch, file => Write(fresh, file, control.Cancellation)),
                control.Cancellation
            );
            control.Cancellation.ThrowIfCancellationRequested();
            FolderSwap.Replace(fresh, Location, old);
            FolderSwap.Discard(old);
        }
        finally
        {
            FolderSwap.Discard(fresh);
        }
    }

    private static void Write(string folder, ResultFile file, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            using var stream = new FileStream(Path.Combine(folder, file.Name), FileMode.CreateNew, FileAccess.Write);
            file.Write(stream);
        }
        catch (ArgumentOutOfRangeException failure) when (failure.ParamName == "value")
        {
            // This is how .NET reports a file beyond the size that the system allows.
            throw new IOException($"{file.Name} is larger than this system allows", failure);
        }
    }

    /// <summary>
    /// Puts back results that a killed run had set aside, and deletes what one left half written more than a day ago.
    /// </summary>
    private void Tidy()
    {
        foreach (
            DirectoryInfo left in new DirectoryInfo(output)
                .GetDirectories()
                .Where(one =>
                    one.Name.StartsWith(AsidePrefix, StringComparison.Ordinal)
                    && one.Name.Length == AsidePrefix.Length + 12
                )
        )
        {
            if (left.Extension == ".old")
            {
                FolderSwap.Restore(left.FullName, Location);
            }

            if (left.Exists && left.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1) && left.Extension == ".new")
            {
                FolderSwap.Discard(left.FullName);
            }
        }
    }
}
