using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>
/// Lines over the years, inside bands from the 5th to the 95th and from the 25th to the 75th percentile.
/// </summary>
internal static class FanChart
{
    private static readonly BandEdge[] Edges =
    [
        new BandEdge(Sample.P05, Deviate: -1.6449),
        new BandEdge(Sample.P25, Deviate: -0.6745),
        new BandEdge(Sample.P75, Deviate: 0.6745),
        new BandEdge(Sample.P95, Deviate: 1.6449),
    ];

    /// <summary>A row of percentiles as a point whose line is one of its columns.</summary>
    public static Point Of(ResultRow row, string panel, Column line, double divisor = 1) =>
        new(panel, Series: "", row[Column.Year], row[line] / divisor)
        {
            More = [.. Edges.Select(edge => new PointField(edge.Percentile.Name, row[edge.Percentile] / divisor))],
        };

    /// <summary>A point with bands from a function of the percentile's standard normal deviate.</summary>
    public static Point Around(Point point, Func<double, double> atDeviate)
    {
        PointField[] edges = [.. Edges.Select(edge => new PointField(edge.Percentile.Name, atDeviate(edge.Deviate)))];
        return point with { More = edges };
    }

    /// <summary>As <see cref="Around"/>, with an outer band of 95%. Its chart needs <see cref="Of95"/>.</summary>
    public static Point Around95(Point point, Func<double, double> atDeviate)
    {
        const double Z95 = 1.959964;
        return Around(point, z => atDeviate(Math.Abs(z) > 1 ? Math.CopySign(Z95, z) : z));
    }

    /// <summary>Gives a chart of points from <see cref="Around95"/> the headings of that band.</summary>
    public static JsonObject Of95(JsonObject chart)
    {
        JsonNode headings = chart["usermeta"]!["columns"]!;
        headings[Sample.P05.Name] = "Lower 95% limit";
        headings[Sample.P95.Name] = "Upper 95% limit";
        return chart;
    }

    /// <summary>The whole chart, in the colour of its species. Points without percentiles get a line alone.</summary>
    public static JsonObject Fans(
        string colour,
        IReadOnlyList<Point> points,
        string? axisTitle,
        int columns,
        params string[] independent
    )
    {
        JsonObject Fill() => new() { ["value"] = colour };

        JsonObject layers = VegaLite.Layers(
            Band(Sample.P05, Sample.P95, axisTitle, Fill()),
            Band(Sample.P25, Sample.P75, axisTitle, Fill()),
            Lines(colour, points, axisTitle)
        );
        return WithPercentiles(VegaLite.Panels(points, layers, columns, independent), axisTitle);
    }

    /// <summary>The same for points whose panels are species, each on a scale of its own.</summary>
    public static JsonObject BySpecies(SpeciesLegend legend, IReadOnlyList<Point> points, string axisTitle, int columns)
    {
        JsonObject Colour() => Palette.SpeciesOfPanels(legend, points);

        JsonObject layers = VegaLite.Layers(
            Band(Sample.P05, Sample.P95, axisTitle, Colour()),
            Band(Sample.P25, Sample.P75, axisTitle, Colour()),
            VegaLite.Lines(VegaLite.YearAxis(), VegaLite.ValueAxis(axisTitle), Colour())
        );
        return WithPercentiles(VegaLite.Panels(points, layers, columns, independent: "y"), axisTitle);
    }

    private static JsonObject WithPercentiles(JsonObject chart, string? axisTitle) =>
        chart.WithColumns(
            ("panel", axisTitle is null ? "Quantity" : "Panel"),
            ("series", "Series"),
            ("x", "Year"),
            ("y", axisTitle ?? "Value"),
            (Sample.P05.Name, "5th percentile"),
            (Sample.P25.Name, "25th percentile"),
            (Sample.P75.Name, "75th percentile"),
            (Sample.P95.Name, "95th percentile")
        );

    private static JsonObject Band(Column lower, Column upper, string? axisTitle, JsonObject fill)
    {
        JsonObject y = VegaLite.ValueAxis(axisTitle);
        y["field"] = lower.Name;
        var encoding = new JsonObject
        {
            ["x"] = VegaLite.YearAxis(),
            ["y"] = y,
            ["y2"] = new JsonObject { ["field"] = upper.Name },
            ["color"] = fill,
        };
        JsonObject area = VegaLite.Json("""{ "type": "area", "opacity": 0.22 }""");
        return VegaLite.FilteredLayer(VegaLite.HasField(Sample.P05.Name), area, encoding);
    }

    /// <summary>Named series get a legend. One that has bands comes first, and so takes their colour.</summary>
    private static JsonObject Lines(string colour, IReadOnlyList<Point> points, string? axisTitle)
    {
        string[] names = Point.SeriesNames(points.OrderBy(point => point.More.Length == 0));
        if (names is [""])
        {
            var line = new JsonObject { ["type"] = "line", ["color"] = colour };
            return VegaLite.Marks(line, VegaLite.YearAxis(), VegaLite.ValueAxis(axisTitle));
        }

        return VegaLite.DashedLines(VegaLite.YearAxis(), VegaLite.ValueAxis(axisTitle), Palette.Runs(colour, names));
    }

    /// <summary>A percentile, and the standard normal deviate that has it.</summary>
    private sealed record BandEdge(Column Percentile, double Deviate);
}
