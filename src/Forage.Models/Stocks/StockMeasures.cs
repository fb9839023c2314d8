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

    public required InclusiveRange MeanFAges { get; init; }

    public required MeanFWeighting MeanFWeighting { get; init; }

    /// <summary>The share of an age that counts as spawners; NaN without maturity.</summary>
    public double SpawningShare(int year, int age) => FemaleFraction * (Maturity?[year, age] ?? double.NaN);

    /// <summary>SSB per fish alive on 1 January, in kg: female fraction · maturity · e^(−Z·t) · W(t).</summary>
    public double SpawningWeight(Stock stock, int year, int age, double f, double m) =>
        SpawningShare(year, age) * Math.Exp(-(f + m) * SpawningTime) * (stock.Weight?.At(year, age, SpawningTime) ?? double.NaN);

    /// <summary>Σ w·F ÷ Σ w over the ages; 0 when all the weights are 0, since nothing was then caught.</summary>
    public double MeanF(InclusiveRange ages, Func<int, (double F, double Catch, double N)> atAge)
    {
        double sum = 0, weights = 0;
        foreach (int age in ages)
        {
            (double f, double caught, double n) = atAge(age);
            double weight = MeanFWeighting switch { MeanFWeighting.Catch => caught, MeanFWeighting.Numbers => n, _ => 1 };
            sum += weight * f;
            weights += weight;
        }

        return weights == 0 ? 0 : sum / weights;
    }
}
