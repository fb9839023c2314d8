using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>A family of ordered curves on an axis that starts at 0, with a dashed line at a target.</summary>
internal static class ResponseChart
{
    private const string TargetSeries = "target";
    private const string CurveMark = """{ "type": "line" }""";
    private const string TargetMark = """
        { "type": "line", "color": "#d55e00", "strokeDash": [6, 4], "strokeWidth": 2 }
        """;

    private const int Height = 300;

    /// <param name="curves">Their points, with the series in order.</param>
    /// <param name="target">The height of the dashed line; NaN for none.</param>
    /// <param name="titles">Those of the axes and the legend.</param>
    public static JsonObject Draw(IReadOnlyList<Point> curves, double target, ResponseTitles titles)
    {
        JsonObject Lines(string mark, JsonObject? colour) =>
            VegaLite.Marks(VegaLite.Json(mark), VegaLite.NumberAxis(titles.X), VegaLite.ValueAxis(titles.Y), colour);

        var left = new Point("", TargetSeries, curves.Min(point => point.X.Number), target);
        var right = new Point("", TargetSeries, curves.Max(point => point.X.Number), target);
        JsonObject colour = Palette.Ordered(titles.Legend, Point.SeriesNames(curves));
        JsonObject layers = VegaLite.Layers(
            VegaLite.AllBut(TargetSeries, Lines(CurveMark, colour)),
            VegaLite.Only(TargetSeries, Lines(TargetMark, colour: null))
        );
        layers["height"] = Height;
        return VegaLite.Panels(double.IsNaN(target) ? curves : [.. curves, left, right], layers, columns: 1);
    }
}

/// <summary>The titles of the two axes and the legend of a <see cref="ResponseChart"/>.</summary>
internal sealed record ResponseTitles(string X, string Y, string Legend);
