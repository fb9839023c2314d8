using System.Text.Json.Nodes;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Projects.Derive;
using Forage.Reports.Charts;

namespace Forage.Reports;

/// <summary>What is shown of a table from field data, in its report, the terminal and the workbench.</summary>
internal static class DerivationReport
{
    public static TextTable Table(Derived derived) =>
        new(
            derived.Table.Description,
            [.. derived.Table.Columns.Select(column => column.Name)],
            derived.Table.Rows.Select(row =>
                row.Select(cell => cell.Text ?? (double.IsNaN(cell.Number) ? "–" : Prose.Number(cell.Number, 4)))
            ),
            0
        );

    /// <summary>The line of <c>forage.toml</c> that uses the table.</summary>
    public static string Use(Derived derived, string file) =>
        derived.Use(TomlText.Value(Key.Of(file.Replace('\\', '/'))));

    public static Block[] Blocks(Derived derived, string file, IEnumerable<Problem> warnings)
    {
        Point[] points = [.. derived.Plot.Select(one => new Point(one.Panel, one.Series, one.X, one.Y))];
        string x = Words.Quantity(derived.Axes.X),
            y = Words.Quantity(derived.Axes.Y);
        return
        [
            .. warnings.Select(warning => new Paragraph(warning.ToString())),
            new Chart(
                $"{y} by {derived.Axes.X.ToLowerInvariant()}.",
                "",
                Array.Exists(points, point => point.X.Text is not null)
                    ? Bars(points, x, y)
                    : SeriesChart.Fit(points, () => VegaLite.NumberAxis(x), y, 3, "x", "y")
            ),
            Table(derived),
            new Paragraph($"In forage.toml: {Use(derived, file)}"),
        ];
    }

    private static JsonObject Bars(Point[] points, string x, string y)
    {
        string[] names = [.. points.Select(point => point.Series).Distinct()];
        JsonObject bars = VegaLite.Marks(
            VegaLite.Json("""{ "type": "bar" }"""),
            VegaLite.BandAxis(x, points),
            VegaLite.ValueAxis(y),
            Palette.Many(names)
        );
        bars["encoding"]!["xOffset"] = new JsonObject { ["field"] = "series", ["sort"] = VegaLite.Array(names) };
        return VegaLite.Panels(points, bars, 3);
    }
}
