using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>separable_selectivity.csv</c>: the pattern of F at age in ICA's separable years.</summary>
internal static class SeparableSelectivityTable
{
    public static readonly Column Selectivity = new("selectivity", "", "F relative to that at the reference age.");
    public static readonly Column StandardError = new("se", "", "Its standard error; empty where it is fixed.");

    public static readonly TableSchema Schema = new(
        "separable_selectivity",
        "ICA's selectivity at each true age.",
        [Column.Species, Column.Age, Selectivity, StandardError]
    );

    public static ResultTable Of(IReadOnlyList<StockEstimate> stocks) =>
        Schema.WithRows(stocks.SelectMany(stock => stock.Diagnostics.Selectivities, Row));

    private static Cell[] Row(StockEstimate stock, SelectivityEstimate selectivity) =>
        [stock.Stock.Name, selectivity.Age, selectivity.Value, selectivity.StandardError];
}
