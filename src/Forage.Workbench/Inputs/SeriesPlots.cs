using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench.Inputs;

/// <summary>
/// Plots that suit any table but one by prey: its numbers along one dimension, with a line for each of another.
/// </summary>
internal static class SeriesPlots
{
    /// <summary>The order in which dimensions are taken for the horizontal axis, the colours and the panels.</summary>
    private static readonly Dimension[] Precedence = [Dimension.Year, Dimension.Age, Dimension.Class, Dimension.Season];

    /// <summary>The table along its first dimension, and along its ages if it has both years and ages.</summary>
    public static List<Chart> Of(InputTable table)
    {
        Dimension[] order = Array.FindAll(Precedence, table.VariesBy);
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

    /// <summary>A panel for each age of an index, each on a scale of its own.</summary>
    public static Chart OfIndexInPanels(InputTable index)
    {
        List<Point> points = [];
        foreach (InputCell cell in index.Cells.OrderBy(index.AgeOf))
        {
            points.Add(
                new Point($"Age {index.NameOf(cell, Dimension.Age)}", Series: "", index.YearOf(cell), cell.Value)
            );
        }

        int ages = index.Known.DistinctBy(index.AgeOf).Count();
        JsonObject years = PlotLayout.LabelAxis(index, Dimension.Year);
        JsonObject values = VegaLite.ValueAxis(ages == 1 ? index.Title : null);
        JsonObject lines = VegaLite.Marks(PlotLayout.DottedLine(), years, values);
        if (ages > 1)
        {
            years["axis"]!["title"] = null;
            years["axis"]!["tickCount"] = 2;
            values["axis"]!["tickCount"] = 3;
        }

        JsonObject spec = PlotLayout.Spec(PlotLayout.BrokenAtGaps(points), lines, columns: ages <= 4 ? 2 : 3, "y");
        return new Chart("Series", $"{index.Title} by year. Blank, zero and -1 cells are left as gaps.", spec);
    }

    /// <summary>Each age of an index on a logarithmic scale, on which equal proportional changes look alike.</summary>
    public static Chart OfIndexOnOneScale(InputTable index)
    {
        JsonObject values = VegaLite.ValueAxis($"{index.Title} (log scale)");
        values["scale"] = VegaLite.Logarithmic();
        JsonObject spec = Lines(index, [Dimension.Year, Dimension.Age], values);
        return new Chart("All ages", "A line for each age. Blank, zero and -1 cells are left as gaps.", spec);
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

    /// <summary>Years are too many for each to have a place in the legend.</summary>
    private static JsonObject ColoursOf(InputTable table, Dimension dimension) =>
        dimension == Dimension.Year ? PlotLayout.YearColours("Year") : PlotLayout.Colours(table, dimension);

    private static IEnumerable<Point> PointsOf(InputTable table, Dimension[] order)
    {
        foreach (InputCell cell in table.Cells.OrderBy(cell => table.LabelOf(cell, order[^1])))
        {
            string series = order.Length > 1 ? table.NameOf(cell, order[1]) : "";
            string panel = order.Length > 2 ? $"{PlotLayout.TitleOf(order[2])} {table.NameOf(cell, order[2])}" : "";
            var point = new Point(panel, series, table.LabelOf(cell, order[0]), cell.Value);
            bool isColouredByYear = order is [_, Dimension.Year, ..];
            yield return isColouredByYear ? point with { More = [new PointField("year", table.YearOf(cell))] } : point;
        }
    }
}
