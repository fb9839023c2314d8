using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench.Inputs;

/// <summary>
/// A table by prey, such as ranks or overlaps, as tiles: a row for each prey and a column for each class.
/// </summary>
internal static class PreyPlot
{
    private const int RowHeight = 14;

    /// <summary>The most columns that leave room for a number on each tile.</summary>
    private const int MostNumberedColumns = 16;

    /// <param name="table">The numbers.</param>
    /// <param name="holdsRanks">Whether 1 is the favourite, so that the least numbers get the darkest tiles.</param>
    public static Chart Of(InputTable table, bool holdsRanks)
    {
        // Seasons come last, so that they get the panels.
        Dimension[] others = [.. table.Varying.Where(other => other != Dimension.Prey).OrderDescending()];
        Point[] points =
        [
            .. table.Known.OrderBy(cell => SortKey(table, cell, others)).Select(cell => PointOf(table, cell, others)),
        ];
        int[] prey = table.LabelsAlong(Dimension.Prey);
        string[] names = Array.ConvertAll(prey, label => table.NameOf(label, Dimension.Prey));
        bool hasPanels = others.Length > 1;
        bool hasRoom = !hasPanels && points.DistinctBy(point => point.X).Count() <= MostNumberedColumns;

        JsonObject tiles = Tiles(table.Title, holdsRanks);
        JsonObject view = hasRoom ? VegaLite.Layers(tiles, Numbers()) : VegaLite.Layers(tiles);
        view["encoding"] = Position(others.Length > 0 ? PlotLayout.TitleOf(others[0]) : null, names);
        JsonObject spec = PlotLayout.Spec(points, view);
        view["width"] = hasPanels ? PlotLayout.Width / 3 : PlotLayout.Width * 3 / 4;
        view["height"] = names.Length * (hasPanels ? RowHeight : RowHeight * 3 / 2);

        string darker = holdsRanks ? "The favourite is darkest" : "Greater values are darker";
        return new Chart("By prey", $"{table.Title} for each prey. {darker}, and 0 has no tile.", spec);
    }

    private static (int Panel, int Column) SortKey(InputTable table, InputCell cell, Dimension[] others) =>
        others.Length == 0 ? default : (table.LabelOf(cell, others[^1]), table.LabelOf(cell, others[0]));

    private static Point PointOf(InputTable table, InputCell cell, Dimension[] others)
    {
        string column = others.Length > 0 ? table.NameOf(cell, others[0]) : "All";
        string panel = others.Length > 1 ? $"{PlotLayout.TitleOf(others[1])} {table.NameOf(cell, others[1])}" : "";
        return new Point(panel, table.NameOf(cell, Dimension.Prey), column, cell.Value);
    }

    private static JsonObject Position(string? columnTitle, string[] prey)
    {
        JsonObject encoding = VegaLite.Json(
            """
            {
              "x": { "field": "x", "type": "ordinal", "sort": null, "axis": { "labelOverlap": true } },
              "y": { "field": "series", "type": "nominal", "title": null, "axis": { "labelLimit": 140 } }
            }
            """
        );
        encoding["x"]!["title"] = columnTitle;
        encoding["y"]!["scale"] = new JsonObject { ["domain"] = VegaLite.Array(prey) };
        return encoding;
    }

    /// <summary>The darkest blue is pale enough for black numbers.</summary>
    private static JsonObject Tiles(string title, bool holdsRanks)
    {
        JsonObject tiles = VegaLite.Json(
            """
            {
              "mark": { "type": "rect", "stroke": "#fff", "strokeWidth": 1 },
              "encoding": {
                "opacity": { "condition": { "test": "datum.y > 0", "value": 1 }, "value": 0 },
                "color": {
                  "field": "y",
                  "type": "quantitative",
                  "scale": { "range": ["#e3eff7", "#3d95c8"] },
                  "legend": { "gradientLength": 160, "gradientThickness": 9 }
                },
                "tooltip": [{ "field": "series", "title": "Prey" }]
              }
            }
            """
        );
        JsonNode encoding = tiles["encoding"]!;
        encoding["color"]!["title"] = title;
        if (holdsRanks)
        {
            encoding["color"]!["scale"]!["reverse"] = true;
            encoding["color"]!["scale"]!["domainMin"] = 1;
        }

        encoding["tooltip"]!.AsArray().Add((JsonNode)PlotLayout.AmountTip("y", title));
        return tiles;
    }

    private static JsonObject Numbers() =>
        VegaLite.Json(
            """
            {
              "mark": { "type": "text", "fontSize": 10, "color": "#000" },
              "encoding": { "text": { "field": "y", "type": "quantitative", "format": ".2~r" } }
            }
            """
        );
}
