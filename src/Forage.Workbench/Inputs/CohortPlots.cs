using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench.Inputs;

/// <summary>Lines that follow year classes. They leave out the plus group, which holds several.</summary>
internal static class CohortPlots
{
    /// <summary>Each year class through the years, on a logarithmic scale. Null if none is seen twice.</summary>
    public static Chart? CatchCurves(InputTable table)
    {
        List<Point> points = [];
        foreach (InputCell cell in table.Known.Where(cell => cell.Value > 0 && table.IsTrueAge(cell)))
        {
            int yearClass = table.YearClassOf(cell);
            PointField[] fields = [new("year", yearClass), new("age", table.AgeOf(cell))];
            points.Add(new Point(Panel: "", $"{yearClass}", table.YearOf(cell), cell.Value) { More = fields });
        }

        if (Point.SeriesNames(points).Length == points.Count)
        {
            return null;
        }

        JsonObject values = VegaLite.ValueAxis($"{table.Title}, log scale");
        values["scale"] = VegaLite.Logarithmic();
        JsonObject colour = PlotLayout.YearColours("Year class");
        JsonObject years = PlotLayout.LabelAxis(table, Dimension.Year);
        JsonObject lines = VegaLite.Marks(PlotLayout.DottedLine(), years, values, colour);
        lines["encoding"]!["detail"] = VegaLite.Json("""{ "field": "series" }""");
        lines["encoding"]!["tooltip"]!.AsArray().Add((JsonNode)PlotLayout.Tip("age", "Age"));

        const string Caption =
            "A line for each year class, without the plus group. Once it is fully selected, "
            + "and if F is steady, it falls at the rate Z.";
        return new Chart("Cohorts", Caption, PlotLayout.Spec(PlotLayout.BrokenAtGaps(points), lines));
    }

    /// <summary>
    /// ln I less its mean at that age, against the year class. Ages that agree on the strength of year classes lie on
    /// each other. Null if there are no true ages.
    /// </summary>
    public static Chart? ByYearClass(InputTable index)
    {
        List<Point> points = [];
        foreach (var ofAge in index.Known.Where(index.IsTrueAge).GroupBy(index.AgeOf))
        {
            double meanLog = ofAge.Average(cell => Math.Log(cell.Value));
            string age = index.NameOf(ofAge.Key, Dimension.Age);
            foreach (InputCell cell in ofAge)
            {
                points.Add(new Point(Panel: "", age, index.YearClassOf(cell), Math.Log(cell.Value) - meanLog));
            }
        }

        if (points.Count == 0)
        {
            return null;
        }

        JsonObject yearClasses = VegaLite.YearAxis();
        yearClasses["title"] = "Year class";
        JsonObject values = VegaLite.ValueAxis("Log index, less the age's mean");
        InputTable trueAges = index with { Cells = Array.FindAll(index.Cells, index.IsTrueAge) };
        JsonObject colour = PlotLayout.Colours(trueAges, Dimension.Age);
        JsonObject lines = VegaLite.Marks(PlotLayout.DottedLine(), yearClasses, values, colour);

        const string Caption = "Ages that agree on which year classes are strong rise and fall together.";
        return new Chart("Cohorts", Caption, PlotLayout.Spec(PlotLayout.BrokenAtGaps(points), lines));
    }
}
