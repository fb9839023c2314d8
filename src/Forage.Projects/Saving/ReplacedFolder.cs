using Forage.Data.Problems;

namespace Forage.Projects.Saving;

/// <summary>
/// Empties a folder of results that has been replaced. What Forage wrote is deleted, and all else moves into the new
/// folder. Nothing here deletes a folder with its contents, so a failure at any step loses nothing of the user's.
/// </summary>
internal static class ReplacedFolder
{
    /// <param name="replaced">The folder of the earlier results.</param>
    /// <param name="current">The folder that has taken its place.</param>
    /// <param name="warnings">Takes word of each file that is kept under another name, or could not be moved.</param>
    public static void Empty(string replaced, string current, ProblemList warnings)
    {
        if (!Directory.Exists(replaced))
        {
            return;
        }

        try
        {
            OwnFiles? ownFiles = OwnFiles.In(replaced);
            FileSystemInfo[] entries = new DirectoryInfo(replaced).GetFileSystemInfos();
            FileSystemInfo[] foragesOwn = Array.FindAll(entries, entry => ownFiles?.Holds(entry) == true);
            foreach (FileSystemInfo usersOwn in entries.Except(foragesOwn))
            {
                MoveInto(current, usersOwn, warnings);
            }

            // The record goes last, since it is what shows the rest to be Forage's if this is cut short.
            foreach (FileSystemInfo file in foragesOwn.OrderBy(file => file.Name == RunRecord.FileName))
            {
                file.Delete();
            }

            Directory.Delete(replaced);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Another run may have emptied it meanwhile.
            if (Directory.Exists(replaced))
            {
                string message =
                    $"the earlier results, and any files of yours among them, are still here: "
                    + $"{failure.Message.TrimEnd('.')}. The next run tries again";
                warnings.Warning(ProblemCode.CannotWrite, new Place(replaced), message);
            }
        }
    }

    private static void MoveInto(string folder, FileSystemInfo entry, ProblemList warnings)
    {
        string target = Path.Combine(folder, entry.Name);
        if (!Path.Exists(target))
        {
            Move(entry, target);
            return;
        }

        string stem = Path.Combine(folder, Path.GetFileNameWithoutExtension(entry.Name));
        string renamed = FreeName.Numbered(number => $"{stem}.yours-{number}{entry.Extension}");
        Move(entry, renamed);
        warnings.Warning(
            ProblemCode.CannotWrite,
            new Place(target),
            $"this file was not as Forage wrote it, and the new results need its name, "
                + $"so it is kept as {Path.GetFileName(renamed)}"
        );
    }

    private static void Move(FileSystemInfo entry, string target)
    {
        if (entry is DirectoryInfo)
        {
            Directory.Move(entry.FullName, target);
        }
        else
        {
            File.Move(entry.FullName, target);
        }
    }
}
