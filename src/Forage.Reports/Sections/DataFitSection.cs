using System.Text.Json.Nodes;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How a statistical fit meets its catches, surveys, ages and diets.</summary>
internal static class DataFitSection
{
    // The series of the chart of catches and surveys, each of which has a layer.
    private const string FittedSeries = "fit";
    private const string ObservedSeries = "seen";
    private const string ResidualSeries = "residual";

    private const string FittedMark = """{ "type": "line", "color": "#0072b2" }""";
    private const string ObservedMark = """{ "type": "circle", "color": "#1c2530" }""";
    private const string ResidualMark = """{ "type": "bar", "color": "#88929c", "width": 3 }""";

    private static readonly Column[] DietShares = [DietFitTable.Fitted, DietFitTable.Observed];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string species in view.SpeciesIn(TotalFitTable.Schema))
        {
            yield return CatchAndSurveys(species, view.Of(TotalFitTable.Schema, species));

            ResultRow[] compositions = view.Of(AgeFitTable.Schema, species);
            if (compositions.Length > 0)
            {
                yield return AgeResiduals(species, compositions);
            }

            yield return Selectivity(species, view.Of(SelectivityTable.Schema, species));
        }

        foreach (IGrouping<string, ResultRow> predator in view[DietFitTable.Schema].ByText(Column.Predator))
        {
            ResultRow[] ofModelledPrey = [.. predator.Where(row => view.Species.Contains(row.Text(Column.Prey)))];
            yield return Diet(predator.Key, ofModelledPrey);

            bool hasSeveralPeriods = predator.DistinctNumbers(DietFitTable.FirstYear).Length > 1;
            if (hasSeveralPeriods)
            {
                yield return DietResiduals(predator.Key, ofModelledPrey);
            }
        }
    }

    /// <summary>A survey has a catchability, and the catch has none.</summary>
    private static bool IsCatch(ResultRow total) => double.IsNaN(total[TotalFitTable.Q]);

    private static Chart CatchAndSurveys(string species, ResultRow[] totals)
    {
        static JsonObject Layer(string series, string mark)
        {
            JsonObject marks = VegaLite.Marks(
                VegaLite.Json(mark),
                VegaLite.YearAxis(),
                VegaLite.ValueAxis(title: null)
            );
            return VegaLite.Only(series, marks);
        }

        DisplayUnit catchUnit = DisplayUnit.OfTonnes(totals.Where(IsCatch).Numbers(TotalFitTable.Observed));
        IEnumerable<Point> points = totals
            .ByText(TotalFitTable.Fleet)
            .SelectMany(fleet => FleetPoints(fleet, catchUnit));
        JsonObject layers = VegaLite.Layers(
            Layer(FittedSeries, FittedMark),
            Layer(ObservedSeries, ObservedMark),
            Layer(ResidualSeries, ResidualMark)
        );
        return new Chart(
            $"{species}: catch and surveys.",
            "Dots are observed, and lines fitted.",
            VegaLite.Panels(points, layers, columns: 4, independent: "y")
        );
    }

    /// <summary>A panel of a fleet's fitted and observed totals, and one of its residuals.</summary>
    private static Point[] FleetPoints(IGrouping<string, ResultRow> fleet, DisplayUnit catchUnit)
    {
        Point Total(ResultRow row, string series, Column column)
        {
            if (IsCatch(row))
            {
                return new Point(
                    $"Catch ({catchUnit.Name})",
                    series,
                    row[Column.Year],
                    row[column] / catchUnit.Divisor
                );
            }

            return new Point(fleet.Key, series, row[Column.Year], row[column]);
        }

        Point LogResidual(ResultRow row) =>
            new($"{fleet.Key}: ln(observed ÷ fitted)", ResidualSeries, row[Column.Year], row[TotalFitTable.Residual]);

        return
        [
            .. fleet.Select(row => Total(row, FittedSeries, TotalFitTable.Fitted)),
            .. fleet.Select(row => Total(row, ObservedSeries, TotalFitTable.Observed)),
            .. fleet.Select(LogResidual),
        ];
    }

    private static Chart AgeResiduals(string species, ResultRow[] compositions)
    {
        static Residual ResidualOf(ResultRow row) =>
            new(row.Text(AgeFitTable.Fleet), row[Column.Year], row[Column.Age], row[AgeFitTable.Residual]);

        return new Chart(
            $"{species}: residuals of the age compositions.",
            "Pearson residuals; beyond ±2 is unusual.",
            PearsonBubbles(compositions.Select(ResidualOf))
        );
    }

    private static Chart Selectivity(string species, ResultRow[] curves)
    {
        static Point PointOf(ResultRow row) =>
            new(Panel: "", row.Text(SelectivityTable.Fleet), row[Column.Age], row[SelectivityTable.Selectivity]);

        Point[] points = [.. curves.Select(PointOf)];
        JsonObject lines = VegaLite.DashedLines(
            VegaLite.BandAxis("Age", points),
            VegaLite.ValueAxis("Selectivity"),
            Point.SeriesNames(points)
        );
        lines["height"] = 130;
        return new Chart($"{species}: selectivity.", Caption: "", VegaLite.Panels(points, lines, columns: 1));
    }

    private static Chart Diet(string predator, ResultRow[] diets)
    {
        List<Point> points = [];
        var samplesByPreyAndClass = diets.GroupBy(row => (Prey: row.Text(Column.Prey), Class: row[Column.Class]));
        foreach (var samples in samplesByPreyAndClass.OrderBy(samples => samples.Key.Class))
        {
            foreach (Column share in DietShares)
            {
                double meanPercent = 100 * samples.Numbers(share).Average();
                points.Add(new Point(samples.Key.Prey, share.Name, samples.Key.Class, meanPercent));
            }
        }

        JsonObject Layer(Column share, string mark)
        {
            JsonObject x = VegaLite.BandAxis("Age or size class", points);
            JsonObject y = VegaLite.ValueAxis("Share of diet (%)");
            return VegaLite.Only(share.Name, VegaLite.Marks(VegaLite.Json(mark), x, y));
        }

        JsonObject layers = VegaLite.Layers(
            Layer(DietFitTable.Fitted, FittedMark),
            Layer(DietFitTable.Observed, ObservedMark)
        );
        return new Chart(
            $"{predator}: diet.",
            "The mean over the samples. Dots are observed, and lines fitted.",
            VegaLite.Panels(points, layers, columns: 3, independent: "y")
        );
    }

    private static Chart DietResiduals(string predator, ResultRow[] diets)
    {
        static Residual ResidualOf(ResultRow row)
        {
            double middleYear = (row[DietFitTable.FirstYear] + row[DietFitTable.LastYear]) / 2;
            return new Residual(row.Text(Column.Prey), middleYear, row[Column.Class], row[DietFitTable.Residual]);
        }

        return new Chart(
            $"{predator}: residuals of the diets.",
            "Pearson residuals, at the middle of each sample's years.",
            PearsonBubbles(diets.Select(ResidualOf).Where(residual => double.IsFinite(residual.Value)))
        );
    }

    private static JsonObject PearsonBubbles(IEnumerable<Residual> residuals) =>
        ResidualChart.Bubbles(residuals, subject: "Observed", kind: "Pearson residual");
}
