using Forage.Data.Problems;

namespace Forage.Projects.Templates;

/// <summary>Writes a new project, never over anything.</summary>
internal static class NewProject
{
    /// <summary>False, with an error, if the folder is in use.</summary>
    public static bool Write(string folder, IEnumerable<(string Path, byte[] Bytes)> files, ProblemList problems)
    {
        if (IsInUse(folder))
        {
            problems.Error(
                ProblemCode.CannotWrite,
                new Place(folder),
                "this exists and is not an empty folder; choose a new one"
            );
            return false;
        }

        foreach ((string name, byte[] bytes) in files)
        {
            string path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
            stream.Write(bytes);
        }

        return true;
    }

    /// <summary>Hidden entries such as .git do not count: no project has a file of such a name.</summary>
    private static bool IsInUse(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return File.Exists(folder);
        }

        return Directory.EnumerateFileSystemEntries(folder).Any(entry => !Path.GetFileName(entry).StartsWith('.'));
    }
}
