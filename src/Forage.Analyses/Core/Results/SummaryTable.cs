using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary><c>summary.csv</c>: the totals of each stock with ages.</summary>
internal static class SummaryTable
{
    public static readonly Column Recruits = Indicator.Recruits.Column;
    public static readonly Column Biomass = Indicator.Biomass.Column;
    public static readonly Column Ssb = Indicator.Ssb.Column;
    public static readonly Column MeanF = Indicator.MeanF.Column;
    public static readonly Column N = new("n", "thousands", "Numbers of all ages on 1 January.");
    public static readonly Column NFromAge1 = new("n_1_plus", "thousands", "Numbers of age 1 and older.");
    public static readonly Column BiomassFromAge1 = new("biomass_1_plus", "t", "Biomass of age 1 and older.");
    public static readonly Column Catch = new("catch", "thousands", "The catch of all ages.");
    public static readonly Column CatchBiomass = new(
        "catch_biomass",
        "t",
        "The yield: the catch at catch_weight, or else at the stock's weights of mid-year, or of each season in a "
            + "VPA by season. It is not the reported landings."
    );

    public static readonly TableSchema Schema = new(
        "summary",
        "Each stock's totals by year.",
        [Column.Species, Column.Year, Recruits, Biomass, Ssb, MeanF, N, NFromAge1, BiomassFromAge1, Catch, CatchBiomass]
    );

    public static ResultTable Of(IReadOnlyList<StockResult> stocks) =>
        Schema.WithRows(from stock in stocks from year in stock.Stock.Years select Row(stock, year));

    private static Cell[] Row(StockResult stock, int year)
    {
        InclusiveRange allAges = stock.Stock.Ages;
        InclusiveRange fromAge1 = stock.AgesFrom(1);
        return
        [
            stock.Stock.Name,
            year,
            Indicator.Recruits.InYear(stock, year),
            Indicator.Biomass.InYear(stock, year),
            Indicator.Ssb.InYear(stock, year),
            Indicator.MeanF.InYear(stock, year),
            stock.Numbers(year, allAges),
            stock.Numbers(year, fromAge1),
            stock.Biomass(year, fromAge1),
            allAges.Sum(age => stock.Estimate.Catch(year, age)),
            stock.Yield(year),
        ];
    }
}
