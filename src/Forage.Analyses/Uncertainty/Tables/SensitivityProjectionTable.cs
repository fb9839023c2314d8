using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>sensitivity_projection.csv</c>: the projection and risk of a forecast in every run.</summary>
internal static class SensitivityProjectionTable
{
    public static readonly Column Input = SensitivitySeriesTable.Input;
    public static readonly Column Setting = SensitivitySeriesTable.Setting;
    public static readonly Column Quantity = ProjectionTable.Quantity;

    /// <summary>The columns that it takes from <see cref="ProjectionTable"/>, beside the central run.</summary>
    public static readonly Column[] Spread = [.. Sample.PercentileColumns, ProjectionTable.Mean];

    /// <summary>The columns that it takes from <see cref="RiskTable"/>.</summary>
    public static readonly Column[] Risk = [RiskTable.Benchmark, RiskTable.Probability, RiskTable.PairedProbability];

    public static readonly TableSchema Schema = new(
        "sensitivity_projection",
        "As projection and risk, for the base forecast and each sensitivity run. All have the same random numbers. "
            + "A benchmark from a historical year is that of the run's own history.",
        [Input, Setting, Column.Species, Column.Year, Quantity, .. Spread, ProjectionTable.Central, .. Risk]
    );

    public static ResultTable[] IfAny(ComparedRun baseRun, IReadOnlyList<ComparedRun> changedRuns)
    {
        ComparedRun[] runs = [baseRun, .. changedRuns];
        IEnumerable<Cell[]> rows =
            from run in runs
            from key in run.Series
            where !double.IsNaN(run[key])
            select Row(run, key);
        bool isForecast = Array.Exists(baseRun.Keys, key => key.Statistic is not null);
        return isForecast ? [Schema.WithRows(rows)] : [];
    }

    private static Cell[] Row(ComparedRun run, FigureKey key)
    {
        Cell Of(Column statistic) => run[key with { Statistic = statistic.Name }];

        Cell[] labels = [run.Input, run.Setting, key.Species, key.Year!.Value, key.Quantity];
        return [.. labels, .. Spread.Select(Of), run[key], .. Risk.Select(Of)];
    }
}
