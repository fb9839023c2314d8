using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>sensitivity_series.csv</c>: the yearly totals of every run.</summary>
internal static class SensitivitySeriesTable
{
    /// <summary>The value of the input column for the run in which nothing is changed.</summary>
    public const string BaseRun = "base";

    public static readonly Column Input = new("input", "", "The key that is varied, or the kind of change.");
    public static readonly Column Setting = new("setting", "", "Its value or factor; empty for the base run.");

    public static readonly Column Yield = new(ProjectedQuantity.Yield.Name, "t", "The yield, in a forecast.");
    public static readonly Column M2 = new("m2", "per year", "Predation mortality, in a production model.");
    public static readonly Column M = new("m", "per year", "Z − F, in the external production model.");

    /// <summary>The columns that hold a run's numbers.</summary>
    private static readonly Column[] Totals =
    [
        .. Indicator.Columns,
        Yield,
        StockStatus.BOverBmsy.Column,
        StockStatus.FOverFmsy.Column,
        M2,
        M,
    ];

    public static readonly TableSchema Schema = new(
        "sensitivity_series",
        "Each stock's totals in the base run and in each sensitivity run. Of a forecast, they are those of the central "
            + "run in the projected years. A total that the model lacks is empty.",
        [Input, Setting, Column.Species, Column.Year, .. Totals]
    );

    public static ResultTable Of(ComparedRun baseRun, IReadOnlyList<ComparedRun> changedRuns) =>
        Schema.WithRows(changedRuns.Prepend(baseRun).SelectMany(Rows));

    /// <summary>A row for each stock and year that the run has.</summary>
    private static IEnumerable<Cell[]> Rows(ComparedRun run)
    {
        foreach (FigureKey key in run.Series.DistinctBy(key => (key.Species, key.Year)))
        {
            double[] values = Array.ConvertAll(Totals, total => run[key with { Quantity = total.Name }]);
            if (!Array.TrueForAll(values, double.IsNaN))
            {
                yield return [run.Input, run.Setting, key.Species, key.Year!.Value, .. values];
            }
        }
    }
}
