using Forage.Analyses.StateSpace;
using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The one-step-ahead residuals of a state-space fit: by year and age, and against the normal.</summary>
internal static class OneStepSection
{
    private const string Kind = "Residual (SD)";

    private static readonly string[] Headings = ["Stock", "Fleet", "Residuals", "Mean", "SD", "Beyond ±1.96"];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view[ObservationFitTable.Schema].Any(HasResidual))
        {
            yield break;
        }

        yield return new Paragraph(
            "Each observation is compared with what those before it predict, in standard deviations. If the model is "
                + "right, these residuals are independent and normal, with a mean of 0 and an SD of 1, and 5% lie "
                + "beyond ±1.96. The first three years have none, since too little comes before them."
        );

        IndexColours colours = IndexColours.Of(view);
        List<string[]> rows = [];
        foreach (string species in view.SpeciesIn(ObservationFitTable.Schema))
        {
            ResultRow[][] fleets = [.. ObservationFigures.Fleets(view, species).Where(fleet => fleet.Any(HasResidual))];
            foreach (Chart chart in FiguresOf(species, fleets, colours))
            {
                yield return chart;
            }

            rows.AddRange(fleets.Select(Row));
        }

        yield return new TextTable("The one-step-ahead residuals of each fleet", Headings, rows, TextColumns: 2);
    }

    private static bool HasResidual(ResultRow row) => double.IsFinite(row[ObservationFitTable.Residual]);

    private static double[] ResidualsOf(ResultRow[] fleet) =>
        [.. fleet.Where(HasResidual).Numbers(ObservationFitTable.Residual)];

    private static IEnumerable<Chart> FiguresOf(string species, ResultRow[][] fleets, IndexColours colours)
    {
        List<Residual> atAge = [];
        List<IndexValue> single = [];
        List<ResidualSample> samples = [];
        foreach (ResultRow[] fleet in fleets)
        {
            string panel = ObservationFigures.TitleOf(fleet);
            samples.Add(new ResidualSample(panel, fleet[0].Text(ObservationFitTable.Fleet), ResidualsOf(fleet)));
            if (ObservationFigures.HasAges(fleet))
            {
                atAge.AddRange(fleet.Where(HasResidual).Select(row => Bubble(row, panel)));
            }
            else
            {
                single.AddRange(
                    fleet.Where(HasResidual).Select(row => ObservationFigures.ValueOf(row, panel, divisor: 1))
                );
            }
        }

        if (atAge.Count > 0)
        {
            yield return new Chart(
                $"{species}: one-step-ahead residuals by year and age.",
                "A column of one sign suggests errors that are correlated between ages, and a row of one sign a trend "
                    + "that the model misses.",
                ResidualChart.Bubbles(atAge, subject: "Observed", Kind, against: "its prediction")
            );
        }

        if (single.Count > 0)
        {
            yield return new Chart(
                $"{species}: one-step-ahead residuals of the series with one value a year.",
                "A run of one sign means that the model misses a trend.",
                IndexChart.Residuals(single, colours, Kind)
            );
        }

        if (samples.Count > 0)
        {
            yield return new Chart(
                $"{species}: normal quantile plots of the residuals.",
                "Standard normal residuals lie along the line. Ends that bend away from it show outliers.",
                QuantileChart.Draw(samples, colours, Kind)
            );
        }
    }

    private static Residual Bubble(ResultRow row, string panel) =>
        new(panel, row[Column.Year], row[Column.Age], row[ObservationFitTable.Residual])
        {
            AgeLabel = ObservationFigures.AgeLabel(row),
        };

    private static string[] Row(ResultRow[] fleet)
    {
        double[] residuals = ResidualsOf(fleet);
        double mean = residuals.Average();
        double variance = residuals.Sum(residual => (residual - mean) * (residual - mean)) / (residuals.Length - 1);
        double percentBeyond =
            100.0 * residuals.Count(residual => Math.Abs(residual) > EstimatesTable.Z95) / residuals.Length;
        return
        [
            fleet[0].Text(Column.Species),
            ObservationFigures.TitleOf(fleet),
            Figures.Whole(residuals.Length),
            Figures.Rate(mean),
            Figures.Rate(Math.Sqrt(variance)),
            $"{Figures.Whole(percentBeyond)}%",
        ];
    }
}
