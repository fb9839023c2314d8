using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Looks for a tuning file by its contents, when neither an index file nor SAM's names give one.</summary>
internal static class UnlistedTuningFile
{
    /// <summary>The only tuning file in a folder, with a warning; null if it has none or several.</summary>
    public static string? Find(string folder, ProblemList problems)
    {
        string[] candidates = Array.FindAll(SourceFiles.InFolder(folder), TuningFile.Recognises);
        if (candidates.Length == 0)
        {
            return null;
        }

        var place = new Place(candidates[0]);
        if (candidates.Length > 1)
        {
            string names = Prose.Some(candidates.Select(file => Path.GetFileName(file)));
            problems.Warning(
                ProblemCode.UnusedData,
                place,
                $"no tuning file is listed, and the folder has several; list one of {names} in the index file"
            );
            return null;
        }

        problems.Warning(
            ProblemCode.Assumed,
            place,
            "this tuning file is not listed, but is the only one in the folder and is imported; "
                + "remove its indices from the project if it does not belong"
        );
        return candidates[0];
    }
}
