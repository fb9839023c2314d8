using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>sensitivity.csv</c>: each yearly series of a run against that of the base run.</summary>
internal static class SensitivityTable
{
    // The values of the period column.
    public const string MeanOfYears = "mean";
    public const string LastYear = "last";

    public static readonly Column Input = SensitivitySeriesTable.Input;
    public static readonly Column Setting = SensitivitySeriesTable.Setting;
    public static readonly Column Quantity = new(
        "quantity",
        "",
        "A column of sensitivity_series, or a forecast's quantity in projection."
    );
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
        "How far each sensitivity run moves each total. Of a forecast, it compares the central runs "
            + "in the projected years.",
        [Input, Setting, Column.Species, Quantity, Period, Base, Value, Change]
    );

    public static ResultTable Of(ComparedRun baseRun, IReadOnlyList<ComparedRun> runs) =>
        Schema.WithRows(Rows(baseRun, runs));

    private static IEnumerable<Cell[]> Rows(ComparedRun baseRun, IReadOnlyList<ComparedRun> runs)
    {
        foreach (ComparedRun run in runs)
        {
            var stocks = run
                .Series.GroupBy(key => key.Species)
                .Where(stock => stock.Any(key => !double.IsNaN(run[key])));
            foreach (
                IGrouping<string, FigureKey> series in stocks.SelectMany(stock => stock.GroupBy(key => key.Quantity))
            )
            {
                FigureKey[] shared = [.. series.Where(key => !double.IsNaN(run[key]) && !double.IsNaN(baseRun[key]))];

                // A quantity that is missing in every year, as SSB is without maturity, still has its empty rows.
                FigureKey[] years = shared.Length > 0 ? shared : [.. series];
                yield return Row(baseRun, run, MeanOfYears, years);
                yield return Row(baseRun, run, LastYear, years[^1..]);
            }
        }
    }

    /// <summary>Each run's mean over the same years, and the change from the one to the other.</summary>
    private static Cell[] Row(ComparedRun baseRun, ComparedRun run, string period, FigureKey[] years)
    {
        double baseValue = years.Average(key => baseRun[key]);
        double value = years.Average(key => run[key]);
        double change = ComparedRun.PercentChange(value, baseValue);
        return [run.Input, run.Setting, years[0].Species, years[0].Quantity, period, baseValue, value, change];
    }
}
