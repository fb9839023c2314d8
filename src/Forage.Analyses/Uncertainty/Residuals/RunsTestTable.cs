using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>runs_test.csv</c>: a row for each series of <see cref="YearlyResidualsTable"/>.</summary>
internal static class RunsTestTable
{
    public static readonly Column Source = YearlyResidualsTable.Source;
    public static readonly Column Data = YearlyResidualsTable.Data;
    public static readonly Column Above = new("above", "", "How many residuals are above 0.");
    public static readonly Column Below = new("below", "", "How many are below 0.");
    public static readonly Column Runs = new("runs", "", "How many stretches of one sign they make.");
    public static readonly Column ExpectedRuns = new("expected_runs", "", "The mean number in a random order.");
    public static readonly Column P = new("p", "", "The exact probability of so few runs in a random order.");

    public static readonly Column AdjustedP = new(
        "adjusted_p",
        "",
        "The same after Holm's allowance for the number of series tested; empty for one that is not."
    );

    public static readonly Column Verdict = new(
        "verdict",
        "",
        "passes or not random; or, for a series that is not tested, too short or fitted too closely."
    );

    public static readonly TableSchema Schema = new(
        "runs_test",
        "Whether the residuals of each series change sign as often as chance would have them.",
        [Column.Species, Source, Data, Column.Age, Above, Below, Runs, ExpectedRuns, P, AdjustedP, Verdict]
    );

    public static ResultTable Of(IReadOnlyList<RunsTest> tests) => Schema.WithRows(tests.Select(Row));

    private static Cell[] Row(RunsTest test)
    {
        ResidualSeries series = test.Series;
        Cell[] labels = [series.Species, series.Source, series.Data, series.Age];
        return [.. labels, test.Above, test.Below, test.Runs, test.ExpectedRuns, test.P, test.AdjustedP, test.Verdict];
    }
}
