using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary>Writes the parts that several replies share.</summary>
internal static class Replies
{
    public static JsonArray ToJsonArray<T>(this IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    public static JsonArray ToJsonArray(this IEnumerable<string> texts) => texts.ToJsonArray(text => text);

    /// <summary>A cell's text or number. JSON has no NaN or infinity, so those are null.</summary>
    public static JsonNode? OfCell(Cell cell)
    {
        if (cell.Text is { } text)
        {
            return text;
        }

        return double.IsFinite(cell.Number) ? cell.Number : null;
    }

    /// <summary>A chart, a table or some text of a report.</summary>
    public static JsonObject OfBlock(Block block) =>
        block switch
        {
            Chart chart => OfChart(chart),
            TextTable table => OfTable(table),
            Bullets bullets => new JsonObject { ["text"] = string.Join('\n', bullets.Items) },
            _ => new JsonObject { ["text"] = ((Paragraph)block).Text },
        };

    private static JsonObject OfChart(Chart chart) =>
        new()
        {
            ["title"] = chart.Title,
            ["caption"] = chart.Caption,
            ["spec"] = chart.Spec,
        };

    private static JsonObject OfTable(TextTable table) =>
        new()
        {
            ["title"] = table.Title,
            ["headings"] = table.Headings.ToJsonArray(),
            ["rows"] = table.Rows.ToJsonArray(row => row.ToJsonArray()),
            ["texts"] = table.TextColumns,
            ["folded"] = table.Folded,
        };
}
