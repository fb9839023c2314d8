using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>A family of ordered curves on an axis that starts at 0, with a dashed line at a target.</summary>
internal static class ResponseChart
{
    private const string TargetSeries = "target";
    private const string StatusQuoSeries = "status quo";
    private const string StatusQuoMark = """{ "type": "line", "color": "#000000", "strokeWidth": 2.5 }""";
    private const string CurveMark = """{ "type": "line" }""";
    private const string TargetMark = """
        { "type": "line", "color": "#d55e00", "strokeDash": [6, 4], "strokeWidth": 2 }
        """;

    private const string CrossingSeries = "crossing";
    private const string CrossingMark = """
        { "type": "point", "color": "#d55e00", "fill": "#ffffff", "size": 130, "strokeWidth": 2.5, "opacity": 1 }
        """;

    private const string CrossingLabel = """{ "type": "text", "dy": -16, "fontWeight": "bold" }""";
    private const int Height = 300;

    /// <param name="curves">Their points, with the series in order.</param>
    /// <param name="target">The height of the dashed line; NaN for none.</param>
    /// <param name="statusQuo">A heavy black curve, which may be empty, and the x of a dotted line.</param>
    /// <param name="titles">Those of the axes and the legend.</param>
    public static JsonObject Draw(
        IReadOnlyList<Point> curves,
        double target,
        ResponseStatusQuo statusQuo,
        ResponseTitles titles
    )
    {
        JsonObject Lines(string mark, JsonObject? colour) =>
            VegaLite.Marks(VegaLite.Json(mark), VegaLite.NumberAxis(titles.X), VegaLite.ValueAxis(titles.Y), colour);

        var left = new Point("", TargetSeries, curves.Min(point => point.X.Number), target);
        var right = new Point("", TargetSeries, curves.Max(point => point.X.Number), target);
        JsonObject colour = Palette.Ordered(titles.Legend, Point.SeriesNames(curves));
        JsonObject family = Lines(CurveMark, colour);
        var isOfFamily = new JsonObject { ["field"] = "series", ["oneOf"] = VegaLite.Array(Point.SeriesNames(curves)) };
        family["transform"] = VegaLite.Filter(isOfFamily);

        JsonObject layers = VegaLite.Layers(
            family,
            VegaLite.Only(StatusQuoSeries, Lines(StatusQuoMark, colour: null)),
            VegaLite.Only(TargetSeries, Lines(TargetMark, colour: null))
        );
        if (statusQuo.X >= left.X.Number && statusQuo.X <= right.X.Number)
        {
            layers["layer"]!.AsArray().Add((JsonNode)VegaLite.Guide("x", statusQuo.X, dash: "[2, 3]"));
        }

        if (statusQuo.Crossings.Length > 0)
        {
            JsonObject labels = Lines(CrossingLabel, colour: null);
            labels["encoding"]!["text"] = VegaLite.Json("""{ "field": "label" }""");
            layers["layer"]!.AsArray().Add((JsonNode)VegaLite.Only(CrossingSeries, Lines(CrossingMark, colour: null)));
            layers["layer"]!.AsArray().Add((JsonNode)VegaLite.Only(CrossingSeries, labels));
        }

        layers["height"] = Height;
        List<Point> points = [.. curves, .. statusQuo.Curve.Select(at => new Point("", StatusQuoSeries, at.X, at.Y))];
        if (!double.IsNaN(target))
        {
            points.AddRange([left, right]);
            points.AddRange(
                statusQuo.Crossings.Select(f => new Point("", CrossingSeries, f, target)
                {
                    Label = $"F = {Figures.Rate(f)}",
                })
            );
        }

        return VegaLite
            .Panels(points, layers, columns: 1)
            .WithColumns(("series", titles.Legend), ("x", titles.X), ("y", titles.Y));
    }
}

/// <summary>The titles of the two axes and the legend of a <see cref="ResponseChart"/>.</summary>
internal sealed record ResponseTitles(string X, string Y, string Legend);

/// <summary>The curve at the status quo of what the legend shows, and the status quo of the horizontal axis.</summary>
internal sealed record ResponseStatusQuo(Position[] Curve, double X)
{
    /// <summary>Where on the horizontal axis that curve crosses the target.</summary>
    public double[] Crossings { get; init; } = [];
}
