using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>The layout of a whole chart, with its data and style.</summary>
internal static partial class VegaLite
{
    // Sizes in pixels. Panels are small when more than two stand side by side.
    private const int PageWidth = 930;
    private const int WidestPanel = 620;
    private const int PanelHeight = 220;
    private const int SmallPanelHeight = 170;
    private const int SmallPanelGap = 10;

    private const string Config = """
        {
          "font": "system-ui, Segoe UI, Helvetica, Arial, sans-serif",
          "view": { "stroke": null },
          "axis": {
            "labelFontSize": 11,
            "titleFontSize": 12,
            "titleFontWeight": "normal",
            "gridColor": "#e8ecef",
            "domainColor": "#88929c",
            "tickColor": "#88929c"
          },
          "axisX": { "grid": false, "labelAngle": 0 },
          "header": {
            "labelFontSize": 12,
            "labelFontWeight": "bold",
            "labelPadding": 4,
            "labelLimit": 420,
            "title": null
          },
          "legend": {
            "orient": "top",
            "labelFontSize": 12,
            "titleFontSize": 12,
            "titleOrient": "left",
            "labelLimit": 260,
            "columns": 8,
            "symbolStrokeWidth": 2.5,
            "layout": { "margin": 28 }
          },
          "line": { "strokeWidth": 2 }
        }
        """;

    /// <summary>
    /// A whole chart: one copy of a view for each panel of the points, in the order in which the panels first occur.
    /// </summary>
    /// <param name="points">The data.</param>
    /// <param name="view">What each panel shows. It is given a width, and a height if it has none.</param>
    /// <param name="columns">The most panels side by side.</param>
    /// <param name="independent">The channels, "x" or "y", whose scale each panel has for itself.</param>
    public static JsonObject Panels(
        IEnumerable<Point> points,
        JsonObject view,
        int columns,
        params string[] independent
    )
    {
        Point[] shown = WithoutEmptyPanels(points);
        Dictionary<string, int> places = Positions(shown.Select(point => point.Panel));
        Dictionary<string, int> ranks = Positions(shown.Select(point => point.Series));
        var values = new JsonArray([.. shown.Select(point => point.ToJson(places[point.Panel], ranks[point.Series]))]);

        int panelsAcross = Math.Clamp(places.Count, 1, columns);
        SetPanelSize(view, panelsAcross);
        WrapAxisTitles(view, (int)view["width"]!, (int)view["height"]!);
        return new JsonObject
        {
            ["config"] = Json(Config),
            ["data"] = new JsonObject { ["values"] = values },
            ["facet"] = Json("""{ "field": "panel", "type": "nominal", "sort": { "field": "place", "op": "min" } }"""),
            ["columns"] = panelsAcross,
            ["spec"] = view,
            ["resolve"] = Resolution(independent),
        };
    }

    /// <summary>
    /// Names the fields of a whole chart that are listed under its figure, where its axes cannot say what they are. A
    /// field that is empty in every point is left out.
    /// </summary>
    public static JsonObject WithColumns(this JsonObject chart, params (string Field, string Heading)[] columns)
    {
        JsonArray values = chart["data"]!["values"]!.AsArray();
        var headings = new JsonObject();
        foreach ((string field, string heading) in columns)
        {
            if (values.Any(point => point![field]?.ToString().Length > 0))
            {
                headings[field] = heading;
            }
        }

        chart["usermeta"] = new JsonObject { ["columns"] = headings };
        return chart;
    }

    /// <summary>A missing value stays, to break its line, unless its whole panel is missing.</summary>
    private static Point[] WithoutEmptyPanels(IEnumerable<Point> points) =>
        points
            .GroupBy(point => point.Panel)
            .Where(panel => panel.Any(point => double.IsFinite(point.Y)))
            .SelectMany(panel => panel)
            .ToArray();

    /// <summary>Numbers the names from 0, in the order in which they first occur.</summary>
    private static Dictionary<string, int> Positions(IEnumerable<string> names)
    {
        Dictionary<string, int> positions = [];
        foreach (string name in names)
        {
            positions.TryAdd(name, positions.Count);
        }

        return positions;
    }

    private static void SetPanelSize(JsonObject view, int panelsAcross)
    {
        bool isSmall = panelsAcross > 2;
        int gap = isSmall ? SmallPanelGap : 0;
        view["width"] = Math.Min(WidestPanel, (PageWidth / panelsAcross) - gap);
        view["height"] ??= isSmall ? SmallPanelHeight : PanelHeight;
    }

    /// <summary>Each panel draws its own horizontal axis, and has its own scale for these channels.</summary>
    private static JsonObject Resolution(string[] independent)
    {
        var scales = new JsonObject();
        foreach (string channel in independent)
        {
            scales[channel] = "independent";
        }

        return new JsonObject { ["scale"] = scales, ["axis"] = Json("""{ "x": "independent" }""") };
    }
}
