using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>sensitivity.csv</c>. Its quantities are those of <see cref="Indicator"/>.</summary>
internal static class SensitivityTable
{
    // The values of the period column.
    public const string MeanOfYears = "mean";
    public const string LastYear = "last";

    public static readonly Column Input = SensitivitySeriesTable.Input;
    public static readonly Column Setting = SensitivitySeriesTable.Setting;
    public static readonly Column Quantity = new("quantity", "", "A column of sensitivity_series.");
    public static readonly Column Period = new(
        "period",
        "",
        "mean, over the years that both runs have; or last, the last of them."
    );
    public static readonly Column Base = new("base", Column.UnitOfQuantity, "In the base run.");
    public static readonly Column Value = new("value", Column.UnitOfQuantity, "In this run.");
    public static readonly Column Change = new("change", "%", "The difference, relative to the base run.");

    public static readonly TableSchema Schema = new(
        "sensitivity",
        "How far each sensitivity run moves each total.",
        [Input, Setting, Column.Species, Quantity, Period, Base, Value, Change]
    );

    public static ResultTable Of(RunSeries baseRun, IReadOnlyList<SensitivityResult> runs) =>
        Schema.WithRows(Rows(baseRun, runs));

    private static IEnumerable<Cell[]> Rows(RunSeries baseRun, IReadOnlyList<SensitivityResult> runs)
    {
        var baseRows = baseRun.Rows.ToDictionary(row => (row.Species, row.Year));
        foreach (SensitivityResult run in runs)
        {
            foreach (IGrouping<string, YearOfIndicators> stock in run.Series.Rows.GroupBy(row => row.Species))
            {
                YearOfIndicators[] changed = [.. stock];
                YearOfIndicators[] unchanged = Array.ConvertAll(changed, row => baseRows[(row.Species, row.Year)]);
                foreach (Indicator indicator in Indicator.All)
                {
                    yield return Row(run, indicator, MeanOfYears, unchanged, changed);
                    yield return Row(run, indicator, LastYear, unchanged[^1..], changed[^1..]);
                }
            }
        }
    }

    /// <summary>Change in % = 100·(value / base − 1), where each is its run's mean over the same years.</summary>
    private static Cell[] Row(
        SensitivityResult run,
        Indicator indicator,
        string period,
        YearOfIndicators[] unchanged,
        YearOfIndicators[] changed
    )
    {
        double baseValue = unchanged.Average(row => row[indicator]);
        double value = changed.Average(row => row[indicator]);
        double percentChange = 100 * ((value / baseValue) - 1);
        return [run.Input, run.Setting, changed[0].Species, indicator.Name, period, baseValue, value, percentChange];
    }
}
