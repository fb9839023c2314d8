using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Projects.Running;

namespace Forage.Projects.Saving;

/// <summary>
/// The folder of one analysis's results. Forage's files in it are replaced all at once or not at all, and the user's
/// are kept.
/// </summary>
internal sealed class ResultFolder(string resultsFolder, string analysis)
{
    /// <summary>The folder inside a project that holds those of its analyses, unless another is named.</summary>
    public const string UsualParent = "results";

    public string Location { get; } = Path.Combine(resultsFolder, analysis);

    /// <summary>
    /// Puts the new folder in the place of the old. A test replaces it, to fail as Windows does over an open file.
    /// </summary>
    public Action<string, string, Func<string>> Swap { get; init; } =
        (fresh, place, nextAside) => FolderSwap.Replace(fresh, place, nextAside);

    /// <summary>The folder that is swapped: the location, or where it leads if it is a link.</summary>
    private string Target
    {
        get
        {
            var folder = new DirectoryInfo(Location);
            return folder.LinkTarget is null
                ? folder.FullName
                : Path.TrimEndingDirectorySeparator(folder.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        }
    }

    /// <summary>Why an analysis of a project must not replace the folder; null if it may.</summary>
    public Problem? Obstacle(PreparedAnalysis? prepared, string projectFolder)
    {
        string? cause = Obstacle((prepared?.Inputs ?? []).Select(file => Path.Combine(projectFolder, file.Name)));
        if (cause is null)
        {
            return null;
        }

        var place = new Place(Path.GetFullPath(Location));
        return new Problem(IsError: true, ProblemCode.CannotWrite, place, $"cannot write results here: {cause}");
    }

    /// <summary>
    /// A path from this folder; null if it lies elsewhere. Letter case does not count where the file system ignores it,
    /// or where there is no such file to tell by.
    /// </summary>
    public string? PathWithin(string path)
    {
        string fullPath = Path.GetFullPath(path);
        string inside = Path.GetFullPath(Location) + Path.DirectorySeparatorChar;
        if (!fullPath.StartsWith(inside, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        string within = fullPath[inside.Length..];
        bool isAnotherFile = File.Exists(fullPath) && !File.Exists(inside + within);
        return isAnotherFile ? null : within;
    }

    /// <summary>Writes everything into a folder beside the target, and only then swaps the two.</summary>
    /// <returns>Warnings about the user's files in the folder.</returns>
    /// <exception cref="ResultsKeptException">All was written, but the swap failed.</exception>
    public IReadOnlyList<Problem> Save(FinishedAnalysis result, IEnumerable<ResultFile> otherFiles, RunControl control)
    {
        string target = Target;
        string parent = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
        var warnings = new ProblemList();
        WorkFolders.ClearLeftovers(parent, warnings);
        using var work = new WorkFolders(parent, Path.GetFileName(target));
        try
        {
            ResultFiles.Write(work.Fresh, result, otherFiles, control);
            control.Cancellation.ThrowIfCancellationRequested();
        }
        catch
        {
            work.DiscardUnfinished();
            throw;
        }

        try
        {
            Swap(work.Fresh, target, work.NextAside);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ResultsKeptException(KeepBeside(work.Fresh, target), failure);
        }

        foreach (string replaced in work.Replaced)
        {
            ReplacedFolder.Empty(replaced, target, warnings);
        }

        return warnings.All;
    }

    /// <summary>
    /// Gives a finished run a name that can be seen, and that no later run clears. Returns where it is.
    /// </summary>
    private static string KeepBeside(string fresh, string target)
    {
        string kept = FreeName.Numbered(number => $"{target}.unsaved-{number}");
        try
        {
            Directory.Move(fresh, kept);
            return kept;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return $"{fresh}, until the next run";
        }
    }

    private string? Obstacle(IEnumerable<string> inputPaths)
    {
        if (File.Exists(Location))
        {
            return "a file of that name is in the way";
        }

        if (inputPaths.FirstOrDefault(path => PathWithin(path) is not null) is { } input)
        {
            return $"it holds the input {input}, which would be lost; "
                + "keep inputs outside the results of their own analysis";
        }

        try
        {
            return WhyNotWritable() ?? WhyNotForages();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return $"{failure.Message.TrimEnd('.')}; choose another folder with --out";
        }
    }

    /// <summary>Tries to write in the nearest folder that exists, so that a long run is not made in vain.</summary>
    private string? WhyNotWritable()
    {
        string folder = Path.GetDirectoryName(Target)!;
        while (!Directory.Exists(folder))
        {
            if (File.Exists(folder))
            {
                return $"{folder} is a file, not a folder";
            }

            folder = Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException($"{folder} does not exist");
        }

        try
        {
            new WorkFolders(folder, analysis).Dispose();
            return null;
        }
        catch (UnauthorizedAccessException)
        {
            return $"you may not write in {folder}; choose another folder with --out";
        }
    }

    private string? WhyNotForages()
    {
        // Another run may swap the folder between two looks, so the record is sought again after the files are seen.
        bool IsForeign() => OwnFiles.In(Location) is null;
        bool holdsFiles =
            IsForeign() && Directory.Exists(Location) && Directory.EnumerateFileSystemEntries(Location).Any();
        if (holdsFiles && IsForeign())
        {
            return $"it holds files but no {RunRecord.FileName} that Forage wrote, "
                + "so they are not Forage's to replace; move them, or choose another folder with --out";
        }

        return null;
    }
}
