using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary><c>population_seasonal.csv</c>: population size and mortality in each season, by age.</summary>
internal static class SeasonalPopulationTable
{
    public static readonly Column N = new("n", "thousands", "Mean numbers in the season.");
    public static readonly Column F = new(
        "f",
        "per season",
        "F as a seasonal VPA found it, or else in proportion to the season's length."
    );
    public static readonly Column M1 = new("m1", "per season", "M1 in proportion to the season's length.");
    public static readonly Column M2 = new(
        "m2",
        "per season",
        "Biomass eaten ÷ mean biomass. The seasons add up to the year's M2."
    );
    public static readonly Column Length = new("length", "cm", "Length at mid-season.");
    public static readonly Column Weight = new("weight", "kg", "Weight at mid-season.");
    public static readonly Column Biomass = new("biomass", "t", "Mean biomass in the season.");
    public static readonly Column Ssb = new(
        "ssb",
        "t",
        "Its mature part, by female_fraction: a mean over the season, not the yearly SSB at spawning time."
    );
    public static readonly Column NAndOlder = new("n_and_older", "thousands", "Numbers of this age and all older.");
    public static readonly Column BiomassAndOlder = new("biomass_and_older", "t", "Biomass of this age and all older.");
    public static readonly Column MeanFAndOlder = new(
        "mean_f_and_older",
        "per season",
        "Mean F of this age and all older, weighted as mean_f is."
    );
    public static readonly Column Catch = new(
        "catch",
        "thousands",
        "F × mean numbers: the catch that the model implies for the season."
    );
    public static readonly Column Yield = new(
        "yield",
        "t",
        "That catch at the stock's weight of the season. It need not add up to the year's yield, as catch_biomass does."
    );
    public static readonly Column CatchBiomass = new(
        "catch_biomass",
        "t",
        "The season's part of the year's yield, which is catch_biomass in summary and yield in projection, "
            + "and which a quota sets."
    );

    public static readonly TableSchema Schema = new(
        "population_seasonal",
        "Numbers and mortality by year, season and age.",
        [
            Column.Species,
            Column.Year,
            Column.Season,
            Column.Age,
            N,
            F,
            M1,
            M2,
            Length,
            Weight,
            Biomass,
            Ssb,
            NAndOlder,
            BiomassAndOlder,
            MeanFAndOlder,
            Catch,
            Yield,
            CatchBiomass,
        ]
    );

    public static ResultTable Of(IReadOnlyList<StockResult> stocks, ISeasonalRecord record)
    {
        IEnumerable<Cell[]> rows = StockInSeason.All(stocks, record).SelectMany(Rows);
        return new ResultTable(Schema, rows) { IsIndependent = true };
    }

    private static IEnumerable<Cell[]> Rows(StockInSeason stock)
    {
        int firstAge = stock.Result.Stock.Ages.First;
        for (int i = 0; i < stock.Numbers.Length; i++)
        {
            int age = firstAge + i;
            yield return
            [
                stock.Result.Stock.Name,
                stock.Year,
                stock.Season + 1,
                age,
                stock.Numbers[i],
                stock.F[i],
                stock.M1[i],
                stock.M2(age),
                stock.Length(age),
                stock.Weights[i],
                stock.Biomass[i],
                stock.Ssb[i],
                stock.SumFromAge(stock.Numbers, age),
                stock.SumFromAge(stock.Biomass, age),
                stock.MeanF(stock.Result.AgesFrom(age)),
                stock.Catch[i],
                stock.Catch[i] * stock.Weights[i],
                stock.Yield[i],
            ];
        }
    }
}
