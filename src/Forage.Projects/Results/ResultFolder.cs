using Forage.Projects.Analyses;

namespace Forage.Projects.Results;

/// <summary>A file of a result folder, by its name and what writes it.</summary>
internal sealed record ResultFile(string Name, Action<Stream> Write);

/// <summary>The folder of one analysis's results, which is replaced whole or not at all.</summary>
internal sealed class ResultFolder(string output, string analysis)
{
    public string Location { get; } = Path.Combine(output, analysis);

    /// <summary>An analysis's name cannot start with a dot, so these are never the results of another.</summary>
    private string AsidePrefix => $".{analysis}~";

    /// <summary>Why the folder must not be replaced; null if it may be.</summary>
    public string? Obstacle(IEnumerable<string> inputPaths)
    {
        string inside = Path.GetFullPath(Location) + Path.DirectorySeparatorChar;
        return File.Exists(output) ? $"{output} is a file, not a folder"
            : File.Exists(Location) ? "a file of that name is in the way"
            : inputPaths.FirstOrDefault(path => Path.GetFullPath(path).StartsWith(inside, StringComparison.Ordinal)) is { } input ? $"it holds the input {input}, which would be lost"
            : Directory.Exists(Location) && Directory.EnumerateFileSystemEntries(Location).Any() && !File.Exists(Path.Combine(Location, RunRecord.FileName))
                ? $"it holds files but no {RunRecord.FileName}, so they are not Forage's to replace"
            : null;
    }

    /// <summary>Writes everything into a folder beside the target, and only then swaps the two.</summary>
    public void Save(AnalysisResult result, IEnumerable<ResultFile> more, CancellationToken cancellation)
    {
        string stem = Path.Combine(output, AsidePrefix + Guid.NewGuid().ToString("N")[..8]), fresh = stem + ".new", old = stem + ".old";
        ResultFile[] files =
        [
            .. more,
            .. result.Exports,
            .. result.Tables.Select(table => new ResultFile($"{table.Name}.csv", stream => CsvWriter.Write(table, stream, cancellation))),
            new(RunRecord.FileName, stream => RunRecord.Write(result, stream)),
        ];
        try
        {
            Directory.CreateDirectory(fresh);
            foreach (ResultFile file in files)
            {
                cancellation.ThrowIfCancellationRequested();
                using var stream = new FileStream(Path.Combine(fresh, file.Name), FileMode.CreateNew, FileAccess.Write);
                file.Write(stream);
            }

            cancellation.ThrowIfCancellationRequested();
            Swap(fresh, old);
        }
        finally
        {
            Discard(fresh);
        }

        Discard(old);
    }

    private static void Discard(string folder)
    {
        try
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A file that another program holds open leaves a hidden folder behind, which does no harm.
        }
    }

    private void Swap(string fresh, string old)
    {
        bool replacing = Directory.Exists(Location);
        if (replacing)
        {
            Directory.Move(Location, old);
        }

        try
        {
            Directory.Move(fresh, Location);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException && replacing && !Directory.Exists(Location))
        {
            Directory.Move(old, Location);
            throw;
        }
    }
}
