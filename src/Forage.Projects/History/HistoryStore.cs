using Forage.Data;
using Forage.Data.Files;

namespace Forage.Projects.History;

/// <summary>
/// The files of a history: a small one in <c>entries</c> for each event, and in <c>files</c> each version of an input
/// once, under its SHA-256. Everything is checked against its name as it is read.
/// </summary>
internal sealed class HistoryStore(string projectFolder)
{
    public const string FolderName = ".forage-history";

    private const int HashLength = 64;

    private readonly StoreFolder entries = new(projectFolder, $"{FolderName}/entries", Limits.ProjectBytes);
    private readonly StoreFolder contents = new(projectFolder, $"{FolderName}/files", Limits.TableBytes);

    /// <summary>The size of each entry by its id, whether or not it can be read.</summary>
    public Dictionary<string, long> EntrySizes() =>
        entries
            .Files()
            .Where(file => file.Extension == EntryFile.Extension && EntryFile.IsId(IdOf(file)))
            .ToDictionary(IdOf, file => file.Length);

    /// <summary>The size of each stored content by its hash.</summary>
    public Dictionary<string, long> ContentSizes() =>
        contents.Files().Where(file => IsHash(file.Name)).ToDictionary(file => file.Name, file => file.Length);

    /// <summary>The ids of the entries, the newest first.</summary>
    public string[] Ids() => [.. EntrySizes().Keys.OrderDescending(StringComparer.Ordinal)];

    /// <summary>Null if it is missing or damaged.</summary>
    public HistoryEntry? ReadEntry(string id)
    {
        byte[]? bytes = EntryFile.IsId(id) ? entries.Read(id + EntryFile.Extension) : null;
        return bytes is null ? null : EntryFile.Parse(id, bytes);
    }

    /// <summary>Null if it is missing or damaged.</summary>
    public byte[]? ReadContent(string sha256)
    {
        byte[]? bytes = IsHash(sha256) ? contents.Read(sha256) : null;
        bool isIntact = bytes is not null && new InputFile(sha256, bytes).Sha256 == sha256;
        return isIntact ? bytes : null;
    }

    /// <summary>The entry is written last, so that it never names a file that is not there.</summary>
    /// <returns>The entry with its id.</returns>
    public HistoryEntry Write(HistoryEntry entry, IEnumerable<InputFile> files)
    {
        bool isOnlyCopy = entry.Kind != EntryKind.Run;
        foreach (InputFile file in files)
        {
            contents.Write(file.Sha256, file.Bytes, isOnlyCopy);
        }

        byte[] bytes = EntryFile.ToBytes(entry);
        string id = EntryFile.IdOf(entry, bytes);
        entries.Write(id + EntryFile.Extension, bytes, isOnlyCopy);
        return entry with { Id = id };
    }

    public void Delete(HistoryEntry entry) => entries.Delete(entry.Id + EntryFile.Extension);

    /// <summary>A file that is not as Forage wrote it stays.</summary>
    public void DeleteContent(string sha256)
    {
        if (ReadContent(sha256) is not null)
        {
            contents.Delete(sha256);
        }
    }

    private static string IdOf(FileInfo file) => Path.GetFileNameWithoutExtension(file.Name);

    private static bool IsHash(string text) => text.Length == HashLength && text.All(char.IsAsciiHexDigitLower);
}
