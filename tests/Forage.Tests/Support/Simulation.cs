using CsCheck;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Tests.Support;

/// <summary>A simulated stock with the numbers and F that gave its catches.</summary>
internal sealed record SimulatedStock(Stock Stock, YearAgeTable N, YearAgeTable F);

/// <summary>Stocks and systems simulated forwards with the Baranov equations.</summary>
internal static class Simulation
{
    public static readonly InclusiveRange Years = new(2000, 2014);

    /// <summary>Checks a property on the same pseudo-random cases every time.</summary>
    public static void ForAll<T>(this Gen<T> cases, Action<T> property, int count = 30)
    {
        var random = new PCG(1, 20261);
        for (var i = 0; i < count; i++)
        {
            cases.Sample(property, seed: new PCG(1, random.Next64()).ToString(), iter: 1, threads: 1);
        }
    }

    public static double Baranov(double n, double f, double m) => f == 0 ? 0 : n * f / (f + m) * (1 - Math.Exp(-f - m));

    /// <summary>
    /// A stock without a plus group, with an exact survey at mid-year unless <paramref name="noise"/> is given.
    /// </summary>
    public static SimulatedStock Stock(
        string name,
        InclusiveRange ages,
        Func<int, int, double> f,
        Func<int, double> recruits,
        double m = 0.3,
        Func<int, int, double> noise = null
    )
    {
        double N(int year, int age) =>
            age == ages.First ? recruits(year)
            : year == Years.First ? recruits(year) * Math.Exp(-0.6 * (age - ages.First))
            : N(year - 1, age - 1) * Math.Exp(-f(year - 1, age - 1) - m);
        var survey = new YearAgeTable(Years, ages, (year, age) =>
            0.01 / (1 + age) * N(year, age) * Math.Exp((-0.5 * (f(year, age) + m)) + (noise?.Invoke(year, age) ?? 0))
        );
        var stock = new Stock
        {
            Name = name,
            Catch = new(Years, ages, (year, age) => Baranov(N(year, age), f(year, age), m)),
            HasPlusGroup = false,
            M1 = new(Years, ages, (_, _) => m),
            Indices =
            [
                new()
                {
                    Name = "survey",
                    Values = survey,
                    Timing = (0.5, 0.5),
                },
            ],
            Vpa = new Xsa { FShrinkageAges = 2 },
        };
        return new(stock, new(Years, ages, N), new(Years, ages, f));
    }

    public static double Recruits(int year) => 1e5 * Math.Exp(0.5 * Math.Sin(year * 2.1));

    /// <summary>
    /// Two to four stocks that may eat each other and themselves, a biomass predator, and other food.
    /// </summary>
    public static Gen<MsvpaInput> Systems =>
        from count in Gen.Int[2, 4]
        from cuts in Gen.Int[20, 100].Array[0, 3]
        from stocks in Gen.Double[0, 1].Array[400].Array[count]
        from typeThree in Gen.Bool
        let seasons = new Seasons([.. cuts.Select(days => (double)days), 365 - cuts.Sum()])
        select new MsvpaInput
        {
            Stocks = [.. stocks.Select((draws, i) => RandomStock(i, count, draws, seasons.Count))],
            Seasons = seasons,
            Temperature = (year, season) => 8 + (2 * season) + Math.Sin(year),
            FoodAvailability = typeThree ? new() : null,
            OtherPrey =
            [
                new()
                {
                    Name = "other",
                    Biomass = (year, season) => 2e5 * (2 + Math.Cos(year + season)),
                    Sizes = new(1, 14.33, new(2, 3)),
                },
            ],
            BiomassPredators =
            [
                new()
                {
                    Name = "seals",
                    Biomass = year => 2000 + (100 * (year - Years.First)),
                    Classes =
                    [
                        new()
                        {
                            Share = 1,
                            Lengths = (60, 120),
                            Feeding = Habits(count, stocks[0][380..], seasons.Count),
                        },
                    ],
                },
            ],
        };

    private static Stock RandomStock(int index, int count, double[] draws, int seasons)
    {
        var ages = new InclusiveRange(draws[0] < 0.5 ? 0 : 1, 4 + (int)(draws[1] * 3));
        double Draw(int offset, int year, int age) => draws[offset + ((year - Years.First) * 8) + age];
        var stock = Stock(
            $"stock{index}",
            ages,
            (year, age) => (0.3 + (0.3 * Draw(20, year, age))) * Math.Min(1, (age + 0.3) / 2),
            year => 5e4 * (1 + Draw(20, year, 7)),
            noise: (year, age) => 0.5 * (Draw(150, year, age) - 0.5)
        ).Stock;
        var length = SizeAtAge.VonBertalanffyLength(year => (30 + (60 * draws[2]) + (year % 3), 0.3, -0.5));
        return stock with
        {
            HasPlusGroup = draws[3] < 0.7,
            M1 = new(Years, new(0, ages.Last), (year, age) => 0.2 + (0.2 * Draw(20, year, 7) / (1 + age))),
            Length = length,
            Weight = SizeAtAge.WeightFromLength(length, _ => (1e-5, 3)),
            Feeding =
                draws[4] < 0.3
                    ? []
                    :
                    [
                        .. Enumerable
                            .Range(0, ages.Last + 1)
                            .Select(age => Habits(count, draws[(280 + (age * 10))..], seasons)),
                    ],
        };
    }

    private static FeedingHabits Habits(int stocks, double[] draws, int seasons) =>
        new()
        {
            Prey =
            [
                .. Enumerable
                    .Range(0, stocks)
                    .Where(i => draws[i] > 0.2)
                    .Select(i => (Name: $"stock{i}", Draw: draws[i]))
                    .Append((Name: "other", Draw: draws[5]))
                    .Select(prey => new PreyLink
                    {
                        Prey = prey.Name,
                        Rank = 1 + (int)(3 * prey.Draw),
                        Overlap = [.. Enumerable.Range(0, seasons).Select(season => 0.2 + (0.8 * draws[season + 1]))],
                    }),
            ],
            SizePreference = new BetaShape(2 + (3 * draws[6]), 8 + (8 * draws[7])),
            GutFullness = [.. Enumerable.Repeat(0.005 + (0.015 * draws[8]), seasons)],
            Evacuation = (0.004, 0.115),
        };
}
