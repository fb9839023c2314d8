using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>msy.csv</c>. <see cref="EquilibriumPoint"/> names the values of its basis and quantity.</summary>
internal static class MsyTable
{
    public static readonly Column Basis = new(
        "basis",
        "",
        "Without predation, or with the predators of the last year."
    );
    public static readonly Column Quantity = new("quantity", "", "fmsy, bmsy (t), msy (t) or collapse_f.");
    public static readonly Column Value = new("value", "", "Empty if there is none.");
    public static readonly Column StandardError = new("se", "", "By the delta method.");

    public static readonly TableSchema Schema = new(
        "msy",
        "Equilibrium reference points. They leave out any extra loss.",
        [Column.Species, Basis, Quantity, Value, StandardError]
    );

    /// <summary>The rows are computed once, since each point with predation takes many searches.</summary>
    public static ResultTable Of(ProductionFit fit)
    {
        List<Cell[]> rows = [];
        foreach (EquilibriumPoint point in EquilibriumPoint.All(fit))
        {
            double value = point.ValueAt(fit.Values);
            double standardError = fit.StandardError(point.ValueAt);
            rows.Add([fit.Input.Name, point.Basis, point.Name, value, standardError]);
        }

        return Schema.WithRows(rows);
    }
}
