using System.Text.Json.Nodes;

namespace Forage.Workbench;

/// <summary>Reads the fields of a request.</summary>
internal static class RequestFields
{
    /// <summary>A text that the request must have.</summary>
    public static string Text(this JsonNode request, string name)
    {
        if (request[name] is JsonValue value && value.TryGetValue(out string? text))
        {
            return text;
        }

        throw new RefusalException($"The request has no text \"{name}\".");
    }

    /// <summary>A list of texts that the request must have.</summary>
    public static string[] Texts(this JsonNode request, string name)
    {
        if (request[name] is not JsonArray list)
        {
            throw new RefusalException($"The request has no list \"{name}\".");
        }

        return [.. list.Select(item => item?.ToString() ?? "")];
    }

    /// <summary>Whether a field is given as true.</summary>
    public static bool Flag(this JsonNode request, string name) => (bool?)request[name] == true;

    /// <summary>The items of a list; none if it is left out.</summary>
    public static JsonArray Items(this JsonNode request, string name) => request[name] as JsonArray ?? [];

    /// <summary>The names and values of an object; none if it is left out.</summary>
    public static JsonObject Members(this JsonNode request, string name) => request[name] as JsonObject ?? [];

    /// <summary>The cells of each of a table's rows.</summary>
    public static IEnumerable<JsonArray> Rows(this JsonNode table) =>
        table.Items("rows").Select(row => row as JsonArray ?? []);
}
