using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>coupled_bootstrap.csv</c>: the intervals of the stocks that are refitted inside an MSVPA.</summary>
internal static class CoupledBootstrapTable
{
    public static readonly Column Quantity = new(
        "quantity",
        "",
        "biomass (t), mean_f, m2 or eaten (t) in a year; or without a year, a quantity of coupled_estimates."
    );
    public static readonly Column Basis = new("basis", "", "As in coupled_estimates.");

    public static readonly TableSchema Schema = new(
        "coupled_bootstrap",
        "As bootstrap, for the coupled stocks.",
        [Column.Species, Column.Year, Quantity, Basis, .. BootstrapColumns.All]
    );

    /// <summary>A replicate's value of each figure of the estimate; NaN for one that it lacks.</summary>
    public static IEnumerable<double> ValuesIn(AssessmentResult refit, RunFigure[] figures)
    {
        Dictionary<RunFigure, double> values = refit.Figures().ToDictionary(WithoutValue, figure => figure.Value);
        return figures.Select(figure => values.GetValueOrDefault(WithoutValue(figure), double.NaN));
    }

    /// <summary>The samples, one for each figure, are read at once. No table if there is no figure.</summary>
    public static ResultTable[] IfAny(RunFigure[] figures, IEnumerable<Sample> samples) =>
        figures.Length == 0 ? [] : [Schema.WithRows([.. figures.Zip(samples, Row)])];

    private static RunFigure WithoutValue(RunFigure figure) => figure with { Value = 0 };

    private static Cell[] Row(RunFigure figure, Sample sample) =>
        [
            figure.Species,
            figure.Year ?? double.NaN,
            figure.Quantity,
            figure.Basis,
            .. BootstrapColumns.Cells(figure.Value, sample),
        ];
}
