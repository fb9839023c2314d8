using System.Text.Json.Nodes;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>
/// Lines over the years, inside bands from the 5th to the 95th and from the 25th to the 75th percentile.
/// </summary>
internal static class FanChart
{
    private static readonly string[] Percentiles = ["p05", "p25", "p75", "p95"];

    /// <summary>A row of percentiles as a point whose line is one of its columns.</summary>
    public static Point Of(ResultRow row, string panel, string line, double divisor = 1) =>
        new(panel, "", row["year"], row[line] / divisor)
        {
            More = [.. Percentiles.Select(name => (name, row[name] / divisor))],
        };

    /// <summary>A point with bands from a function of the percentile's standard normal deviate.</summary>
    public static Point Around(Point point, Func<double, double> atDeviate) =>
        point with
        {
            More = [.. Percentiles.Zip([-1.6449, -0.6745, 0.6745, 1.6449], (name, z) => (name, atDeviate(z)))],
        };

    /// <summary>Points without percentiles get a line alone. Named series get a legend.</summary>
    public static JsonObject Fans(IEnumerable<Point> points, string? axis, int columns, params string[] independent)
    {
        JsonObject Band(string lower, string upper)
        {
            JsonObject y = VegaLite.ValueAxis(axis);
            y["field"] = lower;
            return new()
            {
                ["transform"] = new JsonArray(VegaLite.Json("""{ "filter": { "field": "p05", "valid": true } }""")),
                ["mark"] = VegaLite.Json("""{ "type": "area", "color": "#0072b2", "opacity": 0.22 }"""),
                ["encoding"] = new JsonObject
                {
                    ["x"] = VegaLite.YearAxis(),
                    ["y"] = y,
                    ["y2"] = new JsonObject { ["field"] = upper },
                },
            };
        }

        Point[] all = [.. points];
        string[] names = [.. all.OrderBy(point => point.More.Length == 0).Select(point => point.Series).Distinct()];
        JsonObject line = names is [""]
            ? VegaLite.Marks(
                VegaLite.Json("""{ "type": "line", "color": "#003f66", "strokeWidth": 1.5 }"""),
                VegaLite.YearAxis(),
                VegaLite.ValueAxis(axis)
            )
            : VegaLite.DashedLines(VegaLite.YearAxis(), VegaLite.ValueAxis(axis), names);
        return VegaLite.Panels(
            all,
            VegaLite.Layers(Band("p05", "p95"), Band("p25", "p75"), line),
            columns,
            independent
        );
    }
}
