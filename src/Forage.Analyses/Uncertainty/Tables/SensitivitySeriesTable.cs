using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>sensitivity_series.csv</c>: the columns of <see cref="Indicator"/> in every run.</summary>
internal static class SensitivitySeriesTable
{
    /// <summary>The value of the input column for the run in which nothing is changed.</summary>
    public const string BaseRun = "base";

    public static readonly Column Input = new("input", "", "The key that is varied, or the kind of change.");
    public static readonly Column Setting = new("setting", "", "Its value or factor; empty for the base run.");

    public static readonly TableSchema Schema = new(
        "sensitivity_series",
        "Each stock's totals in the base run and in each sensitivity run.",
        [Input, Setting, Column.Species, Column.Year, .. Indicator.Columns]
    );

    public static ResultTable Of(RunSeries baseRun, IReadOnlyList<SensitivityResult> changedRuns)
    {
        SensitivityResult[] runs = [new SensitivityResult(BaseRun, Setting: "", baseRun), .. changedRuns];
        return Schema.WithRows(from run in runs from row in run.Series.Rows select Row(run, row));
    }

    private static Cell[] Row(SensitivityResult run, YearOfIndicators row) =>
        [run.Input, run.Setting, row.Species, row.Year, .. row.Indicators];
}
