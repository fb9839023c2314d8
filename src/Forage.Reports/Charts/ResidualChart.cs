using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>Residuals by year and age, as bubbles.</summary>
internal static class ResidualChart
{
    /// <param name="residuals">The residuals, each with its panel.</param>
    /// <param name="subject">What was observed, for the legend.</param>
    /// <param name="kind">What the residuals are.</param>
    public static JsonObject Bubbles(
        IEnumerable<(string Panel, double Year, double Age, double Residual)> residuals,
        string subject,
        string kind = "Log residual"
    )
    {
        string above = $"{subject} above the fit",
            below = $"{subject} below the fit";
        Point[] points =
        [
            .. residuals.Select(one => new Point(one.Panel, one.Residual >= 0 ? above : below, one.Year, one.Age)
            {
                More = [("residual", one.Residual), ("size", Math.Abs(one.Residual))],
            }),
        ];
        JsonObject x = VegaLite.YearAxis(),
            y = VegaLite.Json(
                """{ "field": "y", "type": "ordinal", "title": "Age", "sort": "descending", "axis": { "grid": true } }"""
            );
        x["scale"]!["padding"] = 14;
        JsonObject bubbles = VegaLite.Marks(
            VegaLite.Json("""{ "type": "circle", "opacity": 0.75 }"""),
            x,
            y,
            Palette.Of(above, below).Channel(null, points)
        );
        bubbles["encoding"]!["size"] = VegaLite.Json(
            """
            { "field": "size", "type": "quantitative", "scale": { "range": [0, 450] }, "legend": { "tickCount": 3, "symbolFillColor": "#88929c", "symbolStrokeWidth": 0 } }
            """
        );
        bubbles["encoding"]!["tooltip"] = JsonNode.Parse(
            """
            [{ "field": "x", "title": "Year" }, { "field": "y", "title": "Age" }, { "field": "residual", "format": ".3f" }]
            """
        );
        (bubbles["encoding"]!["size"]!["title"], bubbles["encoding"]!["tooltip"]![2]!["title"]) = (kind, kind);
        bubbles["height"] = 20 + (22 * points.Select(point => point.Y).Distinct().Count());
        return VegaLite.Panels(points, bubbles, 2);
    }
}
