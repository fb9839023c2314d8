using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>Residuals by year and age as bubbles, or by year as bars.</summary>
internal static class ResidualChart
{
    // Sizes in pixels. The padding keeps the bubbles of the first and last year inside the panel.
    private const int YearPadding = 14;
    private const int HeightPerAge = 22;
    private const int HeightMargin = 20;

    // In a longer series the largest bubble has this area in square pixels, so that it hides no neighbour.
    private const int MostYearsOfLargeBubbles = 40;
    private const int AreaOfSmallBubbles = 200;

    private const string AgeAxis = """
        {
          "field": "label",
          "type": "ordinal",
          "title": "Age",
          "sort": { "field": "y", "op": "min", "order": "descending" },
          "axis": { "grid": true }
        }
        """;

    private const string BubbleSize = """
        {
          "field": "size",
          "type": "quantitative",
          "scale": { "range": [0, 450] },
          "legend": { "tickCount": 3, "symbolFillColor": "#88929c", "symbolStrokeWidth": 0 }
        }
        """;

    /// <summary>A bubble's area shows the size of a residual, and one below the fit is hollow.</summary>
    /// <param name="residuals">The residuals, each with its panel.</param>
    /// <param name="subject">What was observed, for the legend.</param>
    /// <param name="kind">What the residuals are.</param>
    /// <param name="against">What the observations were compared with.</param>
    public static JsonObject Bubbles(
        IEnumerable<Residual> residuals,
        string subject,
        string kind = "Log residual",
        string against = "the fit"
    )
    {
        string above = $"{subject} above {against}";
        string below = $"{subject} below {against}";
        Point[] points = [.. residuals.Select(residual => Bubble(residual, residual.Value >= 0 ? above : below))];

        JsonObject years = VegaLite.YearAxis();
        years["scale"]!["padding"] = YearPadding;
        JsonObject size = VegaLite.Json(BubbleSize);
        size["title"] = kind;
        if (points.DistinctBy(point => point.X).Count() > MostYearsOfLargeBubbles)
        {
            size["scale"]!["range"] = new JsonArray(0, AreaOfSmallBubbles);
        }

        JsonObject bubbles = VegaLite.Marks(
            VegaLite.Json("""{ "type": "circle", "opacity": 0.85, "strokeWidth": 1.2 }"""),
            years,
            VegaLite.Json(AgeAxis)
        );
        bubbles["encoding"]!["stroke"] = BySign(points, above, below, belowColour: "#d55e00");
        bubbles["encoding"]!["fill"] = BySign(points, above, below, belowColour: "#ffffff");
        bubbles["encoding"]!["size"] = size;
        bubbles["encoding"]!["tooltip"] = Tooltip(kind);

        int ageCount = points.DistinctBy(point => point.Y).Count();
        bubbles["height"] = HeightMargin + (HeightPerAge * ageCount);
        return VegaLite
            .Panels(points, bubbles, columns: 2)
            .WithColumns(("panel", "Series"), ("x", "Year"), ("label", "Age"), ("residual", kind));
    }

    /// <summary>A bar for each year's residual, in panels of some height in pixels.</summary>
    public static JsonObject Bars(Point[] residuals, string axisTitle, int height, int columns)
    {
        JsonObject bars = VegaLite.Marks(
            VegaLite.Json("""{ "type": "bar", "color": "#55606b" }"""),
            VegaLite.BandAxis("Year", residuals),
            VegaLite.ValueAxis(axisTitle)
        );
        bars["height"] = height;
        return VegaLite.Panels(residuals, bars, columns);
    }

    private static JsonObject BySign(Point[] points, string above, string below, string belowColour) =>
        Palette.Of([above, below], sign => sign == above ? "#3d4b5c" : belowColour).Channel(title: null, points);

    private static Point Bubble(Residual residual, string series) =>
        new(residual.Panel, series, residual.Year, residual.Age)
        {
            Label = residual.AgeLabel ?? Figures.Whole(residual.Age),
            More = [new PointField("residual", residual.Value), new PointField("size", Math.Abs(residual.Value))],
        };

    private static JsonArray Tooltip(string kind)
    {
        JsonObject year = VegaLite.Json("""{ "field": "x", "title": "Year" }""");
        JsonObject age = VegaLite.Json("""{ "field": "label", "title": "Age" }""");
        JsonObject residual = VegaLite.Json("""{ "field": "residual", "format": ".3f" }""");
        residual["title"] = kind;
        return new JsonArray(year, age, residual);
    }
}

/// <summary>The residual of one year and age, and the panel that shows it.</summary>
internal sealed record Residual(string Panel, double Year, double Age, double Value)
{
    /// <summary>The age as it is written, where it may be a plus group.</summary>
    public string? AgeLabel { get; init; }
}
