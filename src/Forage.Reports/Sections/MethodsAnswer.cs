using Forage.Analyses.Core;
using Forage.Analyses.Uncertainty;
using Forage.Analyses.Vpa;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>How far the single-species methods disagree about the last year.</summary>
internal static class MethodsAnswer
{
    private const string Uncertainty =
        "The range is no interval. All the methods rest on the same catches and M1, so it leaves out the error that "
        + "they share. The rest of this report uses each stock's first configuration.";

    /// <summary>Null unless some stock has two configurations. A bootstrap is not run to compare them.</summary>
    public static Answer? Of(ResultView view)
    {
        ResultRow[][] stocks =
        [
            .. view[MethodsTable.Schema].ByText(Column.Species).Select(LastYears).Where(runs => runs.Length > 1),
        ];
        if (stocks.Length == 0 || view.HasRows(BootstrapTable.Schema))
        {
            return null;
        }

        string[] Row(ResultRow run) =>
            [run.Text(Column.Species), NameOf(view, run), Figures.Whole(run[Column.Year]), .. TotalsText.Cells(run)];

        var table = new TextTable(
            "The last year by each configuration",
            ["Stock", "Configuration", "Year", .. TotalsText.Headings],
            stocks.SelectMany(runs => runs).Select(Row),
            TextColumns: 2
        );
        string clauses = Answer.Clauses(stocks.Select(runs => Clause(view, runs)));
        string finding = $"In the last year the methods put {clauses}.";
        return new Answer(finding, table, Uncertainty, SectionTitles.Methods);
    }

    /// <summary>The last year of each configuration that has a result.</summary>
    private static ResultRow[] LastYears(IEnumerable<ResultRow> stock) =>
        stock
            .ByText(MethodsTable.Configuration)
            .Select(years => years.Last())
            .Where(year => double.IsFinite(year[Indicator.Biomass.Column]))
            .ToArray();

    private static string NameOf(ResultView view, ResultRow run) =>
        MethodSections.NameOf(view, run.Text(Column.Species), run.Text(MethodsTable.Configuration));

    private static string Clause(ResultView view, ResultRow[] runs)
    {
        bool hasSsb = runs.All(run => run[Indicator.Ssb.Column] > 0);
        Column size = hasSsb ? Indicator.Ssb.Column : Indicator.Biomass.Column;
        string End(ResultRow run) => $"{Answer.Tonnes(run[size])} by {NameOf(view, run)}";

        return $"the {(hasSsb ? "SSB" : "biomass")} of {runs[0].Text(Column.Species)} between "
            + $"{End(runs.MinBy(run => run[size])!)} and {End(runs.MaxBy(run => run[size])!)}";
    }
}
