namespace Forage.Models.Stocks;

/// <summary>
/// What one year's sums over ages need besides numbers and F. Weights are kg, and NaN if none are given.
/// </summary>
/// <param name="M1">Natural mortality apart from predation.</param>
/// <param name="Weight">On 1 January.</param>
/// <param name="CatchWeight">In the catch.</param>
/// <param name="SpawnerWeight">What one fish that lives to spawn adds to SSB.</param>
/// <param name="FBeforeSpawning">The share of F that acts before then.</param>
/// <param name="MBeforeSpawning">The share of M.</param>
internal sealed record YearBiology(
    double[] M1,
    double[] Weight,
    double[] CatchWeight,
    double[] SpawnerWeight,
    double[] FBeforeSpawning,
    double[] MBeforeSpawning
)
{
    public static YearBiology Of(Stock stock, StockMeasures measures, int year)
    {
        double[] ByAge(Func<int, double> value) => [.. stock.Ages.Select(value)];
        return new(
            ByAge(age => stock.M1[year, age]),
            ByAge(age => stock.Weight?.At(year, age, 0) ?? double.NaN),
            ByAge(age => measures.WeightInCatch(stock, year, age)),
            ByAge(age => measures.SpawningWeight(stock, year, age, 0, 0)),
            ByAge(age => measures.FBeforeSpawning?[year, age] ?? measures.SpawningTime),
            ByAge(age => measures.MBeforeSpawning?[year, age] ?? measures.SpawningTime)
        );
    }

    /// <summary>SSB per fish alive on 1 January, at an age counted from the first.</summary>
    public double SsbPerFish(int age, double f, double m) =>
        SpawnerWeight[age] == 0
            ? 0
            : SpawnerWeight[age] * Math.Exp(-(f * FBeforeSpawning[age]) - (m * MBeforeSpawning[age]));
}
