namespace Forage.Models.Stocks;

/// <summary>
/// Which of a stock's fish count in its spawning stock biomass (SSB), and when they are counted. The defaults are those
/// of a project file and of MSVPA-X: half of the mature fish, on 1 January.
/// </summary>
/// <seealso cref="Vpa.StockEstimate.Ssb(Spawning, int)"/>
public sealed record Spawning
{
    /// <summary>The proportion mature, from 0 to 1, at each year and age whose SSB is asked for.</summary>
    public required YearAgeTable Maturity { get; init; }

    /// <summary>
    /// The share of the mature fish that counts, above 0 and at most 1. The default, 0.5, counts the females; 1 counts
    /// both sexes.
    /// </summary>
    public double FemaleFraction { get; init; } = 0.5;

    /// <summary>
    /// When SSB is counted, as a fraction of the year from 0 (1 January, the default) to 1. Fish die and grow until
    /// then.
    /// </summary>
    public double SpawningTime { get; init; }

    /// <summary>
    /// The share of the year's F that acts before spawning, from 0 to 1, as in Lowestoft files; null for
    /// <see cref="SpawningTime"/>.
    /// </summary>
    public YearAgeTable? FBeforeSpawning { get; init; }

    /// <summary>
    /// The share of the year's M (M1 + M2) that acts before spawning, from 0 to 1; null for <see cref="SpawningTime"/>.
    /// </summary>
    public YearAgeTable? MBeforeSpawning { get; init; }

    /// <summary>These conventions as the measures of a stock, with a project file's defaults for mean F.</summary>
    internal StockMeasures MeasuresOf(Stock stock) =>
        new()
        {
            Maturity = Maturity,
            FemaleFraction = FemaleFraction,
            SpawningTime = SpawningTime,
            FBeforeSpawning = FBeforeSpawning,
            MBeforeSpawning = MBeforeSpawning,
            MeanFAges = stock.Catch.Ages,
            MeanFWeighting = MeanFWeighting.Catch,
        };

    /// <summary>Why these conventions give no SSB for a year and age; null if they do give one.</summary>
    internal string? Fault(int year, int age)
    {
        if (Maturity is null)
        {
            return $"{nameof(Maturity)} must be given.";
        }

        if (!IsShare(FemaleFraction) || FemaleFraction == 0)
        {
            return $"{nameof(FemaleFraction)} is {Prose.Number(FemaleFraction)}, but must be above 0 and at most 1.";
        }

        if (!IsShare(SpawningTime))
        {
            return $"{nameof(SpawningTime)} is {Prose.Number(SpawningTime)}, but must be from 0 to 1.";
        }

        return TableFault(nameof(Maturity), Maturity, year, age)
            ?? TableFault(nameof(FBeforeSpawning), FBeforeSpawning, year, age)
            ?? TableFault(nameof(MBeforeSpawning), MBeforeSpawning, year, age);
    }

    private static string? TableFault(string name, YearAgeTable? shares, int year, int age)
    {
        if (shares is null)
        {
            return null;
        }

        if (!shares.Contains(year, age))
        {
            return $"{name} has no value for age {age} in {year}: it covers years {shares.Years}, ages {shares.Ages}.";
        }

        double share = shares[year, age];
        if (!IsShare(share))
        {
            return $"{name} of age {age} in {year} is {Prose.Number(share)}, but must be from 0 to 1.";
        }

        return null;
    }

    private static bool IsShare(double value) => value >= 0 && value <= 1;
}
