using System.Text.Json.Nodes;
using Forage.Projects.Results;

namespace Forage.Reports.Charts;

/// <summary>A line over the years, inside bands from the 5th to the 95th and from the 25th to the 75th percentile.</summary>
internal static class FanChart
{
    private static readonly string[] Percentiles = ["p05", "p25", "p75", "p95"];

    /// <summary>A row of percentiles as a point whose line is one of its columns.</summary>
    public static Point Of(ResultRow row, string panel, string line, double divisor = 1) =>
        new(panel, "", row["year"], row[line] / divisor) { More = [.. Percentiles.Select(name => (name, row[name] / divisor))] };

    public static JsonObject Fans(IEnumerable<Point> points, string? axis, int columns, params string[] independent)
    {
        JsonObject Band(string lower, string upper)
        {
            JsonObject y = VegaLite.ValueAxis(axis);
            y["field"] = lower;
            return new()
            {
                ["mark"] = VegaLite.Json("""{ "type": "area", "color": "#0072b2", "opacity": 0.22 }"""),
                ["encoding"] = new JsonObject { ["x"] = VegaLite.YearAxis(), ["y"] = y, ["y2"] = new JsonObject { ["field"] = upper } },
            };
        }

        JsonObject line = VegaLite.Marks(VegaLite.Json("""{ "type": "line", "color": "#003f66", "strokeWidth": 1.5 }"""), VegaLite.YearAxis(), VegaLite.ValueAxis(axis));
        return VegaLite.Panels(points, new() { ["layer"] = new JsonArray(Band("p05", "p95"), Band("p25", "p75"), line) }, columns, independent);
    }
}
