using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Forage.Data.Files;

namespace Forage.Projects.History;

/// <summary>
/// An entry as a JSON file. Its name begins with its time, so that names sort by age, and ends in a hash of its bytes,
/// so that a damaged one is never believed.
/// </summary>
internal static partial class EntryFile
{
    public const string Extension = ".json";

    private const int Format = 1;
    private const int HashDigits = 16;
    private const string TimeInName = "yyyyMMdd'T'HHmmssfffffff'Z'";

    public static bool IsId(string text) => IdPattern().IsMatch(text);

    public static bool IsOfRun(string id) => id.Contains($"-{NameOf(EntryKind.Run)}-", StringComparison.Ordinal);

    public static string NameOf(EntryKind kind) => kind.ToString().ToLowerInvariant();

    public static string IdOf(HistoryEntry entry, byte[] bytes)
    {
        string time = entry.Time.ToString(TimeInName, CultureInfo.InvariantCulture);
        return $"{time}-{NameOf(entry.Kind)}-{ShortHash(bytes)}";
    }

    public static byte[] ToBytes(HistoryEntry entry)
    {
        var json = new JsonObject
        {
            ["format"] = Format,
            ["kind"] = NameOf(entry.Kind),
            ["time"] = entry.Time.ToString("O", CultureInfo.InvariantCulture),
            ["files"] = HistoryJson.List(entry.Files, Describe),
        };
        if (entry.Run is { } run)
        {
            json["analysis"] = run.Analysis;
            json["version"] = run.Version;
            json["converged"] = run.Converged;
            json["overrides"] = HistoryJson.List(run.Overrides);
            json["summary"] = run.SummarySha256;
        }

        return HistoryJson.ToBytes(json);
    }

    /// <summary>Null if the bytes are not those that were written under this id, or are of a later format.</summary>
    public static HistoryEntry? Parse(string id, byte[] bytes)
    {
        bool isIntact = id.EndsWith(ShortHash(bytes), StringComparison.Ordinal);
        return isIntact ? HistoryJson.Parse(bytes, json => ReadEntry(id, json)) : null;
    }

    private static string ShortHash(byte[] bytes) => new InputFile("", bytes).Sha256[..HashDigits];

    private static JsonObject Describe(KeptFile file) => new() { ["file"] = file.Name, ["sha256"] = file.Sha256 };

    private static HistoryEntry ReadEntry(string id, JsonElement json)
    {
        if (json.GetProperty("format").GetInt32() != Format)
        {
            throw new FormatException("The entry is of another format.");
        }

        string kindName = json.Text("kind");
        EntryKind kind = Enum.GetValues<EntryKind>().First(candidate => NameOf(candidate) == kindName);
        DateTime time = json.GetProperty("time").GetDateTimeOffset().UtcDateTime;
        KeptFile[] files = json.Items("files", file => new KeptFile(file.Text("file"), file.Text("sha256")));
        return new HistoryEntry(kind, time, [.. files.DistinctBy(file => file.Name)])
        {
            Id = id,
            Run = kind == EntryKind.Run ? ReadRun(json) : null,
        };
    }

    private static KeptRun ReadRun(JsonElement json) =>
        new(
            json.Text("analysis"),
            json.Text("version"),
            json.GetProperty("converged").GetBoolean(),
            json.Items("overrides", HistoryJson.Text),
            json.Text("summary")
        );

    [GeneratedRegex(@"^[0-9]{8}T[0-9]{13}Z-[a-z]+-[0-9a-f]{16}\z")]
    private static partial Regex IdPattern();
}
