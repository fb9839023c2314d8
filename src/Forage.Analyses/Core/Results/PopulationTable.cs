using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary><c>population.csv</c>: population size and mortality on 1 January, by age.</summary>
internal static class PopulationTable
{
    public static readonly Column N = new("n", "thousands", "Numbers on 1 January.");
    public static readonly Column F = new("f", "per year", "Fishing mortality.");
    public static readonly Column M1 = new("m1", "per year", "Natural mortality apart from the modelled predators.");
    public static readonly Column M2 = new("m2", "per year", "Predation mortality.");
    public static readonly Column PlusGroup = new("plus_group", "", "1 for the plus group, else 0.");
    public static readonly Column Catch = new(
        "catch",
        "thousands",
        "The catch; the fitted one in a statistical model and in ICA's separable years."
    );
    public static readonly Column Weight = new("weight", "kg", "Weight of one fish on 1 January.");
    public static readonly Column Biomass = new("biomass", "t", "Biomass on 1 January.");
    public static readonly Column Ssb = new("ssb", "t", "This age's part of the spawning stock biomass.");
    public static readonly Column NAndOlder = new("n_and_older", "thousands", "Numbers of this age and all older.");
    public static readonly Column BiomassAndOlder = new("biomass_and_older", "t", "Biomass of this age and all older.");
    public static readonly Column MeanFAndOlder = new(
        "mean_f_and_older",
        "per year",
        "Mean F of this age and all older, weighted as mean_f is."
    );
    public static readonly Column CatchBiomass = new(
        "catch_biomass",
        "t",
        "This age's part of the yield. The ages add up to catch_biomass in summary."
    );

    public static readonly TableSchema Schema = new(
        "population",
        "Numbers and mortality by year and age.",
        [
            Column.Species,
            Column.Year,
            Column.Age,
            N,
            F,
            M1,
            M2,
            PlusGroup,
            Catch,
            Weight,
            Biomass,
            Ssb,
            NAndOlder,
            BiomassAndOlder,
            MeanFAndOlder,
            CatchBiomass,
        ]
    );

    public static ResultTable Of(IReadOnlyList<StockResult> stocks) =>
        Schema.WithRows(
            from stock in stocks
            from year in stock.Stock.Years
            from age in stock.Stock.Ages
            select Row(stock, year, age)
        );

    private static Cell[] Row(StockResult result, int year, int age)
    {
        Stock stock = result.Stock;
        StockEstimate estimate = result.Estimate;
        InclusiveRange thisAgeAndOlder = result.AgesFrom(age);
        return
        [
            stock.Name,
            year,
            age,
            estimate.N[year, age],
            estimate.F[year, age],
            stock.M1[year, age],
            estimate.M2[year, age],
            Cell.Flag(stock.HasPlusGroup && age == stock.Ages.Last),
            estimate.Catch(year, age),
            result.Weight(year, age),
            result.Biomass(year, new InclusiveRange(age, age)),
            result.Ssb(year, age),
            result.Numbers(year, thisAgeAndOlder),
            result.Biomass(year, thisAgeAndOlder),
            result.MeanF(year, thisAgeAndOlder),
            result.Yield(year, age),
        ];
    }
}
