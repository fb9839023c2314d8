using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// Population size and mortality by season. Numbers and biomass are means over the season; mortality accumulates over
/// it.
/// </summary>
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
                    Column.Species,
                    Column.Year,
                    Column.Season,
                    Column.Age,
                    new("n", "thousands", "Mean numbers in the season."),
                    new(
                        "f",
                        "per season",
                        "F as a seasonal VPA found it, or else in proportion to the season's length."
                    ),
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
                seasons.SelectMany(now => now.ByAge())
            )
            {
                IsIndependent = true,
            },
            new(
                "summary_seasonal",
                "Each stock's totals by year and season.",
                [
                    Column.Species,
                    Column.Year,
                    Column.Season,
                    new("biomass", "t", "Mean biomass of all ages in the season."),
                    new("ssb", "t", "Its mature part, by female_fraction."),
                    new("mean_f", "per season", "The season's part of mean F."),
                    new("n", "thousands", "Mean numbers of all ages."),
                    new("n_1_plus", "thousands", "Mean numbers of age 1 and older."),
                    new("biomass_1_plus", "t", "Mean biomass of age 1 and older."),
                ],
                seasons.Select(now => now.Totals())
            )
            {
                IsIndependent = true,
            },
        ];
    }

    /// <summary>One stock in one season. The arrays run over its ages.</summary>
    private sealed class StockSeason
    {
        private readonly StockResult result;
        private readonly ISeasonalRecord feeding;
        private readonly int index,
            year,
            season,
            firstAge;
        private readonly double[] numbers,
            weights,
            biomass,
            ssb,
            m1;

        /// <summary>The season's F with the year's catch and N, which weight its mean.</summary>
        private readonly (double F, double Catch, double N)[] fishing;

        public StockSeason(StockResult result, int index, int year, int season, ISeasonalRecord feeding)
        {
            (this.result, this.feeding, this.index, this.year, this.season, firstAge) = (
                result,
                feeding,
                index,
                year,
                season,
                result.Stock.Ages.First
            );
            int count = result.Stock.Ages.Count;
            (numbers, weights, biomass, ssb, m1, fishing) = (
                new double[count],
                new double[count],
                new double[count],
                new double[count],
                new double[count],
                new (double, double, double)[count]
            );
            for (int i = 0, age = firstAge; i < count; i++, age++)
            {
                (m1[i], double f) = result.Estimate.In(feeding.Seasons, year, season, age);
                (numbers[i], weights[i], fishing[i]) = (
                    feeding.MeanNumbers(index, result.Estimate, year, season, i),
                    Size(result.Stock.Weight, age),
                    (f, result.Estimate.Catch(year, age), result.Estimate.N[year, age])
                );
                biomass[i] = numbers[i] * weights[i];
                ssb[i] = biomass[i] * result.Measures.SpawningShare(year, age);
            }
        }

        public IEnumerable<Cell[]> ByAge()
        {
            for (int i = 0, age = firstAge; i < numbers.Length; i++, age++)
            {
                double caught = fishing[i].F * numbers[i];
                yield return
                [
                    result.Stock.Name,
                    year,
                    season + 1,
                    age,
                    numbers[i],
                    fishing[i].F,
                    m1[i],
                    feeding.SeasonalM2(index, year, season, i),
                    Size(result.Stock.Length, age),
                    weights[i],
                    biomass[i],
                    ssb[i],
                    From(numbers, age),
                    From(biomass, age),
                    MeanF(result.From(age)),
                    caught,
                    caught * weights[i],
                ];
            }
        }

        public Cell[] Totals() =>
            [
                result.Stock.Name,
                year,
                season + 1,
                From(biomass, 0),
                From(ssb, 0),
                MeanF(result.Measures.MeanFAges),
                From(numbers, 0),
                From(numbers, 1),
                From(biomass, 1),
            ];

        private double Size(SizeAtAge? size, int age) =>
            size?.At(year, age, feeding.Seasons.Midpoint(season)) ?? double.NaN;

        private double MeanF(InclusiveRange ages) => result.Measures.MeanF(ages, age => fishing[age - firstAge]);

        private double From(double[] byAge, int age)
        {
            double sum = 0;
            for (int i = Math.Max(0, age - firstAge); i < byAge.Length; i++)
            {
                sum += byAge[i];
            }

            return sum;
        }
    }
}
