using Forage.Data.Files;
using Forage.Projects.Saving;

namespace Forage.Projects.History;

/// <summary>A folder of the history. Its files are written whole or not at all, and no link is followed.</summary>
/// <param name="projectFolder">The project's folder.</param>
/// <param name="location">The path from there to this folder.</param>
/// <param name="mostBytes">A larger file cannot be one that Forage wrote, and is not read.</param>
internal sealed class StoreFolder(string projectFolder, string location, int mostBytes)
{
    private readonly string path = Path.Combine(projectFolder, location);

    /// <summary>None if the folder does not exist.</summary>
    public FileInfo[] Files()
    {
        bool exists = Confinement.Holds(projectFolder, location) && Directory.Exists(path);
        return exists ? new DirectoryInfo(path).GetFiles() : [];
    }

    /// <summary>Null if the file is missing or cannot be read.</summary>
    public byte[]? Read(string name)
    {
        try
        {
            var file = new FileInfo(Path.Combine(path, name));
            bool isReadable = Confinement.Holds(projectFolder, $"{location}/{name}") && file.Exists;
            return isReadable && file.Length <= mostBytes ? SharedFile.ReadAllBytes(file.FullName) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>
    /// Writes a file unless it is there. Anything else of its name is not as Forage wrote it, and is set aside.
    /// </summary>
    /// <param name="name">The file's name.</param>
    /// <param name="bytes">Its contents.</param>
    /// <param name="isOnlyCopy">Whether it must reach the disk before the caller goes on.</param>
    public void Write(string name, byte[] bytes, bool isOnlyCopy)
    {
        if (!Confinement.Holds(projectFolder, location))
        {
            throw new IOException($"{location} is reached through a link");
        }

        if (Holds(name, bytes))
        {
            return;
        }

        Directory.CreateDirectory(path);
        string target = Path.Combine(path, name);
        string temporary = $"{target}~{Guid.NewGuid():N}";
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: isOnlyCopy);
            }

            // Another run may have written the same file meanwhile.
            if (Path.Exists(target) && !Holds(name, bytes))
            {
                Directory.Move(target, FreeName.Numbered(number => $"{target}.damaged-{number}"));
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    /// <summary>The caller must have seen that the file is as Forage wrote it.</summary>
    public void Delete(string name) => File.Delete(Path.Combine(path, name));

    private bool Holds(string name, byte[] bytes) => Read(name) is { } present && present.AsSpan().SequenceEqual(bytes);
}
