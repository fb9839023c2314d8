using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports;
using Forage.Reports.Views;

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
            Chart chart => OfChart(chart, ChartData.Of(chart)),
            TextTable table => OfTable(table),
            Bullets bullets => new JsonObject { ["text"] = string.Join('\n', bullets.Items) },
            _ => new JsonObject { ["text"] = ((Paragraph)block).Text },
        };

    /// <summary>The same, with the run that it is of.</summary>
    public static JsonObject OfBlock(Block block, NamedRun run)
    {
        JsonObject reply = OfBlock(block);
        reply["about"] = About([run]);
        return reply;
    }

    /// <summary>What a figure is of, as pairs of a label and a value. Its exports carry them.</summary>
    /// <param name="runs">The analysis, and any that are laid over it.</param>
    /// <param name="subjects">The stock, the age and the like.</param>
    public static JsonArray About(IReadOnlyList<NamedRun> runs, params (string Label, string Value)[] subjects)
    {
        static string Names(IEnumerable<NamedRun> some) => string.Join(", ", some.Select(run => run.Name));

        (string Label, string Value)[] pairs =
        [
            ("Analysis", runs[0].Name),
            .. subjects,
            ("Overlays", Names(runs.Skip(1))),
            ("Did not converge", Names(runs.Where(run => !run.Converged))),
        ];
        return pairs.Where(pair => pair.Value.Length > 0).ToJsonArray(pair => new JsonArray(pair.Label, pair.Value));
    }

    public static JsonArray OfRows(IEnumerable<Cell[]> rows) => rows.ToJsonArray(row => row.ToJsonArray(OfCell));

    public static JsonObject OfChart(Chart chart, FigureData data) =>
        new()
        {
            ["title"] = chart.Title,
            ["caption"] = chart.Caption,
            ["spec"] = chart.Spec,
            ["data"] = new JsonObject
            {
                ["headings"] = data.Headings.ToJsonArray(),
                ["rows"] = OfRows(data.Rows),
                ["texts"] = data.TextColumns,
            },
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
