using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>catch_ratio_residuals.csv</c>: where the catches depart from a separable F.</summary>
internal static class CatchRatioResidualsTable
{
    public static readonly Column Residual = new(
        "residual",
        "",
        "Observed less fitted ln(next year's catch ÷ this catch) along the cohort."
    );

    public static readonly TableSchema Schema = new(
        "catch_ratio_residuals",
        "The residuals of a separable fit.",
        [Column.Species, Column.Year, Column.Age, Residual]
    );

    public static ResultTable Of(IReadOnlyList<StockEstimate> stocks) => Schema.WithRows(stocks.SelectMany(Rows));

    private static IEnumerable<Cell[]> Rows(StockEstimate stock)
    {
        foreach ((int year, int age, double residual) in stock.Diagnostics.CatchRatioResiduals)
        {
            yield return [stock.Stock.Name, year, age, residual];
        }
    }
}
