namespace Forage.Projects.Editing;

/// <summary>
/// New contents for a project's file, with the hash that it had when it was read; null if it did not exist.
/// </summary>
internal sealed record FileChange(string Name, byte[] Bytes, string? BaseHash);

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
        string[] paths = [.. changes.Select(change => Path.Combine(folder, change.Name))];
        string[] temporaries = Array.ConvertAll(paths, path =>
            Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetFileName(path)}~{Guid.NewGuid():N}")
        );
        try
        {
            foreach ((FileChange change, string temporary) in changes.Zip(temporaries))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(temporary)!);
                using var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write);
                stream.Write(change.Bytes);
                stream.Flush(flushToDisk: true);
            }

            string[] conflicts =
            [
                .. changes.Where((change, i) => HashOnDisk(paths[i]) != change.BaseHash).Select(change => change.Name),
            ];
            for (int i = 0; conflicts.Length == 0 && i < paths.Length; i++)
            {
                if (!OperatingSystem.IsWindows() && File.Exists(paths[i]))
                {
                    File.SetUnixFileMode(temporaries[i], File.GetUnixFileMode(paths[i]));
                }

                File.Move(temporaries[i], paths[i], overwrite: true);
            }

            return conflicts;
        }
        finally
        {
            foreach (string temporary in temporaries.Where(File.Exists))
            {
                File.Delete(temporary);
            }
        }
    }

    /// <summary>Opening it for writing fails now, before anything is replaced, if a spreadsheet holds it.</summary>
    private static string? HashOnDisk(string path)
    {
        using FileStream? stream = File.Exists(path) ? new(path, FileMode.Open, FileAccess.ReadWrite) : null;
        return stream is null ? null : Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(stream));
    }
}
