namespace Forage.Projects.Results;

/// <summary>Population size and mortality on 1 January, by age and in total.</summary>
internal static class StockTables
{
    /// <summary>The columns of <see cref="StockResult.Totals"/>.</summary>
    public static readonly Column[] TotalColumns =
    [
        new("recruits", "thousands", "Numbers at the first age on 1 January."),
        new("biomass", "t", "Biomass of all ages on 1 January."),
        new("ssb", "t", "Spawning stock biomass, by female_fraction and spawning_time."),
        new("mean_f", "per year", "Mean F, by mean_f_ages and mean_f_weighting."),
    ];

    /// <summary>The columns of <see cref="StockResult.Indicators"/>.</summary>
    public static readonly Column[] IndicatorColumns =
    [
        .. TotalColumns,
        new("recruit_m2", "per year", "M2 at the first age."),
    ];

    public static ResultTable Population(IReadOnlyList<StockResult> stocks) =>
        new(
            "population",
            "Numbers and mortality by year and age.",
            [
                Column.Species,
                Column.Year,
                Column.Age,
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
                    one.Stock.Name,
                    year,
                    age,
                    one.Estimate.N[year, age],
                    one.Estimate.F[year, age],
                    one.Stock.M1[year, age],
                    one.Estimate.M2[year, age],
                    one.Stock.HasPlusGroup && age == one.Stock.Ages.Last ? 1 : 0,
                    one.Estimate.Catch(year, age),
                    one.Weight(year, age),
                    one.Biomass(year, new(age, age)),
                    one.Ssb(year, age),
                    one.Numbers(year, one.From(age)),
                    one.Biomass(year, one.From(age)),
                    one.MeanF(year, one.From(age)),
                ]
        );

    public static ResultTable Summary(IReadOnlyList<StockResult> stocks) =>
        new(
            "summary",
            "Each stock's totals by year.",
            [
                Column.Species,
                Column.Year,
                .. TotalColumns,
                new("n", "thousands", "Numbers of all ages on 1 January."),
                new("n_1_plus", "thousands", "Numbers of age 1 and older."),
                new("biomass_1_plus", "t", "Biomass of age 1 and older."),
                new("catch", "thousands", "The catch of all ages."),
                new(
                    "catch_biomass",
                    "t",
                    "The catch at catch_weight, or else at the stock's mid-year weights; not the reported landings."
                ),
            ],
            from one in stocks
            from year in one.Stock.Years
            let ages = one.Stock.Ages
            select (Cell[])
                [
                    one.Stock.Name,
                    year,
                    .. StockResult.Totals.Select(total => total.InYear(one, year)),
                    one.Numbers(year, ages),
                    one.Numbers(year, one.From(1)),
                    one.Biomass(year, one.From(1)),
                    ages.Sum(age => one.Estimate.Catch(year, age)),
                    one.Yield(year),
                ]
        );

    /// <summary>The stocks' ages and the conventions behind their summaries.</summary>
    public static ResultTable Stocks(IReadOnlyList<StockResult> stocks) =>
        new(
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
                new("method", "", "The single-species method."),
            ],
            stocks.Select(
                Cell[] (one) =>
                    [
                        one.Stock.Name,
                        one.Stock.Ages.First,
                        one.Stock.Catch.Ages.First,
                        one.Stock.Ages.Last,
                        one.Stock.HasPlusGroup ? 1 : 0,
                        one.Measures.FemaleFraction,
                        one.Measures.MeanFAges.First,
                        one.Measures.MeanFAges.Last,
                        one.Measures.MeanFWeighting.ToString().ToLowerInvariant(),
                        one.Estimate.Convergence.Converged ? 1 : 0,
                        one.Estimate.Convergence.Message,
                        one.Method,
                    ]
            )
        );
}
