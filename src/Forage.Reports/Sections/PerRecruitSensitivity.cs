using Forage.Analyses.Uncertainty;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>The reference points per recruit in each sensitivity run.</summary>
internal static class PerRecruitSensitivity
{
    private static readonly Column Basis = SensitivityEstimatesTable.Basis;
    private static readonly Column Point = SensitivityEstimatesTable.Quantity;

    /// <summary>Each stock's rows of the latest year in which the base run has reference points per recruit.</summary>
    public static ResultRow[][] LatestOfEachStock(ResultView view) =>
        view[SensitivityEstimatesTable.Schema]
            .Where(row => row.Text(Basis).StartsWith(PerRecruitSubject.BasisPrefix, StringComparison.Ordinal))
            .ByText(Column.Species)
            .Select(stock => stock.ByText(Basis).Last().ToArray())
            .ToArray();

    public static string YearOf(ResultRow row) => row.Text(Basis)[PerRecruitSubject.BasisPrefix.Length..];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        ResultRow[][] stocks = LatestOfEachStock(view);
        if (stocks.Length == 0)
        {
            yield break;
        }

        yield return new Paragraph(
            "Each run works the sums per recruit out again, with its own selectivity, weights and mortality. A point "
                + "is missing where a run lacks the stock or the year, or its curve has no such point. "
                + $"{SensitivityEstimatesTable.Schema.Name}.csv has every year."
        );
        foreach (ResultRow[] stock in stocks)
        {
            yield return Table(view, stock);
        }
    }

    private static TextTable Table(ResultView view, ResultRow[] stock)
    {
        string[] points = stock.DistinctTexts(Point);
        IEnumerable<double> ofBase = stock.Take(points.Length).Numbers(SensitivityEstimatesTable.Base);
        List<string[]> rows = [];
        rows.Add([SensitivitySeriesTable.BaseRun, .. ofBase.Select(Figures.Rate)]);
        foreach (ResultRow[] run in stock.Chunk(points.Length))
        {
            string input = run[0].Text(SensitivityEstimatesTable.Input);
            string setting = run[0].Text(SensitivityEstimatesTable.Setting);
            rows.Add([RunWords.Of(input, setting, view.Legend), .. run.Select(ValueAndChange)]);
        }

        string title = $"{stock[0].Text(Column.Species)}: reference points of {YearOf(stock[0])} in each run";
        return new TextTable($"{title} (F per year)", ["Run", .. points], rows);
    }

    private static string ValueAndChange(ResultRow point)
    {
        string f = Figures.Rate(point[SensitivityEstimatesTable.Value]);
        double change = point[SensitivityEstimatesTable.Change];
        return double.IsFinite(change) ? $"{f} ({Figures.Change(change)})" : f;
    }
}
