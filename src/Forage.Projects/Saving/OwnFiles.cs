using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Data.Files;

namespace Forage.Projects.Saving;

/// <summary>
/// Tells the files that Forage wrote in a folder of results from those that a user put there or changed.
/// </summary>
internal sealed class OwnFiles
{
    private readonly Dictionary<string, WrittenFile>? listed;
    private readonly FirstReleaseFiles? inferred;

    private OwnFiles(JsonObject record)
    {
        if (record[RunRecord.FilesEntry] is JsonArray files)
        {
            listed = files.Select(file => WrittenFile.FromJson(file!)).ToDictionary(file => file.Name);
        }
        else
        {
            inferred = new FirstReleaseFiles(record);
        }
    }

    /// <summary>
    /// Null if the folder has no <c>run.json</c> of Forage's, so that nothing in it is known to be Forage's.
    /// </summary>
    public static OwnFiles? In(string folder)
    {
        try
        {
            JsonNode? parsed = JsonNode.Parse(SharedFile.ReadAllBytes(Path.Combine(folder, RunRecord.FileName)));
            bool isRecord =
                parsed is JsonObject && parsed["tables"] is JsonArray && parsed["convergence"] is JsonObject;
            return isRecord ? new OwnFiles(parsed!.AsObject()) : null;
        }
        catch (Exception failure)
            when (failure is FileNotFoundException or DirectoryNotFoundException || IsMalformed(failure))
        {
            return null;
        }
    }

    /// <summary>Whether Forage wrote an entry of the folder, and nobody has changed it since.</summary>
    public bool Holds(FileSystemInfo entry)
    {
        if (entry is not FileInfo { LinkTarget: null } file)
        {
            return false;
        }

        if (file.Name == RunRecord.FileName)
        {
            return true;
        }

        if (listed is null)
        {
            return inferred!.Holds(file);
        }

        return listed.TryGetValue(file.Name, out WrittenFile? written)
            && file.Length == written.Bytes
            && WrittenFile.Of(file.FullName) == written;
    }

    /// <summary>How JSON of another shape than expected fails.</summary>
    private static bool IsMalformed(Exception failure) =>
        failure
            is JsonException
                or InvalidOperationException
                or FormatException
                or ArgumentException
                or NullReferenceException;
}
