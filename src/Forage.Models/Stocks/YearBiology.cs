using Forage.Models.Vpa;

namespace Forage.Models.Stocks;

/// <summary>
/// What one year's sums over ages need besides numbers and F. Each array runs from the stock's first age. Weights are
/// kg, and NaN if none are given.
/// </summary>
/// <param name="M1">Natural mortality per year, apart from predation.</param>
/// <param name="Weight">The weight of one fish on 1 January.</param>
/// <param name="CatchWeight">The weight of one fish in the catch.</param>
/// <param name="SpawnerWeight">What one fish that lives to spawn adds to SSB.</param>
/// <param name="FBeforeSpawning">The share of F that acts before spawning.</param>
/// <param name="MBeforeSpawning">The share of M that acts before spawning.</param>
internal sealed record YearBiology(
    double[] M1,
    double[] Weight,
    double[] CatchWeight,
    double[] SpawnerWeight,
    double[] FBeforeSpawning,
    double[] MBeforeSpawning
)
{
    /// <summary>When in the year each age dies; null if F and M act evenly all year.</summary>
    public SeasonalTiming[]? Timing { get; private init; }

    public static YearBiology Of(Stock stock, StockMeasures measures, int year, SeasonalTiming[]? timing = null)
    {
        double[] ByAge(Func<int, double> value) => [.. stock.Ages.Select(value)];

        SeasonalTiming? TimingAt(int age) => timing?[age - stock.Ages.First];

        return new YearBiology(
            M1: ByAge(age => stock.M1[year, age]),
            Weight: ByAge(age => stock.Weight?.At(year, age, time: 0) ?? double.NaN),
            CatchWeight: ByAge(age => measures.WeightInCatch(stock, year, age)),
            SpawnerWeight: ByAge(age => measures.SpawnerWeight(stock, year, age, TimingAt(age))),
            FBeforeSpawning: ByAge(age => measures.ShareOfFBeforeSpawning(year, age, TimingAt(age))),
            MBeforeSpawning: ByAge(age => measures.ShareOfMBeforeSpawning(year, age, TimingAt(age)))
        )
        {
            Timing = timing,
        };
    }

    /// <summary>The same weights and M1, with the deaths at other times of the year.</summary>
    public YearBiology WithTiming(SeasonalTiming[] timing, StockMeasures measures, int year, int firstAge) =>
        this with
        {
            Timing = timing,
            FBeforeSpawning =
            [
                .. timing.Select((ofAge, i) => measures.ShareOfFBeforeSpawning(year, firstAge + i, ofAge)),
            ],
            MBeforeSpawning =
            [
                .. timing.Select((ofAge, i) => measures.ShareOfMBeforeSpawning(year, firstAge + i, ofAge)),
            ],
        };

    /// <summary>
    /// The share of 1 January's fish that is caught, at an age counted from the first: (F/Z)·(1 − e^(−Z)), or the sum
    /// of that over the seasons.
    /// </summary>
    public double Exploitation(int age, double f, double m) =>
        Timing is null ? CatchEquation.Exploitation(f, m) : f * Timing[age].ExposureAt(f, m).ToFishing;

    /// <summary>
    /// SSB per fish alive on 1 January, in kg, at an age counted from the first: spawner weight · e^(−pF·F − pM·M).
    /// </summary>
    public double SsbPerFish(int age, double f, double m)
    {
        if (SpawnerWeight[age] == 0)
        {
            return 0;
        }

        double survival = StockMeasures.SurvivalToSpawning(f, m, FBeforeSpawning[age], MBeforeSpawning[age]);
        return SpawnerWeight[age] * survival;
    }
}
