using Forage.Data.Problems;

namespace Forage.Projects.Templates;

/// <summary>Writes a new project, never over anything.</summary>
internal static class NewProject
{
    /// <summary>False, with an error, if the folder is in use.</summary>
    public static bool Write(string folder, IEnumerable<(string Path, byte[] Bytes)> files, ProblemList problems)
    {
        // Hidden entries such as .git do not count: no project has a file of such a name.
        if (
            File.Exists(folder)
            || (
                Directory.Exists(folder)
                && Directory.EnumerateFileSystemEntries(folder).Any(entry => !Path.GetFileName(entry).StartsWith('.'))
            )
        )
        {
            problems.Error(new(folder), "this exists and is not an empty folder; choose a new one");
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
}
