using System.IO.Hashing;
using System.Text.Json.Nodes;
using Forage.Data.Files;

namespace Forage.Projects.Saving;

/// <summary>
/// A file as Forage wrote it. <c>run.json</c> lists these, so that a later run knows what it may delete.
/// </summary>
/// <param name="Name">Its name in the folder of results.</param>
/// <param name="Bytes">Its length.</param>
/// <param name="Hash">
/// Its XXH128 hash, which costs next to nothing beside writing it. A workbook has none, since its archive holds the
/// time of writing and equal runs must give equal records.
/// </param>
internal sealed record WrittenFile(string Name, long Bytes, string? Hash)
{
    /// <summary>Describes a file as it now is.</summary>
    public static WrittenFile Of(string path)
    {
        using FileStream stream = SharedFile.OpenRead(path);
        bool isWorkbook = Path.GetExtension(path) == ".xlsx";
        string? hash = isWorkbook ? null : HashOf(stream);
        return new WrittenFile(Path.GetFileName(path), stream.Length, hash);
    }

    public static WrittenFile FromJson(JsonNode file) =>
        new((string)file["name"]!, (long)file["bytes"]!, (string?)file["xxh128"]);

    public JsonObject ToJson() =>
        new()
        {
            ["name"] = Name,
            ["bytes"] = Bytes,
            ["xxh128"] = Hash,
        };

    private static string HashOf(Stream stream)
    {
        var hash = new XxHash128();
        hash.Append(stream);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
