using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Reports;
using Forage.Reports.Charts;
using MathNet.Numerics.Statistics;

namespace Forage.Workbench.Inputs;

/// <summary>A table by year and age as bubbles, among which a year class runs along a diagonal.</summary>
internal static class BubblePlots
{
    private const string Above = "Above the age's mean";
    private const string Below = "Below";

    /// <summary>The year classes whose diagonals are drawn are the multiples of this.</summary>
    private const int DiagonalStep = 5;

    /// <summary>The diameter of the largest bubble in pixels, unless the cells are smaller.</summary>
    private const double WidestBubble = 36;

    /// <summary>How many years the largest bubble may span.</summary>
    private const double MostYearsCovered = 2;

    /// <summary>Proportions that vary by less than this differ by rounding alone.</summary>
    private const double LeastDeviation = 1e-9;

    /// <summary>Each bubble's area is its number. Null if none is above 0.</summary>
    public static Chart? OfAmounts(InputTable table)
    {
        Point[] points = [.. table.Known.Select(cell => PointOf(table, cell, series: "", cell.Value))];
        double largest = table.Known.Max(cell => cell.Value);
        if (largest <= 0)
        {
            return null;
        }

        JsonObject bubbles = Bubbles(table, largest, table.Title);
        string caption =
            $"{table.Title} as areas; the largest is {Figures.Amount(largest)}. "
            + "Year classes run along the diagonals: point at a bubble to follow one.";
        return new Chart("Bubbles", caption, PlotLayout.Spec(points, VegaLite.Layers(Diagonals(table), bubbles)));
    }

    /// <summary>
    /// Standardised proportions at age, (p − mean) ÷ SD, where p is an age's share of its year, and the mean and the SD
    /// are those of that age over the years. Null if no age's share varies.
    /// </summary>
    public static Chart? OfProportions(InputTable table)
    {
        List<Point> points = [];
        double largest = 0;
        foreach (var ofAge in ProportionsOf(table).GroupBy(table.AgeOf))
        {
            double mean = ofAge.Average(cell => cell.Value);
            double deviation = ofAge.Select(cell => cell.Value).StandardDeviation();
            if (double.IsNaN(deviation) || deviation < LeastDeviation)
            {
                continue;
            }

            foreach (InputCell cell in ofAge)
            {
                double anomaly = (cell.Value - mean) / deviation;
                points.Add(PointOf(table, cell, anomaly >= 0 ? Above : Below, anomaly));
                largest = Math.Max(largest, Math.Abs(anomaly));
            }
        }

        if (points.Count == 0)
        {
            return null;
        }

        JsonObject bubbles = Bubbles(table, largest, "Standard deviations from the mean");
        bubbles["encoding"]!["fill"] = FilledIfAbove();
        string caption =
            "Each age's share of its year, standardised over the years; "
            + $"the largest is {Figures.Amount(largest)} SD. A strong year class is a filled diagonal.";
        JsonObject spec = PlotLayout.Spec([.. points], VegaLite.Layers(Diagonals(table), bubbles));
        return new Chart("Proportions", caption, spec);
    }

    private static IEnumerable<InputCell> ProportionsOf(InputTable table)
    {
        foreach (var ofYear in table.Known.GroupBy(table.YearOf))
        {
            double total = ofYear.Sum(cell => cell.Value);
            foreach (InputCell cell in ofYear.Where(_ => total > 0))
            {
                yield return cell with
                {
                    Value = cell.Value / total,
                };
            }
        }
    }

    private static Point PointOf(InputTable table, InputCell cell, string series, double value)
    {
        PointField[] fields =
        [
            new("value", value),
            new("area", Math.Abs(value)),
            new("cohort", table.YearClassOf(cell)),
        ];
        return new Point(Panel: "", series, table.YearOf(cell), table.AgeOf(cell)) { More = fields };
    }

    private static JsonObject Position(InputTable table)
    {
        JsonObject ages = PlotLayout.LabelAxis(table, Dimension.Age, field: "y");
        ages["axis"]!["grid"] = false;
        return new JsonObject { ["x"] = PlotLayout.LabelAxis(table, Dimension.Year), ["y"] = ages };
    }

    private static JsonObject Diagonals(InputTable table)
    {
        JsonObject encoding = Position(table);
        encoding["detail"] = VegaLite.Json("""{ "field": "cohort" }""");
        return new JsonObject
        {
            ["transform"] = new JsonArray(new JsonObject { ["filter"] = $"datum.cohort % {DiagonalStep} == 0" }),
            ["mark"] = VegaLite.Json("""{ "type": "line", "color": "#88929c", "strokeWidth": 1 }"""),
            ["encoding"] = encoding,
        };
    }

    private static JsonObject Bubbles(InputTable table, double largest, string valueTitle)
    {
        double yearWidth = (double)PlotLayout.Width / table.LabelsAlong(Dimension.Year).Length;
        double ageHeight = (double)PlotLayout.Height / table.LabelsAlong(Dimension.Age).Length;
        double diameter = Math.Min(WidestBubble, Math.Min(MostYearsCovered * yearWidth, 1.3 * ageHeight));

        JsonObject encoding = Position(table);
        encoding["size"] = new JsonObject
        {
            ["field"] = "area",
            ["type"] = "quantitative",
            ["legend"] = null,
            ["scale"] = new JsonObject
            {
                ["domain"] = new JsonArray(0, largest),
                ["range"] = new JsonArray(0, diameter * diameter),
            },
        };
        encoding["opacity"] = VegaLite.Json("""{ "condition": { "param": "followed", "value": 1 }, "value": 0.25 }""");
        encoding["tooltip"] = new JsonArray(
            PlotLayout.Tip("x", "Year"),
            PlotLayout.Tip("y", "Age"),
            PlotLayout.Tip("cohort", "Year class"),
            PlotLayout.AmountTip("value", valueTitle)
        );

        JsonObject layer = VegaLite.Json(
            """
            {
              "params": [
                {
                  "name": "followed",
                  "select": { "type": "point", "fields": ["cohort"], "on": "pointerover", "clear": "pointerout" }
                }
              ],
              "mark": { "type": "point", "fill": "#0072b2", "fillOpacity": 0.6, "stroke": "#123", "strokeWidth": 0.7 }
            }
            """
        );
        layer["encoding"] = encoding;
        return layer;
    }

    private static JsonObject FilledIfAbove() =>
        new()
        {
            ["field"] = "series",
            ["type"] = "nominal",
            ["title"] = null,
            ["scale"] = new JsonObject
            {
                ["domain"] = VegaLite.Array([Above, Below]),
                ["range"] = VegaLite.Array(["#0072b2", "#ffffff"]),
            },
            ["legend"] = VegaLite.Json("""{ "symbolStrokeWidth": 0.7 }"""),
        };
}
