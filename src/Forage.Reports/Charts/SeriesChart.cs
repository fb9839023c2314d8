using System.Text.Json.Nodes;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>Charts that need no more than a few columns of one table.</summary>
internal static class SeriesChart
{
    private const string Observed = "Observed";

    /// <summary>
    /// A panel for each column over the years, with its unit. Columns that hold nothing but zeros are left out.
    /// </summary>
    public static JsonObject Panels(ResultView view, TableSchema table, params TitledColumn[] columns)
    {
        ResultRow[] rows = view[table];
        List<Point> points = [];
        foreach (TitledColumn column in columns)
        {
            if (rows.Any(row => Math.Abs(row[column.Column]) > 0))
            {
                TitledColumn panel = WithUnit(column, view.Table(table)!, rows);
                points.AddRange(rows.Select(row => new Point(panel.Title, "", row[Column.Year], panel.ValueIn(row))));
            }
        }

        string colour = view.Legend.ColourOf(rows[0].Text(Column.Species));
        return FanChart.Fans(colour, points, axisTitle: null, columns: 3, independent: "y");
    }

    /// <summary>The series "Observed" as dots, and every other as a line.</summary>
    public static JsonObject Fit(
        IReadOnlyList<Point> points,
        JsonObject xAxis,
        string yTitle,
        int columns,
        params string[] independent
    )
    {
        string[] observedLast = [.. Point.SeriesNames(points).OrderBy(name => name == Observed)];

        JsonObject Marks(string mark) =>
            VegaLite.Marks(
                VegaLite.Json(mark),
                xAxis.DeepClone().AsObject(),
                VegaLite.ValueAxis(yTitle),
                Palette.Cycle(observedLast)
            );

        JsonObject dots = VegaLite.Only(Observed, Marks("""{ "type": "circle", "size": 36, "opacity": 0.9 }"""));
        JsonObject lines = VegaLite.AllBut(Observed, Marks("""{ "type": "line" }"""));
        return VegaLite.Panels(points, VegaLite.Layers(dots, lines), columns, independent);
    }

    /// <summary>Adds the column's unit to its title, if it has one. Many tonnes are shown in thousands.</summary>
    private static TitledColumn WithUnit(TitledColumn column, ResultTable table, ResultRow[] rows)
    {
        string unitName = table.ColumnLike(column.Column).Unit;
        if (unitName.Length == 0)
        {
            return column;
        }

        DisplayUnit unit =
            unitName == "t" ? DisplayUnit.OfTonnes(rows.Numbers(column.Column)) : new DisplayUnit(unitName, Divisor: 1);
        return new TitledColumn(column.Column, $"{column.Title} ({unit.Name})", unit.Divisor);
    }
}
