using System.Text.Json.Nodes;
using Forage.Analyses.Vpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How the tuned VPAs fit their indices.</summary>
internal static class IndexFitSection
{
    private static readonly string[] CatchabilityHeadings =
    [
        "Index",
        "Model",
        "Age",
        "q (per thousand fish or tonne)",
        "Slope",
        "SD of log residuals",
        "Observations",
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string species in view.SpeciesIn(IndexFitTable.Schema))
        {
            yield return Residuals(species, view.Of(IndexFitTable.Schema, species));

            ResultRow[] catchabilities = view.Of(CatchabilityTable.Schema, species);
            List<Point> relativeCatchabilities = RelativeCatchabilities(catchabilities);
            if (relativeCatchabilities.Count > 0)
            {
                yield return CatchabilityAtAge(species, relativeCatchabilities);
            }

            ResultRow[] survivors = view.Of(SurvivorsTable.Schema, species);
            if (survivors.Length > 0)
            {
                yield return SurvivorWeights(species, survivors);
            }

            IEnumerable<string[]> rows = catchabilities.Select(CatchabilityRow);
            yield return new TextTable($"{species}: catchabilities", CatchabilityHeadings, rows, TextColumns: 2)
            {
                Folded = true,
            };
        }
    }

    private static Chart Residuals(string species, ResultRow[] observations)
    {
        static Residual ResidualOf(ResultRow row) =>
            new(row.Text(IndexFitTable.Index), row[Column.Year], row[Column.Age], row[IndexFitTable.Residual]);

        return new Chart(
            $"{species}: index residuals.",
            "ln(observed ÷ fitted), for the observations that have any weight. A bubble's area shows its size. "
                + "An index of several ages stands at its youngest.",
            ResidualChart.Bubbles(observations.Select(ResidualOf), subject: "Index")
        );
    }

    /// <summary>
    /// The indices have units of their own, so each is shown relative to its highest q. One that has a q at only one
    /// age is left out.
    /// </summary>
    private static List<Point> RelativeCatchabilities(ResultRow[] catchabilities)
    {
        IEnumerable<ResultRow> proportional = catchabilities.Where(row => row[CatchabilityTable.Q] > 0);
        List<Point> points = [];
        foreach (IGrouping<string, ResultRow> index in proportional.ByText(CatchabilityTable.Index))
        {
            if (index.Count() == 1)
            {
                continue;
            }

            double highest = index.Numbers(CatchabilityTable.Q).Max();
            foreach (ResultRow row in index)
            {
                points.Add(new Point(Panel: "", index.Key, row[Column.Age], row[CatchabilityTable.Q] / highest));
            }
        }

        return points;
    }

    private static Chart CatchabilityAtAge(string species, List<Point> points)
    {
        JsonObject lines = VegaLite.Lines(
            VegaLite.BandAxis("Age", points),
            VegaLite.ValueAxis("q ÷ the index's highest q"),
            Palette.Cycle(Point.SeriesNames(points))
        );
        lines["mark"]!["point"] = true;
        lines["height"] = 160;
        return new Chart(
            $"{species}: catchability at age.",
            "For the indices that are proportional to numbers at several ages.",
            VegaLite.Panels(points, lines, columns: 1)
        );
    }

    private static Chart SurvivorWeights(string species, ResultRow[] survivors)
    {
        static Point Share(ResultRow row) =>
            new(Panel: "", row.Text(SurvivorsTable.Source), row[Column.Age], 100 * row[SurvivorsTable.Share]);

        // Shrinkage comes first, so that it keeps its colours however many indices there are.
        IEnumerable<string> sources = survivors
            .DistinctTexts(SurvivorsTable.Source)
            .OrderBy(source => !source.EndsWith(" shrinkage", StringComparison.Ordinal));
        var titles = new StackTitles("Age in the last year", "Share of the weight (%)");
        JsonObject spec = Palette.Of(sources).Stacks(survivors.Select(Share), titles, columns: 1);
        spec["spec"]!["height"] = 140;
        spec["spec"]!["encoding"]!["y"]!["scale"] = VegaLite.Percent();
        return new Chart(
            $"{species}: what sets the survivors.",
            "The weight of each source of information in the fish alive at the end of the last year.",
            spec
        );
    }

    private static string[] CatchabilityRow(ResultRow row) =>
        [
            row.Text(CatchabilityTable.Index),
            row.Text(CatchabilityTable.Model),
            Figures.Whole(row[Column.Age]),
            Figures.Amount(row[CatchabilityTable.Q]),
            Figures.Amount(row[CatchabilityTable.Slope]),
            Figures.Amount(row[CatchabilityTable.Sd]),
            Figures.Whole(row[CatchabilityTable.Observations]),
        ];
}
