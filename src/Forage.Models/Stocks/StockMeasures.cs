namespace Forage.Models.Stocks;

/// <summary>How F at age is averaged.</summary>
internal enum MeanFWeighting
{
    Catch,
    Numbers,
    None,
}

/// <summary>The conventions by which numbers and F at age become a stock's SSB and mean F.</summary>
internal sealed record StockMeasures
{
    public YearAgeTable? Maturity { get; init; }

    public required double FemaleFraction { get; init; }

    /// <summary>When SSB is counted, as a fraction of the year.</summary>
    public required double SpawningTime { get; init; }

    /// <summary>
    /// The shares of the year's F and M that act before spawning, where they differ from <see cref="SpawningTime"/>.
    /// </summary>
    public YearAgeTable? FBeforeSpawning { get; init; }

    public YearAgeTable? MBeforeSpawning { get; init; }

    /// <summary>Mean weight in the catch, in kg; null for the stock's weight at mid-year.</summary>
    public YearAgeTable? CatchWeight { get; init; }

    public required InclusiveRange MeanFAges { get; init; }

    public required MeanFWeighting MeanFWeighting { get; init; }

    /// <summary>The share of an age that counts as spawners; NaN without maturity.</summary>
    public double SpawningShare(int year, int age) => FemaleFraction * (Maturity?[year, age] ?? double.NaN);

    /// <summary>SSB per fish alive on 1 January, in kg: female fraction · maturity · e^(−Z·t) · W(t).</summary>
    public double SpawningWeight(Stock stock, int year, int age, double f, double m) =>
        SpawningShare(year, age)
        * (stock.Weight?.At(year, age, SpawningTime) ?? double.NaN)
        * Math.Exp(
            -(f * (FBeforeSpawning?[year, age] ?? SpawningTime)) - (m * (MBeforeSpawning?[year, age] ?? SpawningTime))
        );

    /// <summary>The weight of one fish in the catch, in kg; NaN if no weight is given.</summary>
    public double WeightInCatch(Stock stock, int year, int age) =>
        CatchWeight is { } given && given.Ages.Contains(age)
            ? given[year, age]
            : stock.Weight?.At(year, age, 0.5) ?? (CatchWeight is null ? double.NaN : 0);

    /// <summary>Σ w·F ÷ Σ w over the ages; 0 when all the weights are 0, since nothing was then caught.</summary>
    public double MeanF(InclusiveRange ages, Func<int, (double F, double Catch, double N)> atAge)
    {
        double sum = 0,
            weights = 0;
        for (int age = ages.First; age <= ages.Last; age++)
        {
            (double f, double caught, double n) = atAge(age);
            double weight = MeanFWeighting switch
            {
                MeanFWeighting.Catch => caught,
                MeanFWeighting.Numbers => n,
                _ => 1,
            };
            sum += weight * f;
            weights += weight;
        }

        return weights == 0 ? 0 : sum / weights;
    }
}
