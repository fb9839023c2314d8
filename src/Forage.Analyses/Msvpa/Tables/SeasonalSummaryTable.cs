using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary><c>summary_seasonal.csv</c>: the totals of each stock in each season.</summary>
internal static class SeasonalSummaryTable
{
    public static readonly Column Biomass = new("biomass", "t", "Mean biomass of all ages in the season.");
    public static readonly Column Ssb = new(
        "ssb",
        "t",
        "Its mature part, by female_fraction: a mean over the season, not the yearly SSB at spawning time."
    );
    public static readonly Column MeanF = new("mean_f", "per season", "The season's part of mean F.");
    public static readonly Column N = new("n", "thousands", "Mean numbers of all ages.");
    public static readonly Column NFromAge1 = new("n_1_plus", "thousands", "Mean numbers of age 1 and older.");
    public static readonly Column BiomassFromAge1 = new("biomass_1_plus", "t", "Mean biomass of age 1 and older.");

    public static readonly TableSchema Schema = new(
        "summary_seasonal",
        "Each stock's totals by year and season.",
        [Column.Species, Column.Year, Column.Season, Biomass, Ssb, MeanF, N, NFromAge1, BiomassFromAge1]
    );

    public static ResultTable Of(IReadOnlyList<StockResult> stocks, ISeasonalRecord record)
    {
        IEnumerable<Cell[]> rows = StockInSeason.All(stocks, record).Select(Row);
        return new ResultTable(Schema, rows) { IsIndependent = true };
    }

    private static Cell[] Row(StockInSeason stock) =>
        [
            stock.Result.Stock.Name,
            stock.Year,
            stock.Season + 1,
            stock.SumFromAge(stock.Biomass, age: 0),
            stock.SumFromAge(stock.Ssb, age: 0),
            stock.MeanF(stock.Result.Measures.MeanFAges),
            stock.SumFromAge(stock.Numbers, age: 0),
            stock.SumFromAge(stock.Numbers, age: 1),
            stock.SumFromAge(stock.Biomass, age: 1),
        ];
}
