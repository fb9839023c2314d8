using System.Text.Json.Nodes;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary>Reads requests and writes replies.</summary>
internal static class Json
{
    public static string Text(this JsonNode request, string name) =>
        request[name] is JsonValue value && value.TryGetValue(out string? text)
            ? text
            : throw new RefusalException($"The request has no text \"{name}\".");

    public static string[] Texts(this JsonNode request, string name) =>
        request[name] is JsonArray list
            ? [.. list.Select(item => item?.ToString() ?? "")]
            : throw new RefusalException($"The request has no list \"{name}\".");

    public static JsonArray List<T>(this IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    public static JsonArray List(this IEnumerable<string> texts) => texts.List(text => text);

    public static JsonNode? Of(Cell cell) =>
        cell.Text is { } text ? text
        : double.IsFinite(cell.Number) ? cell.Number
        : null;

    public static JsonObject Of(Block block) =>
        block switch
        {
            Chart chart => new()
            {
                ["title"] = chart.Title,
                ["caption"] = chart.Caption,
                ["spec"] = chart.Spec,
            },
            TextTable table => new()
            {
                ["title"] = table.Title,
                ["headings"] = table.Headings.List(),
                ["rows"] = table.Rows.List(row => row.List()),
                ["texts"] = table.TextColumns,
                ["folded"] = table.Folded,
            },
            _ => new()
            {
                ["text"] = block is Bullets bullets ? string.Join('\n', bullets.Items) : ((Paragraph)block).Text,
            },
        };

    /// <summary>The first few errors, as the reason why something cannot be done.</summary>
    public static RefusalException Refusal(this ProblemList problems) =>
        new(string.Join('\n', problems.All.Where(problem => problem.IsError).Take(8)), 422);
}
