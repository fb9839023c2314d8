using System.Text.Json.Nodes;
using Forage.Analyses.Vpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How the tuned VPAs fit their indices.</summary>
internal static class IndexFitSection
{
    /// <summary>A figure of more panels than this would not fit on a printed page.</summary>
    private const int MostPanels = 20;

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
        IndexColours colours = IndexColours.Of(view);
        foreach (string species in view.SpeciesIn(IndexFitTable.Schema))
        {
            foreach (Chart chart in FitsAndResiduals(view, species, colours))
            {
                yield return chart;
            }

            ResultRow[] catchabilities = view.Of(CatchabilityTable.Schema, species);
            List<Point> relativeCatchabilities = RelativeCatchabilities(catchabilities);
            if (relativeCatchabilities.Count > 0)
            {
                yield return CatchabilityAtAge(species, relativeCatchabilities, colours);
            }

            ResultRow[] survivors = view.Of(SurvivorsTable.Schema, species);
            if (survivors.Length > 0)
            {
                yield return SurvivorWeights(species, survivors, colours);
            }

            IEnumerable<string[]> rows = catchabilities.Select(CatchabilityRow);
            yield return new TextTable($"{species}: catchabilities", CatchabilityHeadings, rows, TextColumns: 2)
            {
                Folded = true,
            };
        }
    }

    /// <summary>
    /// An index with one value a year, such as one of biomass, has its residuals drawn as stems. Those of an index at
    /// several ages are bubbles.
    /// </summary>
    private static IEnumerable<Chart> FitsAndResiduals(ResultView view, string species, IndexColours colours)
    {
        ResultRow[][] indices =
        [
            .. view.Of(IndexFitTable.Schema, species).ByText(IndexFitTable.Index).Select(index => index.ToArray()),
        ];
        ResultRow[][] byAge = Array.FindAll(indices, index => index.DistinctNumbers(Column.Age).Length > 1);
        IndexValue[] yearly =
        [
            .. indices
                .Except(byAge)
                .SelectMany(index => index)
                .Select(row => ValueOf(row, row.Text(IndexFitTable.Index))),
        ];
        IEnumerable<IndexValue> atAge = byAge.SelectMany(index => ValuesAtAge(view, species, index));

        IGrouping<string, IndexValue>[][] figures =
        [
            .. yearly.Concat(atAge).GroupBy(value => value.Panel).Chunk(MostPanels),
        ];
        foreach ((int number, IGrouping<string, IndexValue>[] panels) in figures.Index())
        {
            string part = figures.Length > 1 ? $", {number + 1} of {figures.Length}" : "";
            yield return new Chart(
                $"{species}: indices against their fits{part}.",
                "Dots are the observations that have any weight, in the unit of each index. "
                    + "The line is what the model implies for the same time of year.",
                IndexChart.Fits([.. panels.SelectMany(panel => panel)], colours, axisTitle: null)
            );
        }

        if (yearly.Length > 0)
        {
            yield return new Chart(
                $"{species}: residuals of the indices with one value a year.",
                "ln(observed ÷ fitted). A run of one sign means that the model misses a trend.",
                IndexChart.Residuals(yearly, colours, "Log residual")
            );
        }

        if (byAge.Length > 0)
        {
            yield return Bubbles(view, species, byAge.SelectMany(index => index));
        }
    }

    private static IEnumerable<IndexValue> ValuesAtAge(ResultView view, string species, ResultRow[] index)
    {
        string Panel(ResultRow row) =>
            $"{row.Text(IndexFitTable.Index)}, age {view.AgeLabel(species, row[Column.Age])}";

        return index.OrderBy(row => row[Column.Age]).Select(row => ValueOf(row, Panel(row)));
    }

    private static IndexValue ValueOf(ResultRow row, string panel) =>
        new(
            panel,
            row.Text(IndexFitTable.Index),
            row[Column.Year],
            row[IndexFitTable.Observed],
            row[IndexFitTable.Fitted],
            row[IndexFitTable.Residual]
        );

    private static Chart Bubbles(ResultView view, string species, IEnumerable<ResultRow> observations)
    {
        Residual ResidualOf(ResultRow row) =>
            new(row.Text(IndexFitTable.Index), row[Column.Year], row[Column.Age], row[IndexFitTable.Residual])
            {
                AgeLabel = view.AgeLabel(species, row[Column.Age]),
            };

        return new Chart(
            $"{species}: index residuals.",
            "ln(observed ÷ fitted), for the observations that have any weight. A bubble's area shows its size.",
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

    private static Chart CatchabilityAtAge(string species, List<Point> points, IndexColours colours)
    {
        JsonObject lines = VegaLite.DashedLines(
            VegaLite.BandAxis("Age", points),
            VegaLite.ValueAxis("q ÷ the index's highest q"),
            Palette.Indices(colours, Point.SeriesNames(points))
        );
        lines["height"] = 160;
        return new Chart(
            $"{species}: catchability at age.",
            "For the indices that are proportional to numbers at several ages.",
            VegaLite.Panels(points, lines, columns: 1)
        );
    }

    private static Chart SurvivorWeights(string species, ResultRow[] survivors, IndexColours colours)
    {
        static Point Share(ResultRow row) =>
            new(Panel: "", row.Text(SurvivorsTable.Source), row[Column.Age], 100 * row[SurvivorsTable.Share]);

        // Shrinkage comes first, so that it lies along the axis.
        IEnumerable<string> sources = survivors
            .DistinctTexts(SurvivorsTable.Source)
            .OrderBy(source => !source.EndsWith(" shrinkage", StringComparison.Ordinal));
        var titles = new StackTitles("Age in the last year", "Share of the weight (%)");
        JsonObject spec = Palette.Of(sources, colours.ColourOf).Stacks(survivors.Select(Share), titles, columns: 1);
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
