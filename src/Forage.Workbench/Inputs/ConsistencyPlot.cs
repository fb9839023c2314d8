using System.Globalization;
using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Reports;
using Forage.Reports.Charts;
using MathNet.Numerics.Statistics;

namespace Forage.Workbench.Inputs;

/// <summary>
/// Cohort consistency: ln X(y + 1, a + 1) against ln X(y, a), with a panel for each age a and Pearson's r. Only numbers
/// above 0 have a logarithm, and the plus group holds several year classes, so the rest are left out.
/// </summary>
internal static class ConsistencyPlot
{
    /// <summary>Any two points lie on a line, so they give no r.</summary>
    private const int FewestForCorrelation = 3;

    /// <summary>Null if no year class is seen in two years running.</summary>
    public static Chart? Of(InputTable table)
    {
        Dictionary<(int Year, int Age), double> logs = table
            .Known.Where(cell => cell.Value > 0 && table.IsTrueAge(cell))
            .ToDictionary(cell => (table.YearOf(cell), table.AgeOf(cell)), cell => Math.Log(cell.Value));

        int[] years = table.LabelsAlong(Dimension.Year);
        Point[] points = [.. table.LabelsAlong(Dimension.Age).SelectMany(age => PanelOf(age, years, logs))];
        if (points.Length == 0)
        {
            return null;
        }

        int panels = points.Select(point => point.Panel).Distinct().Count();
        int columns = panels switch
        {
            <= 4 => 2,
            <= 6 => 3,
            _ => 4,
        };
        JsonObject spec = PlotLayout.Spec(points, VegaLite.Layers(Trend(), Dots()), columns, "x", "y");
        string caption =
            $"{table.Title} in logs at one age (across) and at the next a year later (up), for n year classes. "
            + "Zeros and the plus group are left out.";
        return new Chart("Consistency", caption, spec);
    }

    private static IEnumerable<Point> PanelOf(int age, int[] years, Dictionary<(int Year, int Age), double> logs)
    {
        List<Point> pairs = [];
        foreach (int year in years)
        {
            if (
                logs.TryGetValue((year, age), out double young) && logs.TryGetValue((year + 1, age + 1), out double old)
            )
            {
                pairs.Add(
                    new Point(Panel: "", Series: "", young, old) { More = [new PointField("cohort", year - age)] }
                );
            }
        }

        string title = $"Age {age} to {age + 1}: r = {CorrelationOf(pairs)}, n = {pairs.Count}";
        return pairs.Select(pair => pair with { Panel = title });
    }

    private static string CorrelationOf(List<Point> pairs)
    {
        if (pairs.Count < FewestForCorrelation)
        {
            return Figures.Missing;
        }

        double r = Correlation.Pearson(pairs.Select(pair => pair.X.Number), pairs.Select(pair => pair.Y));
        return double.IsFinite(r) ? r.ToString("0.00", CultureInfo.InvariantCulture) : Figures.Missing;
    }

    private static JsonObject LogAxis(string field) =>
        new()
        {
            ["field"] = field,
            ["type"] = "quantitative",
            ["title"] = null,
            ["scale"] = VegaLite.Json("""{ "zero": false, "nice": false, "padding": 5 }"""),
            ["axis"] = VegaLite.Json("""{ "tickCount": 3, "labelFontSize": 10, "grid": false }"""),
        };

    /// <summary>The line of least squares.</summary>
    private static JsonObject Trend() =>
        new()
        {
            ["transform"] = new JsonArray(VegaLite.Json("""{ "regression": "y", "on": "x" }""")),
            ["mark"] = VegaLite.Json("""{ "type": "line", "color": "#88929c", "strokeWidth": 1 }"""),
            ["encoding"] = new JsonObject { ["x"] = LogAxis("x"), ["y"] = LogAxis("y") },
        };

    private static JsonObject Dots()
    {
        var tooltip = new JsonArray(
            PlotLayout.Tip("cohort", "Year class"),
            PlotLayout.AmountTip("x", "Log at the younger age"),
            PlotLayout.AmountTip("y", "Log a year later")
        );
        return new JsonObject
        {
            ["mark"] = VegaLite.Json("""{ "type": "circle", "color": "#0072b2", "size": 22 }"""),
            ["encoding"] = new JsonObject
            {
                ["x"] = LogAxis("x"),
                ["y"] = LogAxis("y"),
                ["tooltip"] = tooltip,
            },
        };
    }
}
