using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench.Inputs;

/// <summary>
/// Plots that suit a table of any dimensions: its numbers along one, with a line for each of another.
/// </summary>
internal static class SeriesPlots
{
    /// <summary>The order in which dimensions are taken for the horizontal axis, the colours and the panels.</summary>
    private static readonly Dimension[] Precedence =
    [
        Dimension.Year,
        Dimension.Age,
        Dimension.Class,
        Dimension.Prey,
        Dimension.Season,
    ];

    /// <summary>The table along its first dimension, and along its ages if it has both years and ages.</summary>
    public static List<Chart> Of(InputTable table)
    {
        Dimension[] order = Array.FindAll(Precedence, table.VariesBy);
        if (order[0] == Dimension.Prey)
        {
            return [Bars(table, order)];
        }

        List<Chart> plots = [Along(table, order)];
        if (order is [Dimension.Year, Dimension.Age, ..])
        {
            plots.Add(Along(table, [Dimension.Age, Dimension.Year, .. order[2..]]));
        }

        return plots;
    }

    /// <summary>Numbers that are summed over the ages, by year and any seasons.</summary>
    public static Chart OfTotal(InputTable total) =>
        Of(total)[0] with
        {
            Title = "Total",
            Caption = $"{total.Title}, summed over all ages.",
        };

    /// <summary>Each age of an index on a logarithmic scale, on which equal proportional changes look alike.</summary>
    public static Chart OfIndexByAge(InputTable index)
    {
        JsonObject values = VegaLite.ValueAxis($"{index.Title} (log scale)");
        values["scale"] = VegaLite.Logarithmic();
        JsonObject spec = Lines(index, [Dimension.Year, Dimension.Age], values);
        return new Chart("Series", "A line for each age. Blank, zero and -1 cells are left as gaps.", spec);
    }

    private static Chart Along(InputTable table, Dimension[] order)
    {
        string[] nouns = Array.ConvertAll(order, dimension => PlotLayout.TitleOf(dimension).ToLowerInvariant());
        string lines = nouns.Length > 1 ? $", with a line for each {nouns[1]}" : "";
        string caption = $"{table.Title} by {nouns[0]}{lines}.";
        return new Chart($"By {nouns[0]}", caption, Lines(table, order, VegaLite.ValueAxis(table.Title)));
    }

    private static JsonObject Lines(InputTable table, Dimension[] order, JsonObject values)
    {
        Point[] points = PlotLayout.BrokenAtGaps(PointsOf(table, order));
        JsonObject? colour = order.Length > 1 ? ColoursOf(table, order[1]) : null;
        JsonObject lines = VegaLite.Marks(
            PlotLayout.DottedLine(),
            PlotLayout.LabelAxis(table, order[0]),
            values,
            colour
        );
        lines["encoding"]!["detail"] = VegaLite.Json("""{ "field": "series" }""");
        return PlotLayout.Spec(points, lines);
    }

    /// <summary>Years are too many for a legend of their own, and get a colour bar.</summary>
    private static JsonObject ColoursOf(InputTable table, Dimension dimension) =>
        dimension == Dimension.Year ? Palette.Years() : PlotLayout.Colours(table, dimension);

    /// <summary>Prey have no order, so they get bars.</summary>
    private static Chart Bars(InputTable table, Dimension[] order)
    {
        Point[] points = [.. PointsOf(table, order)];
        JsonObject prey = VegaLite.BandAxis("Prey", points);
        prey["axis"] = VegaLite.Json("""{ "labelAngle": -35, "labelLimit": 90 }""");
        JsonObject? colour = order.Length > 1 ? PlotLayout.Colours(table, order[1]) : null;
        JsonObject bar = VegaLite.Json("""{ "type": "bar", "color": "#0072b2" }""");
        JsonObject bars = VegaLite.Marks(bar, prey, VegaLite.ValueAxis(table.Title), colour);
        VegaLite.PlaceSideBySide(bars, Point.SeriesNames(points));
        return new Chart("By prey", $"{table.Title} for each prey.", PlotLayout.Spec(points, bars));
    }

    private static IEnumerable<Point> PointsOf(InputTable table, Dimension[] order)
    {
        string NameAlong(InputCell cell, int place) => table.NameOf(table.LabelOf(cell, order[place]), order[place]);

        foreach (InputCell cell in table.Cells.OrderBy(cell => table.LabelOf(cell, order[^1])))
        {
            string series = order.Length > 1 ? NameAlong(cell, 1) : "";
            string panel = order.Length > 2 ? $"{PlotLayout.TitleOf(order[2])} {NameAlong(cell, 2)}" : "";
            var point = new Point(panel, series, table.LabelOf(cell, order[0]), cell.Value);
            if (order[0] == Dimension.Prey)
            {
                point = point with { X = NameAlong(cell, 0) };
            }

            bool isColouredByYear = order is [_, Dimension.Year, ..];
            yield return isColouredByYear ? point with { More = [new PointField("year", table.YearOf(cell))] } : point;
        }
    }
}
