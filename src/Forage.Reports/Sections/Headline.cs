using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Sections;

namespace Forage.Reports;

/// <summary>The few figures that open a report and close a run in the terminal.</summary>
internal static class Headline
{
    /// <summary>The table that answers the analysis's question; null if it has none.</summary>
    public static TextTable? Of(ResultView view) => Answers.Of(view)?.Table;

    /// <summary>The spread of each stock in the last year of a forecast with replicates.</summary>
    public static TextTable Forecast(ResultView view)
    {
        ResultRow[] projection = view[ProjectionTable.Schema];
        string[] inTonnes = [Indicator.Biomass.Name, Indicator.Ssb.Name, ProjectedQuantity.Yield.Name];
        double lastYear = projection[^1][Column.Year];
        ResultRow[] ofLastYear = projection.WithNumber(Column.Year, lastYear);
        ResultRow[] shown = [.. ofLastYear.Where(row => inTonnes.Contains(row.Text(ProjectionTable.Quantity)))];
        string title =
            $"Tonnes in {Figures.Whole(lastYear)}: the median, and the 5th to 95th percentile; "
            + HistoryText.Clause(view);
        return ByStock(title, shown, ProjectionTable.Quantity, MedianAndRange);
    }

    public static string MedianAndRange(ResultRow row)
    {
        string median = Figures.Amount(row[Sample.P50]);
        string lower = Figures.Amount(row[Sample.P05]);
        string upper = Figures.Amount(row[Sample.P95]);
        return $"{median} ({lower} to {upper})";
    }

    /// <summary>A table with a row for each stock, and a column for each text in <paramref name="across"/>.</summary>
    private static TextTable ByStock(string title, ResultRow[] rows, Column across, Func<ResultRow, string> format)
    {
        string[] labels = rows.DistinctTexts(across);

        IEnumerable<string> Row(IGrouping<string, ResultRow> stock)
        {
            yield return stock.Key;
            foreach (string label in labels)
            {
                ResultRow? row = stock.WithText(across, label).FirstOrDefault();
                yield return row is null ? Figures.Missing : format(row);
            }
        }

        return new TextTable(
            title,
            ["Stock", .. labels.Select(Words.Quantity)],
            rows.ByText(Column.Species).Select(Row)
        );
    }

    /// <summary>The totals of each stock in its last year, over a row of their intervals if it has any.</summary>
    public static TextTable LastYear(ResultView view)
    {
        bool hasPredation = view.Table(PredationTables.Predation.Yearly) is not null;
        List<string> headings = ["Stock", "Year", .. TotalsText.Headings];
        if (hasPredation)
        {
            headings.AddRange("Recruit M2", "Eaten (t)");
        }

        headings.AddRange(BenchmarkStatus.Headings(view));
        HeadlineIntervals? intervals = HeadlineIntervals.Of(view);
        List<List<string>> rows = [];
        foreach (ResultRow totals in view.Species.SelectMany(species => LastYears(view, species)))
        {
            string species = totals.Text(Column.Species);
            double year = totals[Column.Year];
            List<string> cells = [species, Figures.Whole(year), .. TotalsText.Cells(totals)];
            if (hasPredation)
            {
                cells.AddRange(PredationCells(view, species, year));
            }

            cells.AddRange(BenchmarkStatus.Cells(view, totals));
            rows.Add(cells);
            if (intervals is not null)
            {
                List<string> ranges = [intervals.Label, "", .. intervals.OfTotals(view, species, year)];
                if (hasPredation)
                {
                    ranges.AddRange(intervals.OfRecruitM2(view, species, year), intervals.OfEaten(view, species, year));
                }

                rows.Add(ranges);
            }
        }

        rows.AddRange(CoupledSection.LastYearRows(view));
        foreach (List<string> row in rows)
        {
            // Intervals and coupled stocks have no ratios to benchmarks.
            row.AddRange(Enumerable.Repeat(Figures.Missing, Math.Max(0, headings.Count - row.Count)));
        }

        return new TextTable(LastYearTitle(view, intervals), headings, rows);
    }

    /// <summary>The tonnes of a stock that all predators ate in a year.</summary>
    public static double Eaten(ResultView view, string species, double year)
    {
        ResultRow[] byPredator = view.Of(PredationTables.Predation.Yearly, Column.Prey, species)
            .WithNumber(Column.Year, year);
        return byPredator.Numbers(PredationTables.Eaten).Sum();
    }

    /// <summary>A stock's last year, after its last year with a catch if surveys go on beyond that.</summary>
    private static ResultRow[] LastYears(ResultView view, string species)
    {
        ResultRow[] years = view.Of(SummaryTable.Schema, species);
        return [.. years[..^1].WithNumber(Column.Year, StateSpaceText.LastCatchYear(view, species)), years[^1]];
    }

    private static string LastYearTitle(ResultView view, HeadlineIntervals? intervals)
    {
        if (view.HasRows(ProjectionTable.Schema))
        {
            return $"The last year of a single projection; {HistoryText.Clause(view)}";
        }

        return intervals is null ? "The last year" : $"The last year, with intervals from {intervals.Origin}";
    }

    /// <summary>The M2 of a stock's recruits in a year, and the biomass that all predators ate of it.</summary>
    private static string[] PredationCells(ResultView view, string species, double year)
    {
        ResultRow recruits = view.Of(PopulationTable.Schema, species).WithNumber(Column.Year, year)[0];
        return [Figures.Rate(recruits[PopulationTable.M2]), Figures.Amount(Eaten(view, species, year))];
    }
}
