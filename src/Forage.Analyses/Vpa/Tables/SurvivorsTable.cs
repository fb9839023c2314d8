using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>survivors.csv</c>: the estimates from which the survivors of the last year are averaged.</summary>
internal static class SurvivorsTable
{
    public static readonly Column Age = new("age", "years", "The age in the last year.");
    public static readonly Column Source = new("source", "", "An index, a shrinkage, or in ICA the catch.");
    public static readonly Column Survivors = new("survivors", "thousands", "This source's estimate.");
    public static readonly Column Share = new("share", "", "Its share of the weight in the final estimate.");

    public static readonly TableSchema Schema = new(
        "survivors",
        "What each index and shrinkage says of the fish alive at the end of the last year.",
        [Column.Species, Age, Source, Survivors, Share]
    );

    public static ResultTable Of(IReadOnlyList<StockEstimate> stocks) =>
        Schema.WithRows(stocks.SelectMany(stock => stock.Diagnostics.Survivors, Row));

    private static Cell[] Row(StockEstimate stock, SurvivorEstimate estimate) =>
        [stock.Stock.Name, estimate.Age, estimate.Source, estimate.Survivors, estimate.Share];
}
