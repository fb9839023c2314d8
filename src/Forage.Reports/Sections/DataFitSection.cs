using System.Text.Json.Nodes;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How a statistical or a state-space fit meets its catches, surveys, ages and diets.</summary>
internal static class DataFitSection
{
    private static readonly Column[] DietShares = [DietFitTable.Fitted, DietFitTable.Observed];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        IndexColours colours = IndexColours.Of(view);
        foreach (string species in view.SpeciesIn(TotalFitTable.Schema))
        {
            IndexValue[] totals = Totals(view.Of(TotalFitTable.Schema, species));
            yield return new Chart(
                $"{species}: catch and surveys.",
                "Dots are observed, and lines fitted. Each survey has its own unit.",
                IndexChart.Fits(totals, colours, axisTitle: null)
            );
            yield return new Chart(
                $"{species}: residuals of the catch and surveys.",
                "ln(observed ÷ fitted). A run of one sign means that the model misses a trend.",
                IndexChart.Residuals(totals, colours, "Log residual")
            );

            ResultRow[] compositions = view.Of(AgeFitTable.Schema, species);
            if (compositions.Length > 0)
            {
                yield return AgeResiduals(view, species, compositions);
            }

            yield return Selectivity(species, view.Of(SelectivityTable.Schema, species), colours);
        }

        foreach (Chart chart in ObservationFigures.Of(view, colours))
        {
            yield return chart;
        }

        foreach (IGrouping<string, ResultRow> predator in view[DietFitTable.Schema].ByText(Column.Predator))
        {
            ResultRow[] ofModelledPrey = [.. predator.Where(row => view.Species.Contains(row.Text(Column.Prey)))];
            yield return Diet(predator.Key, ofModelledPrey, view.Legend);

            bool hasSeveralPeriods = predator.DistinctNumbers(DietFitTable.FirstYear).Length > 1;
            if (hasSeveralPeriods)
            {
                yield return DietResiduals(predator.Key, ofModelledPrey);
            }
        }
    }

    /// <summary>A survey has a catchability, and the catch has none.</summary>
    private static bool IsCatch(ResultRow total) => double.IsNaN(total[TotalFitTable.Q]);

    private static IndexValue[] Totals(ResultRow[] totals)
    {
        DisplayUnit catchUnit = DisplayUnit.OfTonnes(totals.Where(IsCatch).Numbers(TotalFitTable.Observed));
        IndexValue ValueOf(ResultRow row)
        {
            string fleet = row.Text(TotalFitTable.Fleet);
            double divisor = IsCatch(row) ? catchUnit.Divisor : 1;
            return new IndexValue(
                IsCatch(row) ? $"Catch ({catchUnit.Name})" : fleet,
                fleet,
                row[Column.Year],
                row[TotalFitTable.Observed] / divisor,
                row[TotalFitTable.Fitted] / divisor,
                row[TotalFitTable.Residual]
            );
        }

        return Array.ConvertAll(totals, ValueOf);
    }

    private static Chart AgeResiduals(ResultView view, string species, ResultRow[] compositions)
    {
        Residual ResidualOf(ResultRow row) =>
            new(row.Text(AgeFitTable.Fleet), row[Column.Year], row[Column.Age], row[AgeFitTable.Residual])
            {
                AgeLabel = view.AgeLabel(species, row[Column.Age]),
            };

        return new Chart(
            $"{species}: residuals of the age compositions.",
            "Pearson residuals; beyond ±2 is unusual.",
            PearsonBubbles(compositions.Select(ResidualOf))
        );
    }

    private static Chart Selectivity(string species, ResultRow[] curves, IndexColours colours)
    {
        static Point PointOf(ResultRow row) =>
            new(Panel: "", row.Text(SelectivityTable.Fleet), row[Column.Age], row[SelectivityTable.Selectivity]);

        Point[] points = [.. curves.Select(PointOf)];
        JsonObject lines = VegaLite.DashedLines(
            VegaLite.BandAxis("Age", points),
            VegaLite.ValueAxis("Selectivity"),
            Palette.Indices(colours, Point.SeriesNames(points))
        );
        lines["height"] = 130;
        return new Chart($"{species}: selectivity.", Caption: "", VegaLite.Panels(points, lines, columns: 1));
    }

    private static Chart Diet(string predator, ResultRow[] diets, SpeciesLegend legend)
    {
        List<Point> points = [];
        var samplesByPreyAndClass = diets.GroupBy(row => (Prey: row.Text(Column.Prey), Class: row[Column.Class]));
        foreach (var samples in samplesByPreyAndClass.OrderBy(samples => samples.Key.Class))
        {
            foreach (Column share in DietShares)
            {
                double meanPercent = 100 * samples.Numbers(share).Average();
                points.Add(new Point(samples.Key.Prey, Words.Quantity(share), samples.Key.Class, meanPercent));
            }
        }

        return new Chart(
            $"{predator}: diet.",
            "The mean over the samples. Dots are observed, and lines fitted.",
            DietFitChart.Draw(points, VegaLite.BandAxis("Age or size class", points), legend)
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
