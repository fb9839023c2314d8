using Forage.Data.Results;

namespace Forage.Analyses.Production;

/// <summary><c>stock_density.csv</c>: the share of large fish in each year that has lengths.</summary>
internal static class StockDensityTable
{
    public static readonly Column Psd = new(
        "psd",
        "",
        "Of the fish of stock length or more, the share of quality length or more."
    );
    public static readonly Column StandardError = new("se", "", "Its binomial standard error.");
    public static readonly Column Fish = new("fish", "", "How many were of stock length or more.");

    public static readonly TableSchema Schema = new(
        "stock_density",
        "Proportional stock density.",
        [Column.Species, Column.Year, Psd, StandardError, Fish]
    );

    public static ResultTable Of(string stock, YearlyStockDensity[] densities) =>
        Schema.WithRows(densities.Select(density => Row(stock, density)));

    private static Cell[] Row(string stock, YearlyStockDensity density) =>
        [stock, density.Year, density.Share, density.StandardError, density.Fish];
}
