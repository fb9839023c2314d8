using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Chooses the tuning files. The user's choice comes before an index file's list or SAM's name.</summary>
internal static class TuningChoice
{
    private const string SamStem = "survey";

    /// <summary>None, with an error, if the folder has several and nothing tells which is meant.</summary>
    public static string[] WithoutIndex(StockFolder folder, ImportRequest request, ProblemList problems)
    {
        string? named = folder.Files.FirstOrDefault(file => FileLabels.IsExactly(file, SamStem));
        named ??= folder.WithPrefix(SamStem);
        if (request.TuningFiles.Count > 0 || named is not null)
        {
            return Take(folder, request, named);
        }

        if (folder.TuningFiles.Length > 1)
        {
            problems.Error(
                ProblemCode.Conflict,
                new Place(request.Path),
                $"this folder has several tuning files: {StockFolder.NamesOf(folder.TuningFiles)}; "
                    + $"choose with --tuning FILE, or name one of them {SamStem}.dat"
            );
            return [];
        }

        return TakeOnlyOne(folder, request, $"is not named {SamStem}.dat", problems);
    }

    /// <summary>The first tuning file that an index lists, or else the only one in its folder.</summary>
    public static string[] WithIndex(
        List<ListedFile> listed,
        StockFolder folder,
        ImportRequest request,
        ProblemList problems
    )
    {
        if (request.TuningFiles.Count > 0 || listed.Count > 0)
        {
            string[] taken = Take(folder, request, listed.FirstOrDefault()?.Path);
            WarnOfListedButUnread(listed, taken, problems);
            return taken;
        }

        if (folder.TuningFiles.Length > 1)
        {
            Array.ForEach(folder.TuningFiles, folder.Account);
            problems.Warning(
                ProblemCode.UnusedData,
                new Place(folder.TuningFiles[0]),
                $"no tuning file is listed, and the folder has several: {StockFolder.NamesOf(folder.TuningFiles)}; "
                    + "choose with --tuning FILE, or list one in the index file"
            );
            return [];
        }

        return TakeOnlyOne(folder, request, "is not listed", problems);
    }

    private static void WarnOfListedButUnread(List<ListedFile> listed, string[] taken, ProblemList problems)
    {
        HashSet<string> fullPaths = [.. taken.Select(path => Path.GetFullPath(path))];
        foreach (ListedFile file in listed.Where(file => !fullPaths.Contains(Path.GetFullPath(file.Path))))
        {
            problems.Warning(
                ProblemCode.UnusedData,
                file.Place,
                $"{file.FileName} is not imported: only the first tuning file is, or those given by --tuning FILE"
            );
        }
    }

    private static string[] TakeOnlyOne(StockFolder folder, ImportRequest request, string doubt, ProblemList problems)
    {
        if (folder.TuningFiles is not [string only])
        {
            return [];
        }

        problems.Warning(
            ProblemCode.Assumed,
            new Place(only),
            $"this tuning file {doubt}, but is the only one in the folder and is imported; "
                + "remove its indices from the project if it does not belong"
        );
        return Take(folder, request, only);
    }

    /// <summary>The files that the user chose, or else the one that was found.</summary>
    private static string[] Take(StockFolder folder, ImportRequest request, string? found)
    {
        IEnumerable<string> chosen = request.TuningFiles.Select(folder.Resolve);
        string[] paths = [.. chosen.DefaultIfEmpty(found!).DistinctBy(path => Path.GetFullPath(path))];
        Array.ForEach(paths, folder.Account);
        return paths;
    }
}
