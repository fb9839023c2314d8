using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>coupled_fit.csv</c>, which has the columns of <see cref="ProductionFitTable"/>.</summary>
internal static class CoupledFitTable
{
    public static readonly TableSchema Schema = ProductionFitTable.Schema.Renamed(
        "coupled_fit",
        "The indices of each coupled stock, and its production model's predictions."
    );

    public static ResultTable Of(ProductionFit fit) => Schema.WithRows(ProductionFitTable.Of(fit).Rows);
}
