using Forage.Data.Results;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>partial_f.csv</c>: each tuning fleet's part of F, and its catchability year by year.</summary>
internal static class PartialFTable
{
    public static readonly Column Fleet = new("fleet", "", "The fleet.");
    public static readonly Column Catch = new("catch", "thousands", "Its catch.");
    public static readonly Column Effort = new("effort", "as given", "Its effort in the year.");
    public static readonly Column PartialF = new("partial_f", "per year", "F times its share of the stock's catch.");
    public static readonly Column Q = new("q", "per unit of effort", "Its catchability: partial F ÷ effort.");

    public static readonly TableSchema Schema = new(
        "partial_f",
        "The fishing mortality and catchability of each fleet that tunes the VPA.",
        [Column.Species, Fleet, Column.Year, Column.Age, Catch, Effort, PartialF, Q]
    );

    public static ResultTable Of(IReadOnlyList<StockEstimate> stocks) => Schema.WithRows(stocks.SelectMany(Rows));

    private static IEnumerable<Cell[]> Rows(StockEstimate estimate) =>
        from index in estimate.Stock.Indices
        where index.Fleet is not null
        from year in index.Fleet!.Catch.Years.Overlap(estimate.Stock.Years)
        from age in index.Fleet!.Catch.Ages
        select Row(estimate, index, year, age);

    private static Cell[] Row(StockEstimate estimate, AbundanceIndex index, int year, int age)
    {
        FleetCatch fleet = index.Fleet!;
        double partialF = fleet.PartialF(year, age, estimate.F[year, age], estimate.Stock.Catch[year, age]);
        double effort = fleet.Effort(year);
        double q = effort > 0 ? partialF / effort : double.NaN;
        return [estimate.Stock.Name, index.Name, year, age, fleet.Catch[year, age], effort, partialF, q];
    }
}
