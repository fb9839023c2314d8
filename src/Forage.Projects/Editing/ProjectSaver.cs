using System.Security.Cryptography;

namespace Forage.Projects.Editing;

/// <summary>Saves edits without ever writing over a change that someone else made.</summary>
internal static class ProjectSaver
{
    /// <summary>
    /// Writes every file beside its place first, so that a full disk changes nothing, and then renames each into it, in
    /// order.
    /// </summary>
    /// <returns>The files that changed on disk meanwhile. If there are any, nothing was saved.</returns>
    public static string[] Save(string folder, IReadOnlyList<FileChange> changes)
    {
        List<PendingFile> files = [.. changes.Select(change => Plan(folder, change))];
        try
        {
            files.ForEach(WriteTemporary);
            List<PendingFile> conflicts = files.FindAll(HasChangedOnDisk);
            if (conflicts.Count == 0)
            {
                files.ForEach(MoveIntoPlace);
            }

            return [.. conflicts.Select(file => file.Change.Name)];
        }
        finally
        {
            files.ForEach(DeleteTemporary);
        }
    }

    private static PendingFile Plan(string folder, FileChange change)
    {
        string target = Path.Combine(folder, change.Name);
        string hiddenName = $".{Path.GetFileName(target)}~{Guid.NewGuid():N}";
        string temporary = Path.Combine(Path.GetDirectoryName(target)!, hiddenName);
        return new PendingFile(change, target, temporary);
    }

    private static void WriteTemporary(PendingFile file)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(file.Temporary)!);
        using var stream = new FileStream(file.Temporary, FileMode.CreateNew, FileAccess.Write);
        stream.Write(file.Change.Bytes);
        stream.Flush(flushToDisk: true);
    }

    private static bool HasChangedOnDisk(PendingFile file) => HashOnDisk(file.Target) != file.Change.BaseHash;

    /// <summary>Null if the file does not exist.</summary>
    private static string? HashOnDisk(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        // Opening it for writing fails here, before anything is replaced, if a spreadsheet holds it.
        using var stream = new FileStream(path, FileMode.Open, FileAccess.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>A file that is replaced keeps its permissions.</summary>
    private static void MoveIntoPlace(PendingFile file)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(file.Target))
        {
            File.SetUnixFileMode(file.Temporary, File.GetUnixFileMode(file.Target));
        }

        File.Move(file.Temporary, file.Target, overwrite: true);
    }

    private static void DeleteTemporary(PendingFile file)
    {
        if (File.Exists(file.Temporary))
        {
            File.Delete(file.Temporary);
        }
    }

    /// <summary>A change, the path where it belongs, and the path beside it where it is written first.</summary>
    private sealed record PendingFile(FileChange Change, string Target, string Temporary);
}
