using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>sensitivity_estimates.csv</c>: parameters and reference points.</summary>
internal static class SensitivityEstimatesTable
{
    public static readonly Column Input = SensitivitySeriesTable.Input;
    public static readonly Column Setting = SensitivitySeriesTable.Setting;
    public static readonly Column Quantity = new("quantity", "", "A parameter or reference point of the base run.");
    public static readonly Column Basis = new(
        "basis",
        "",
        "The predation that a reference point allows for, the year of a point per recruit, or the scenario of a year "
            + "of recovery; empty for a parameter."
    );
    public static readonly Column Base = SensitivityTable.Base;
    public static readonly Column Value = SensitivityTable.Value;
    public static readonly Column Change = SensitivityTable.Change;

    public static readonly TableSchema Schema = new(
        "sensitivity_estimates",
        "How far each sensitivity run moves the parameters and reference points of a production model, or the F of "
            + "each reference point per recruit.",
        [Input, Setting, Column.Species, Quantity, Basis, Base, Value, Change]
    );

    public static ResultTable[] IfAny(ComparedRun baseRun, IReadOnlyList<ComparedRun> runs)
    {
        FigureKey[] estimates = Array.FindAll(baseRun.Keys, key => key.Year is null);
        IEnumerable<Cell[]> rows = from run in runs from key in estimates select Row(run, key, baseRun[key]);
        return estimates.Length == 0 ? [] : [Schema.WithRows(rows)];
    }

    private static Cell[] Row(ComparedRun run, FigureKey key, double baseValue)
    {
        // A calendar year has no relative change.
        double change =
            key.Quantity == RunFigure.RecoveryYear ? double.NaN : ComparedRun.PercentChange(run[key], baseValue);
        return [run.Input, run.Setting, key.Species, key.Quantity, key.Basis, baseValue, run[key], change];
    }
}
