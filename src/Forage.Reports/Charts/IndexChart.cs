using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>Indices as dots in their own colours, against the model's values as a dark line.</summary>
internal static class IndexChart
{
    private const string Fitted = "fitted";
    private const string Residual = "residual";

    // Sizes in pixels. The padding keeps the dots of the first and last year inside the panel.
    private const int YearPadding = 6;
    private const int SmallHeight = 115;
    private const int ResidualHeight = 90;

    /// <summary>More panels than this are drawn small.</summary>
    private const int MostLargePanels = 2;

    /// <summary>A panel for each series, on a scale of its own.</summary>
    public static JsonObject Fits(IReadOnlyList<IndexValue> values, IndexColours colours, string? axisTitle)
    {
        static Point PointOf(IndexValue value) =>
            new(value.Panel, value.Index, value.Year, value.Observed)
            {
                More = [new PointField(Fitted, value.Fitted), new PointField(Residual, value.Residual)],
            };

        const string DotMark = """{ "type": "circle", "size": 30, "opacity": 1 }""";
        JsonObject dots = Marks(DotMark, axisTitle, Colour(values, colours));
        dots["encoding"]!["tooltip"] = Tooltip();

        // A series of one year has no line, so the fit has small marks too.
        const string LineMark = """
            { "type": "line", "color": "#1c2530", "strokeWidth": 1.3, "point": { "color": "#1c2530", "size": 5 } }
            """;
        JsonObject line = Marks(LineMark, axisTitle, colour: null);
        line["encoding"]!["y"]!["field"] = Fitted;
        line["encoding"]!["tooltip"] = Tooltip();

        JsonObject layers = VegaLite.Layers(dots, line);
        bool isSmall = values.DistinctBy(value => value.Panel).Count() > MostLargePanels;
        if (isSmall)
        {
            layers["height"] = SmallHeight;
        }

        return VegaLite
            .Panels(values.Select(PointOf), layers, columns: isSmall ? 4 : 2, independent: "y")
            .WithColumns(
                ("panel", "Series"),
                ("x", "Year"),
                ("y", "Observed"),
                (Fitted, "Fitted"),
                (Residual, "Residual")
            );
    }

    /// <summary>A stem for each year's residual, with one scale for all the series.</summary>
    public static JsonObject Residuals(IReadOnlyList<IndexValue> values, IndexColours colours, string axisTitle)
    {
        JsonObject stems = Marks("""{ "type": "rule", "strokeWidth": 2 }""", axisTitle, Colour(values, colours));
        stems["encoding"]!["y2"] = VegaLite.Json("""{ "datum": 0 }""");
        JsonObject dots = Marks("""{ "type": "circle", "opacity": 1 }""", axisTitle, Colour(values, colours));
        JsonObject layers = VegaLite.Layers(VegaLite.Guide("y", value: 0, dash: "[1, 0]"), stems, dots);
        layers["height"] = ResidualHeight;

        bool isSmall = values.DistinctBy(value => value.Panel).Count() > MostLargePanels;
        IEnumerable<Point> points = values.Select(value => new Point(
            value.Panel,
            value.Index,
            value.Year,
            value.Residual
        ));
        return VegaLite
            .Panels(points, layers, columns: isSmall ? 4 : 2)
            .WithColumns(("panel", "Series"), ("x", "Year"), ("y", axisTitle));
    }

    private static JsonObject Marks(string mark, string? axisTitle, JsonObject? colour)
    {
        JsonObject years = VegaLite.YearAxis();
        years["scale"]!["padding"] = YearPadding;
        years["axis"]!["tickCount"] = 4;
        years["title"] = null;
        return VegaLite.Marks(VegaLite.Json(mark), years, VegaLite.ValueAxis(axisTitle), colour);
    }

    /// <summary>Each panel's title names its index, so the colours need no legend.</summary>
    private static JsonObject Colour(IReadOnlyList<IndexValue> values, IndexColours colours)
    {
        JsonObject colour = Palette.Indices(colours, values.Select(value => value.Index));
        colour["legend"] = null;
        return colour;
    }

    private static JsonNode Tooltip() =>
        JsonNode.Parse(
            """
            [
              { "field": "x", "title": "Year" },
              { "field": "y", "title": "Observed", "format": ",.4~r" },
              { "field": "fitted", "title": "Fitted", "format": ",.4~r" }
            ]
            """
        )!;
}

/// <summary>One observation of an index or of a fleet's catch, beside the model's value, and its panel.</summary>
internal sealed record IndexValue(
    string Panel,
    string Index,
    double Year,
    double Observed,
    double Fitted,
    double Residual
);
