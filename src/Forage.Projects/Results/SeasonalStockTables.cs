using Forage.Models;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;

namespace Forage.Projects.Results;

/// <summary>Population size and mortality by season. Numbers and biomass are means over the season; mortality accumulates over it.</summary>
internal static class SeasonalStockTables
{
    public static ResultTable[] All(IReadOnlyList<StockResult> stocks, ISeasonalRecord feeding)
    {
        IEnumerable<StockSeason> seasons =
            from stock in stocks.Index()
            from year in feeding.Years
            from season in Enumerable.Range(0, feeding.Seasons.Count)
            select new StockSeason(stock.Item, stock.Index, year, season, feeding);
        return
        [
            new(
                "population_seasonal",
                "Numbers and mortality by year, season and age.",
                [
                    Column.Species, Column.Year, Column.Season, Column.Age,
                    new("n", "thousands", "Mean numbers in the season."),
                    new("f", "per season", "F as a seasonal VPA found it, or else in proportion to the season's length."),
                    new("m1", "per season", "M1 in proportion to the season's length."),
                    new("m2", "per season", "Biomass eaten ÷ mean biomass. The seasons add up to the year's M2."),
                    new("length", "cm", "Length at mid-season."),
                    new("weight", "kg", "Weight at mid-season."),
                    new("biomass", "t", "Mean biomass in the season."),
                    new("ssb", "t", "Its mature part, by female_fraction."),
                    new("n_and_older", "thousands", "Numbers of this age and all older."),
                    new("biomass_and_older", "t", "Biomass of this age and all older."),
                    new("mean_f_and_older", "per season", "Mean F of this age and all older, weighted as mean_f is."),
                    new("catch", "thousands", "F × mean numbers: the catch that the model implies for the season."),
                    new("yield", "t", "That catch at the season's weight."),
                ],
                from now in seasons
                let stock = now.Result.Stock
                from age in stock.Ages
                let older = now.Result.From(age)
                select (Cell[])
                [
                    stock.Name, now.Year, now.Season + 1, age, now.Numbers(new(age, age)), now.Rates(age).F, now.Rates(age).M1,
                    feeding.SeasonalM2(now.Index, now.Year, now.Season, age - stock.Ages.First), now.Size(stock.Length, age), now.Size(stock.Weight, age),
                    now.Biomass(new(age, age)), now.Ssb(age), now.Numbers(older), now.Biomass(older), now.MeanF(older),
                    now.Catch(age), now.Catch(age) * now.Size(stock.Weight, age),
                ]),
            new(
                "summary_seasonal",
                "Each stock's totals by year and season.",
                [
                    Column.Species, Column.Year, Column.Season,
                    new("biomass", "t", "Mean biomass of all ages in the season."),
                    new("ssb", "t", "Its mature part, by female_fraction."),
                    new("mean_f", "per season", "The season's part of mean F."),
                    new("n", "thousands", "Mean numbers of all ages."),
                    new("n_1_plus", "thousands", "Mean numbers of age 1 and older."),
                    new("biomass_1_plus", "t", "Mean biomass of age 1 and older."),
                ],
                from now in seasons
                let ages = now.Result.Stock.Ages
                select (Cell[])
                [
                    now.Result.Stock.Name, now.Year, now.Season + 1, now.Biomass(ages), ages.Sum(now.Ssb), now.MeanF(now.Result.Measures.MeanFAges),
                    now.Numbers(ages), now.Numbers(now.Result.From(1)), now.Biomass(now.Result.From(1)),
                ]),
        ];
    }

    private sealed class StockSeason
    {
        private readonly Seasons seasons;
        private readonly double[] numbers, biomass;

        public StockSeason(StockResult result, int index, int year, int season, ISeasonalRecord feeding)
        {
            (Result, Index, Year, Season, seasons) = (result, index, year, season, feeding.Seasons);
            numbers = [.. result.Stock.Ages.Select((_, age) => feeding.MeanNumbers(index, result.Estimate, year, season, age))];
            biomass = [.. result.Stock.Ages.Zip(numbers, (age, n) => n * Size(result.Stock.Weight, age))];
        }

        public StockResult Result { get; }

        public int Index { get; }

        public int Year { get; }

        public int Season { get; }

        public (double M1, double F) Rates(int age) => Result.Estimate.In(seasons, Year, Season, age);

        public double MeanF(InclusiveRange ages) => Result.Measures.MeanF(ages, age => (Rates(age).F, Result.Estimate.Catch(Year, age), Result.Estimate.N[Year, age]));

        public double Size(SizeAtAge? size, int age) => size?.At(Year, age, seasons.Midpoint(Season)) ?? double.NaN;

        public double Numbers(InclusiveRange ages) => Sum(numbers, ages);

        public double Biomass(InclusiveRange ages) => Sum(biomass, ages);

        public double Catch(int age) => Rates(age).F * Numbers(new(age, age));

        public double Ssb(int age) => Biomass(new(age, age)) * Result.Measures.SpawningShare(Year, age);

        private double Sum(double[] byAge, InclusiveRange ages) => new ArraySegment<double>(byAge, ages.First - Result.Stock.Ages.First, ages.Count).Sum();
    }
}
