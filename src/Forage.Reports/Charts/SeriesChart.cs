using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>Charts that need no more than a few columns of one table.</summary>
internal static class SeriesChart
{
    /// <summary>
    /// A panel for each column over the years, with its unit. Columns that hold nothing but zeros are left out.
    /// </summary>
    public static JsonObject Panels(ResultView view, string table, params (string Column, string Title)[] columns) =>
        FanChart.Fans(
            from column in columns
            where view[table].Any(row => Math.Abs(row[column.Column]) > 0)
            let own = view.Table(table)!.Columns.First(one => one.Name == column.Column).Unit
            let unit = own == "t" ? DisplayUnit.OfTonnes(view[table].Select(row => row[column.Column])) : new(own, 1)
            from row in view[table]
            select new Point(
                column.Title + (own.Length > 0 ? $" ({unit.Name})" : ""),
                "",
                row["year"],
                row[column.Column] / unit.Divisor
            ),
            null,
            3,
            "y"
        );

    /// <summary>The series "Observed" as dots, and every other as a line.</summary>
    public static JsonObject Fit(
        IEnumerable<Point> points,
        Func<JsonObject> x,
        string? y,
        int columns,
        params string[] independent
    )
    {
        Point[] all = [.. points];
        JsonObject Layer(string mark, bool lines) =>
            VegaLite.Only(
                "Observed",
                VegaLite.Marks(
                    VegaLite.Json(mark),
                    x(),
                    VegaLite.ValueAxis(y),
                    Palette.Cycle([.. all.Select(point => point.Series).Distinct().OrderBy(name => name == "Observed")])
                ),
                not: lines
            );
        return VegaLite.Panels(
            all,
            VegaLite.Layers(
                Layer("""{ "type": "circle", "size": 36, "opacity": 0.9 }""", false),
                Layer("""{ "type": "line" }""", true)
            ),
            columns,
            independent
        );
    }
}
