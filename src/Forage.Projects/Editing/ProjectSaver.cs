using Forage.Data.Files;

namespace Forage.Projects.Editing;

/// <summary>Saves edits without ever writing over a change that someone else made.</summary>
internal static class ProjectSaver
{
    private const int MoveAttempts = 20;
    private const int MillisecondsBetweenAttempts = 10;

    /// <summary>
    /// Writes every file beside its place first, so that a full disk changes nothing, and then renames each into it, in
    /// order.
    /// </summary>
    /// <param name="folder">The project's folder.</param>
    /// <param name="changes">The new contents of its files.</param>
    /// <param name="beforeReplacing">Is given the files that are about to be written over, if there are any.</param>
    /// <returns>The files that changed on disk meanwhile. If there are any, nothing was saved.</returns>
    public static string[] Save(
        string folder,
        IReadOnlyList<FileChange> changes,
        Action<InputFile[]>? beforeReplacing = null
    )
    {
        List<PendingFile> files = [.. changes.Select(change => Plan(folder, change))];
        try
        {
            files.ForEach(WriteTemporary);
            InputFile?[] present = [.. files.Select(ReadPresent)];
            IEnumerable<FileChange> conflicts = changes.Where((change, i) => present[i]?.Sha256 != change.BaseHash);
            string[] conflictNames = [.. conflicts.Select(change => change.Name)];
            if (conflictNames.Length > 0)
            {
                return conflictNames;
            }

            files.ForEach(RefuseIfHeld);
            InputFile[] replaced = [.. present.OfType<InputFile>()];
            if (replaced.Length > 0)
            {
                beforeReplacing?.Invoke(replaced);
            }

            files.ForEach(MoveIntoPlace);
            return [];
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

    /// <summary>Null if the file does not exist.</summary>
    private static InputFile? ReadPresent(PendingFile file)
    {
        try
        {
            bool exists = File.Exists(file.Target);
            return exists ? new InputFile(file.Change.Name, SharedFile.ReadAllBytes(file.Target)) : null;
        }
        catch (IOException failure)
        {
            throw Held(file, failure);
        }
    }

    /// <summary>Opening a file for writing fails here, before any is replaced, if a spreadsheet holds it.</summary>
    private static void RefuseIfHeld(PendingFile file)
    {
        try
        {
            if (File.Exists(file.Target))
            {
                new FileStream(file.Target, FileMode.Open, FileAccess.ReadWrite).Dispose();
            }
        }
        catch (IOException failure)
        {
            throw Held(file, failure);
        }
    }

    private static IOException Held(PendingFile file, IOException cause) =>
        new(
            $"{file.Change.Name} cannot be replaced, so nothing was saved. If it is open in another program, "
                + $"such as Excel, close it there and try again. {cause.Message}",
            cause
        );

    /// <summary>A file that is replaced keeps its permissions.</summary>
    private static void MoveIntoPlace(PendingFile file)
    {
        if (!OperatingSystem.IsWindows() && File.Exists(file.Target))
        {
            File.SetUnixFileMode(file.Temporary, File.GetUnixFileMode(file.Target));
        }

        // Windows replaces no file that anyone is reading, be it only for a moment.
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                File.Move(file.Temporary, file.Target, overwrite: true);
                return;
            }
            catch (Exception failure)
                when (failure is IOException or UnauthorizedAccessException && attempt < MoveAttempts)
            {
                Thread.Sleep(MillisecondsBetweenAttempts);
            }
        }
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
