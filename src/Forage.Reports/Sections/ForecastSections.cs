using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Where a scenario takes the stocks, and how surely.</summary>
internal static class ForecastSections
{
    /// <summary>The table of probabilities has a column for each year, and is folded away if it has more.</summary>
    private const int MostUnfoldedYears = 12;

    public static IEnumerable<Block> Forecast(ResultView view)
    {
        if (!view.HasRows(ProjectionTable.Schema))
        {
            yield break;
        }

        int replicates = view[VariantsTable.Schema].Length;
        yield return Introduction(replicates);
        foreach (string species in view.Species)
        {
            yield return new Chart($"{species}: forecast.", Caption: "", ForecastChart.Draw(view, species));
        }

        if (replicates > 0)
        {
            yield return RiskChart(view[RiskTable.Schema]);
        }

        yield return Probabilities(view[RiskTable.Schema]);
    }

    /// <summary>How nearly a forecast through historical years repeats them.</summary>
    public static IEnumerable<Block> Hindcast(ResultView view)
    {
        ResultRow[] hindcast = view[HindcastTable.Schema];
        if (hindcast.Length == 0)
        {
            yield break;
        }

        static string[] Row(IGrouping<string, ResultRow> stock) =>
            [stock.Key, .. stock.ByText(HindcastTable.Quantity).Select(LargestDifference)];

        yield return new TextTable(
            "The largest difference of the central run from the historical run",
            ["Stock", .. hindcast.DistinctTexts(HindcastTable.Quantity).Select(Words.Quantity)],
            hindcast.ByText(Column.Species).Select(Row)
        );
        yield return new Paragraph(
            "A VPA takes its plus group from each year's catch, while a forecast carries it on from the survivors. "
                + "A VPA also spreads M2 evenly over the year."
        );
    }

    private static string LargestDifference(IEnumerable<ResultRow> years)
    {
        IEnumerable<double> differences = years.Numbers(HindcastTable.Difference).Where(double.IsFinite);
        return Figures.Change(differences.DefaultIfEmpty(double.NaN).MaxBy(Math.Abs));
    }

    private static Paragraph Introduction(int replicates)
    {
        if (replicates == 0)
        {
            return new Paragraph("Nothing in this forecast is random, so it is a single run.");
        }

        return new Paragraph(
            $"The bands hold 50% and 90% of {replicates} replicates. They show chance in the future, and take the "
                + "historical run as exact. Further down, the sections on predation and the tables show the central "
                + "run, with median recruitment."
        );
    }

    private static Chart RiskChart(ResultRow[] risks)
    {
        List<Point> points = [];
        foreach (ResultRow risk in risks)
        {
            string quantity = risk.Text(RiskTable.Quantity);
            if (quantity == Indicator.Ssb.Name || quantity == Indicator.Biomass.Name)
            {
                double percent = 100 * risk[RiskTable.Probability];
                points.Add(new Point(risk.Text(Column.Species), Words.Quantity(quantity), risk[Column.Year], percent));
            }
        }

        JsonObject y = VegaLite.ValueAxis("Probability (%)");
        y["scale"] = VegaLite.Percent();
        JsonObject lines = VegaLite.DashedLines(VegaLite.YearAxis(), y, Point.SeriesNames(points));
        return new Chart(
            "Probability of being above the benchmark.",
            "The table below gives the benchmarks.",
            VegaLite.Panels(points, lines, columns: 3)
        );
    }

    private static TextTable Probabilities(ResultRow[] risks)
    {
        double[] years = risks.DistinctNumbers(Column.Year);
        string[] headings = ["Stock", "Quantity", "Benchmark from", "Level", .. years.Select(Figures.Whole)];
        IEnumerable<string[]> rows = risks
            .GroupBy(risk => (risk.Text(Column.Species), risk.Text(RiskTable.Quantity)))
            .Select(BenchmarkRow);
        return new TextTable("Probability of being above each benchmark", headings, rows, TextColumns: 3)
        {
            Folded = years.Length > MostUnfoldedYears,
        };
    }

    private static string[] BenchmarkRow(IEnumerable<ResultRow> years)
    {
        ResultRow first = years.First();
        return
        [
            first.Text(Column.Species),
            Words.Quantity(first.Text(RiskTable.Quantity)),
            first.Text(RiskTable.Basis),
            Figures.Amount(first[RiskTable.Benchmark]),
            .. years.Select(year => $"{Figures.Whole(100 * year[RiskTable.Probability])}%"),
        ];
    }
}
