using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>How nearly a forecast that stays within the historical years repeats them.</summary>
internal static class HindcastAnswer
{
    private const string Uncertainty =
        "There are no intervals: this compares the central run with the historical run. It tests the equations of "
        + "the forecast, and not its skill, since both rest on the same data.";

    public static Answer? Of(ResultView view)
    {
        ResultRow[] hindcast = view[HindcastTable.Schema];
        if (hindcast.Length == 0 || !view.HasRows(ProjectionTable.Schema))
        {
            return null;
        }

        double[] years = hindcast.DistinctNumbers(Column.Year);
        bool goesBeyondHistory = view[ProjectionTable.Schema].Numbers(Column.Year).Max() > years.Max();
        ResultRow[][] stocks = [.. hindcast.ByText(Column.Species).Select(Size).Where(rows => rows.Length > 0)];
        if (goesBeyondHistory || stocks.Length == 0)
        {
            return null;
        }

        string span = $"From {Figures.Whole(years.Min())} to {Figures.Whole(years.Max())}";
        string clauses = Answer.Clauses(stocks.Select(Clause));
        string finding = $"{span} the forecast differs from the historical run by at most {clauses}.";
        var table = new TextTable(
            "The forecast against the historical run",
            ["Stock", "Quantity", "Year", "Historical (t)", "Forecast (t)", "Difference", "Largest in any year"],
            stocks.Select(Row),
            TextColumns: 2
        );
        return new Answer(finding, table, Uncertainty, SectionTitles.Hindcast);
    }

    /// <summary>A stock's rows of SSB, or of biomass if it has no SSB.</summary>
    private static ResultRow[] Size(IEnumerable<ResultRow> stock)
    {
        ResultRow[] compared = [.. stock.Where(row => double.IsFinite(row[HindcastTable.Difference]))];
        ResultRow[] ssb = compared.WithText(HindcastTable.Quantity, Indicator.Ssb.Name);
        return ssb.Length > 0 ? ssb : compared.WithText(HindcastTable.Quantity, Indicator.Biomass.Name);
    }

    private static double LargestDifference(ResultRow[] years) =>
        years.Numbers(HindcastTable.Difference).MaxBy(Math.Abs);

    private static string Clause(ResultRow[] years)
    {
        string quantity = years[0].Text(HindcastTable.Quantity) == Indicator.Ssb.Name ? "SSB" : "biomass";
        string percent = Figures.Change(Math.Abs(LargestDifference(years))).TrimStart('+');
        return $"{percent} in the {quantity} of {years[0].Text(Column.Species)}";
    }

    private static string[] Row(ResultRow[] years)
    {
        ResultRow last = years[^1];
        return
        [
            last.Text(Column.Species),
            Words.Quantity(last.Text(HindcastTable.Quantity)),
            Figures.Whole(last[Column.Year]),
            Figures.Amount(last[HindcastTable.Historical]),
            Figures.Amount(last[HindcastTable.Forecast]),
            Figures.Change(last[HindcastTable.Difference]),
            Figures.Change(LargestDifference(years)),
        ];
    }
}
