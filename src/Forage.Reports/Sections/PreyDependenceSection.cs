using System.Text.Json.Nodes;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How a predator's natural mortality follows the amount of prey that it eats.</summary>
internal static class PreyDependenceSection
{
    private const string CurveSeries = "curve";
    private const string FittedSeries = "The fit's years";
    private const string ObservedSeries = "Observed M";

    /// <summary>The curve runs on to this multiple of the largest ratio in any year.</summary>
    private const double CurveReach = 1.2;

    private const int CurveSteps = 60;

    public static IEnumerable<Block> Blocks(ResultView view) =>
        view[PreyDependenceTable.Schema].ByText(Column.Predator).Select(predator => Draw(predator.Key, [.. predator]));

    private static Chart Draw(string predator, ResultRow[] rows)
    {
        double[] ratios =
        [
            .. rows.Numbers(PreyDependenceTable.Ratio),
            .. rows.Numbers(PreyDependenceTable.RatioWithoutLink),
        ];
        double curveEnd = CurveReach * ratios.Where(double.IsFinite).Max();
        Point[] points = [.. rows.ByText(PreyDependenceTable.Group).SelectMany(group => Panel(group, curveEnd))];

        JsonObject curve = Marks("""{ "type": "line", "color": "#55616e" }""", colour: null);
        JsonObject dotColours = Palette.Of(FittedSeries, ObservedSeries).Channel(title: null, points);
        JsonObject dots = Marks("""{ "type": "circle", "size": 40 }""", dotColours);
        JsonObject layers = VegaLite.Layers(VegaLite.Only(CurveSeries, curve), VegaLite.AllBut(CurveSeries, dots));
        return new Chart(
            $"{predator}: mortality against the prey that it eats.",
            "The Weibull curve cannot exceed 1.",
            VegaLite.Panels(points, layers, columns: 2)
        );
    }

    /// <summary>
    /// One group of ages: its curve, its years, and any observed M. The curve is M1 = 1 − exp(−(x / scale)^shape) per
    /// year, where x is the prey eaten over the predator's biomass.
    /// </summary>
    private static IEnumerable<Point> Panel(IGrouping<string, ResultRow> group, double curveEnd)
    {
        double scale = group.First()[PreyDependenceTable.Scale];
        double shape = group.First()[PreyDependenceTable.Shape];
        string panel = $"{group.Key}: scale {Figures.Amount(scale)}, shape {Figures.Amount(shape)}";
        for (int step = 1; step <= CurveSteps; step++)
        {
            double ratio = curveEnd * step / CurveSteps;
            double m1 = 1 - Math.Exp(-Math.Pow(ratio / scale, shape));
            yield return new Point(panel, CurveSeries, ratio, m1);
        }

        foreach (ResultRow year in group)
        {
            yield return new Point(panel, FittedSeries, year[PreyDependenceTable.Ratio], year[PreyDependenceTable.M1]);
        }

        foreach (ResultRow year in group.Where(year => year[PreyDependenceTable.Observed] >= 0))
        {
            double ratio = year[PreyDependenceTable.RatioWithoutLink];
            yield return new Point(panel, ObservedSeries, ratio, year[PreyDependenceTable.Observed]);
        }
    }

    private static JsonObject Marks(string mark, JsonObject? colour) =>
        VegaLite.Marks(
            VegaLite.Json(mark),
            VegaLite.NumberAxis("Prey eaten ÷ predator biomass (per year)"),
            VegaLite.ValueAxis("Mean M1 (per year)"),
            colour
        );
}
