using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How far the results move when the data or the assumptions do.</summary>
internal static class UncertaintySections
{
    private const string BandsCaption =
        "The line is the estimate; the bands hold 50% and 90% of the refits, scaled so that it is their median.";
    private const int YoungestAges = 4;
    private const int MostFailuresShown = 50;

    /// <summary>Intervals of each stock's totals, and of its M2 if it is eaten.</summary>
    public static IEnumerable<Block> Bootstrap(ResultView view)
    {
        foreach (IGrouping<string, ResultRow> stock in view[BootstrapTable.Schema].ByText(Column.Species))
        {
            yield return TotalsIntervals(view, stock.Key, stock);
            foreach (Chart kobe in KobeFigures.OfAssessment(view, stock.Key))
            {
                yield return kobe;
            }

            ResultRow[] m2 = stock.WithText(BootstrapTable.Quantity, PopulationTable.M2.Name);
            ResultRow[] positiveM2 = [.. m2.Where(row => row[Sample.P95] > 0)];
            if (positiveM2.Length > 0)
            {
                yield return M2Intervals(view, stock.Key, positiveM2);
            }
        }
    }

    /// <summary>The replicates, peels or other variants that gave no solution, and why.</summary>
    public static IEnumerable<Block> Failures(ResultView view)
    {
        ResultRow[] runs = view[VariantsTable.Schema];
        ResultRow[] failed = runs.WithNumber(VariantsTable.Converged, 0);
        if (failed.Length == 0)
        {
            yield break;
        }

        string[] Row(ResultRow run) =>
            [
                RunWords.OfLabel(run.Text(VariantsTable.Label), view.Legend),
                MessageWords.Of(run.Text(VariantsTable.Message), view.Legend),
            ];

        yield return new TextTable(
            $"{failed.Length} of {runs.Length} runs gave no solution",
            ["Run", "Cause"],
            failed.Take(MostFailuresShown).Select(Row),
            TextColumns: 2
        );
        if (failed.Length > MostFailuresShown)
        {
            string file = $"{VariantsTable.Schema.Name}.csv";
            yield return new Paragraph($"The first {MostFailuresShown} are shown; {file} lists them all.");
        }
    }

    private static Chart TotalsIntervals(ResultView view, string species, IEnumerable<ResultRow> rows)
    {
        List<Point> points = [];
        foreach (TitledColumn total in TotalsChart.Quantities(view, species))
        {
            ResultRow[] years = rows.WithText(BootstrapTable.Quantity, total.Column.Name);
            points.AddRange(years.Select(row => FanChart.Of(row, total.Title, BootstrapTable.Estimate, total.Divisor)));
        }

        // The bootstrap of a statistical fit draws its catches too.
        string exact = view.HasRows(EstimatesTable.Schema) ? "M1 is" : "Catches and M1 are";
        return new Chart(
            $"{species}: bootstrap intervals.",
            $"{BandsCaption} {exact} taken as exact.",
            FanChart.Fans(view.Legend.ColourOf(species), points, axisTitle: null, columns: 4, independent: "y")
        );
    }

    private static Chart M2Intervals(ResultView view, string species, ResultRow[] rows)
    {
        IEnumerable<IGrouping<double, ResultRow>> ages = rows.ByNumber(Column.Age).OrderBy(age => age.Key);
        List<Point> points = [];
        foreach (IGrouping<double, ResultRow> age in ages.Take(YoungestAges))
        {
            string panel = $"Age {view.AgeLabel(species, age.Key)}";
            points.AddRange(age.Select(row => FanChart.Of(row, panel, BootstrapTable.Estimate)));
        }

        return new Chart(
            $"{species}: bootstrap intervals of M2.",
            BandsCaption,
            FanChart.Fans(view.Legend.ColourOf(species), points, "M2 (per year)", columns: YoungestAges)
        );
    }
}
