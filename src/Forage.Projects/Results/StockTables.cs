using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Projects.Results;

/// <summary>A stock's estimate with the conventions by which it is summed up.</summary>
internal sealed record StockResult(StockEstimate Estimate, StockMeasures Measures)
{
    public Stock Stock => Estimate.Stock;

    public double MeanF(int year, InclusiveRange ages) => Measures.MeanF(ages, age => (Estimate.F[year, age], Estimate.Catch(year, age), Estimate.N[year, age]));

    /// <summary>The ages from one on.</summary>
    public InclusiveRange From(int age) => Stock.Ages.Overlap(new(age, int.MaxValue));
}

/// <summary>Population size and mortality on 1 January, by age and in total.</summary>
internal static class StockTables
{
    public static ResultTable Population(IReadOnlyList<StockResult> stocks) => new(
        "population",
        "Numbers and mortality by year and age.",
        [
            Column.Species, Column.Year, Column.Age,
            new("n", "thousands", "Numbers on 1 January."),
            new("f", "per year", "Fishing mortality."),
            new("m1", "per year", "Natural mortality apart from the modelled predators."),
            new("m2", "per year", "Predation mortality."),
            new("plus_group", "", "1 for the plus group, else 0."),
            new("catch", "thousands", "The catch."),
            new("weight", "kg", "Weight of one fish on 1 January."),
            new("biomass", "t", "Biomass on 1 January."),
            new("ssb", "t", "This age's part of the spawning stock biomass."),
            new("n_and_older", "thousands", "Numbers of this age and all older."),
            new("biomass_and_older", "t", "Biomass of this age and all older."),
            new("mean_f_and_older", "per year", "Mean F of this age and all older, weighted as mean_f is."),
        ],
        from one in stocks
        from year in one.Stock.Years
        from age in one.Stock.Ages
        select (Cell[])
        [
            one.Stock.Name, year, age, one.Estimate.N[year, age], one.Estimate.F[year, age], one.Stock.M1[year, age], one.Estimate.M2[year, age],
            one.Stock.HasPlusGroup && age == one.Stock.Ages.Last ? 1 : 0, one.Estimate.Catch(year, age), Weight(one, year, age),
            Biomass(one, year, new(age, age)), Ssb(one, year, age), Numbers(one, year, one.From(age)), Biomass(one, year, one.From(age)), one.MeanF(year, one.From(age)),
        ]);

    public static ResultTable Summary(IReadOnlyList<StockResult> stocks) => new(
        "summary",
        "Each stock's totals by year.",
        [
            Column.Species, Column.Year,
            new("recruits", "thousands", "Numbers at the first age on 1 January."),
            new("biomass", "t", "Biomass of all ages on 1 January."),
            new("ssb", "t", "Spawning stock biomass, by female_fraction and spawning_time."),
            new("mean_f", "per year", "Mean F, by mean_f_ages and mean_f_weighting."),
            new("n", "thousands", "Numbers of all ages on 1 January."),
            new("n_1_plus", "thousands", "Numbers of age 1 and older."),
            new("biomass_1_plus", "t", "Biomass of age 1 and older."),
            new("catch", "thousands", "The catch of all ages."),
            new("catch_biomass", "t", "The catch at the stock's mid-year weights; not the reported landings."),
        ],
        from one in stocks
        from year in one.Stock.Years
        let ages = one.Stock.Ages
        select (Cell[])
        [
            one.Stock.Name, year, one.Estimate.N[year, ages.First], Biomass(one, year, ages), ages.Sum(age => Ssb(one, year, age)), one.MeanF(year, one.Measures.MeanFAges),
            Numbers(one, year, ages), Numbers(one, year, one.From(1)), Biomass(one, year, one.From(1)),
            ages.Sum(age => one.Estimate.Catch(year, age)), ages.Sum(age => one.Estimate.Catch(year, age) * Weight(one, year, age, 0.5)),
        ]);

    /// <summary>The stocks' ages and the conventions behind their summaries.</summary>
    public static ResultTable Stocks(IReadOnlyList<StockResult> stocks) => new(
        "stocks",
        "Each stock's ages, conventions and VPA.",
        [
            Column.Species,
            new("first_age", "years", "The age of the recruits."),
            new("first_catch_age", "years", "Younger ages are back-filled."),
            new("last_age", "years", "The oldest age."),
            new("plus_group", "", "1 if the oldest age is a plus group, else 0."),
            new("female_fraction", "", "The share of mature fish in SSB."),
            new("mean_f_first_age", "years", "The youngest age of mean F."),
            new("mean_f_last_age", "years", "The oldest age of mean F."),
            new("mean_f_weighting", "", "What weights the ages in mean F."),
            new("converged", "", "1 if the stock's VPA converged, else 0."),
            new("message", "", "How the VPA ended."),
        ],
        stocks.Select(Cell[] (one) =>
        [
            one.Stock.Name, one.Stock.Ages.First, one.Stock.Catch.Ages.First, one.Stock.Ages.Last, one.Stock.HasPlusGroup ? 1 : 0, one.Measures.FemaleFraction,
            one.Measures.MeanFAges.First, one.Measures.MeanFAges.Last, one.Measures.MeanFWeighting.ToString().ToLowerInvariant(),
            one.Estimate.Convergence.Converged ? 1 : 0, one.Estimate.Convergence.Message,
        ]));

    private static double Weight(StockResult one, int year, int age, double time = 0) => one.Stock.Weight?.At(year, age, time) ?? double.NaN;

    private static double Numbers(StockResult one, int year, InclusiveRange ages) => ages.Sum(age => one.Estimate.N[year, age]);

    private static double Biomass(StockResult one, int year, InclusiveRange ages) => ages.Sum(age => one.Estimate.N[year, age] * Weight(one, year, age));

    private static double Ssb(StockResult one, int year, int age) =>
        one.Estimate.N[year, age] * one.Measures.SpawningWeight(one.Stock, year, age, one.Estimate.F[year, age], one.Estimate.M(year, age));
}
