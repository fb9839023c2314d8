using System.Collections.Concurrent;
using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Projects.Running;

namespace Forage.Projects.Saving;

/// <summary>Writes the files of one result into a new folder.</summary>
internal static class ResultFiles
{
    /// <summary>The record is written last, so a folder that has one is whole.</summary>
    public static void Write(
        string folder,
        FinishedAnalysis result,
        IEnumerable<ResultFile> otherFiles,
        RunControl control
    )
    {
        CancellationToken cancellation = control.Cancellation;
        var written = new ConcurrentQueue<WrittenFile>();
        void WriteBatch(ResultFile[] batch)
        {
            foreach (ResultFile file in batch)
            {
                cancellation.ThrowIfCancellationRequested();
                written.Enqueue(WrittenFile.Of(Write(folder, file)));
            }
        }

        Directory.CreateDirectory(folder);
        Threads.ForEach(Batches(result, otherFiles, cancellation), control.Threads, WriteBatch, cancellation);
        Write(folder, new ResultFile(RunRecord.FileName, stream => RunRecord.Write(result, written, stream)));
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
        ResultFile[] together = [.. otherFiles, .. result.Exports, .. sharingState.Select(Csv)];
        return [together, .. independent.Select(ResultFile[] (table) => [Csv(table)])];
    }

    /// <returns>The file's path.</returns>
    private static string Write(string folder, ResultFile file)
    {
        string path = Path.Combine(folder, file.Name);
        try
        {
            using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
            file.Write(stream);
            return path;
        }
        catch (ArgumentOutOfRangeException failure) when (failure.ParamName == "value")
        {
            // This is how .NET reports a file beyond the size that the system allows.
            throw new IOException($"{file.Name} is larger than this system allows", failure);
        }
    }
}
