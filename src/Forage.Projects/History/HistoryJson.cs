using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Forage.Projects.History;

/// <summary>Reads and writes the JSON of the history, in which nothing is trusted to have the right shape.</summary>
internal static class HistoryJson
{
    /// <summary>Null if the bytes are not JSON of the shape that <paramref name="read"/> expects.</summary>
    public static T? Parse<T>(byte[] bytes, Func<JsonElement, T> read)
        where T : class
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(bytes);
            return read(document.RootElement);
        }
        catch (Exception failure)
            when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    public static byte[] ToBytes(JsonObject json) => Encoding.UTF8.GetBytes(json.ToJsonString() + "\n");

    public static string Text(JsonElement value) => value.GetString() ?? throw new FormatException("A text is null.");

    public static string Text(this JsonElement parent, string name) => Text(parent.GetProperty(name));

    public static T[] Items<T>(JsonElement list, Func<JsonElement, T> read) => [.. list.EnumerateArray().Select(read)];

    public static T[] Items<T>(this JsonElement parent, string name, Func<JsonElement, T> read) =>
        Items(parent.GetProperty(name), read);

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => new([.. items.Select(write)]);

    public static JsonArray List(IEnumerable<string> texts) => List(texts, text => text);
}
