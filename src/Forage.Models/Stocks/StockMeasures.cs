using System.Diagnostics.CodeAnalysis;

namespace Forage.Models.Stocks;

/// <summary>The conventions by which numbers and F at age become a stock's SSB, yield and mean F.</summary>
internal sealed record StockMeasures
{
    private const double MidYear = 0.5;

    /// <summary>The proportion mature; null if it is not known, and SSB is then NaN.</summary>
    public YearAgeTable? Maturity { get; init; }

    /// <summary>The share of the mature fish that counts in SSB.</summary>
    public required double FemaleFraction { get; init; }

    /// <summary>When SSB is counted, as a fraction of the year.</summary>
    public required double SpawningTime { get; init; }

    /// <summary>The share of the year's F that acts before spawning; null for <see cref="SpawningTime"/>.</summary>
    public YearAgeTable? FBeforeSpawning { get; init; }

    /// <summary>The share of the year's M that acts before spawning; null for <see cref="SpawningTime"/>.</summary>
    public YearAgeTable? MBeforeSpawning { get; init; }

    /// <summary>
    /// Mean weight in the catch, in kg. Where it is null or NaN, the stock's weight at mid-year stands for it.
    /// </summary>
    public YearAgeTable? CatchWeight { get; init; }

    /// <summary>
    /// The weight of a spawner, in kg. Where it is null or NaN, the stock's weight at spawning time stands for it.
    /// </summary>
    public YearAgeTable? WeightAtSpawning { get; init; }

    /// <summary>
    /// W̄, the weights with average food of a projected stock whose growth follows its food; else null. The weights
    /// that a scenario gives its spawners and its catch are for such fish, and so are multiplied by W/W̄.
    /// </summary>
    public SizeAtAge? WeightWithAverageFood { get; init; }

    /// <summary>The years in which <see cref="CatchWeight"/> is a scenario's, and not the species' own.</summary>
    public InclusiveRange? YearsOfScenarioCatchWeight { get; init; }

    /// <summary>The ages over which the stock's mean F is taken.</summary>
    public required InclusiveRange MeanFAges { get; init; }

    public required MeanFWeighting MeanFWeighting { get; init; }

    /// <summary>The share of the fish alive on 1 January that lives to spawn: e^(−pF·F − pM·M).</summary>
    /// <param name="f">F, per year.</param>
    /// <param name="m">M, per year.</param>
    /// <param name="shareOfF">pF, the share of F that acts before spawning.</param>
    /// <param name="shareOfM">pM, the share of M that does.</param>
    public static double SurvivalToSpawning(double f, double m, double shareOfF, double shareOfM) =>
        Math.Exp(-(f * shareOfF) - (m * shareOfM));

    /// <summary>pF: as given, or else as the seasons have it, or else the share of the year that has passed.</summary>
    public double ShareOfFBeforeSpawning(int year, int age, SeasonalTiming? timing)
    {
        if (SpawnsBySeason(timing))
        {
            return timing.ShareOfFBefore(SpawningTime);
        }

        return FBeforeSpawning?[year, age] ?? SpawningTime;
    }

    /// <summary>pM, which is found as pF is.</summary>
    public double ShareOfMBeforeSpawning(int year, int age, SeasonalTiming? timing)
    {
        if (SpawnsBySeason(timing))
        {
            return timing.ShareOfMBefore(SpawningTime);
        }

        return MBeforeSpawning?[year, age] ?? SpawningTime;
    }

    /// <summary>
    /// The share of an age that counts as spawners: female fraction · maturity. NaN without maturity.
    /// </summary>
    public double SpawningShare(int year, int age)
    {
        double maturity = Maturity?[year, age] ?? double.NaN;
        return FemaleFraction * maturity;
    }

    /// <summary>
    /// SSB per fish alive at spawning time t, in kg: female fraction · maturity · W(t). NaN without maturity or weight.
    /// Recruits that enter after t add nothing.
    /// </summary>
    public double SpawnerWeight(Stock stock, int year, int age, SeasonalTiming? timing)
    {
        double weight = WeightOfSpawner(stock, year, age);
        bool entersLater = SpawnsBySeason(timing) && !timing.HasEnteredBy(SpawningTime);
        double shareEntered = entersLater ? 0 : 1;
        return shareEntered * SpawningShare(year, age) * weight;
    }

    /// <summary>
    /// SSB per fish alive on 1 January, in kg: female fraction · maturity · W(t) · e^(−pF·F − pM·M). The timing is null
    /// for a stock that steps by year.
    /// </summary>
    public double SpawningWeight(Stock stock, int year, int age, double f, double m, SeasonalTiming? timing)
    {
        double shareOfF = ShareOfFBeforeSpawning(year, age, timing);
        double shareOfM = ShareOfMBeforeSpawning(year, age, timing);
        return SpawnerWeight(stock, year, age, timing) * SurvivalToSpawning(f, m, shareOfF, shareOfM);
    }

    /// <summary>The weight of one fish that spawns, in kg; NaN if no weight is given.</summary>
    public double WeightOfSpawner(Stock stock, int year, int age) =>
        WeightOfSpawner(year, age, stock.Weight?.At(year, age, SpawningTime) ?? double.NaN);

    /// <summary>The same, where a fish in the stock has a certain weight at spawning time.</summary>
    public double WeightOfSpawner(int year, int age, double inStock) =>
        GivenIn(WeightAtSpawning, year, age) is { } given
            ? given * RelativeWeight(year, age, SpawningTime, inStock)
            : inStock;

    /// <summary>The weight of one fish in the catch, in kg; NaN if no weight is given.</summary>
    public double WeightInCatch(Stock stock, int year, int age)
    {
        if (stock.Weight is not null)
        {
            return WeightInCatch(year, age, stock.Weight.At(year, age, MidYear));
        }

        // An age below those of the catch weights is never caught, and must not turn the yield into NaN.
        return GivenIn(CatchWeight, year, age) ?? (CatchWeight is null ? double.NaN : 0);
    }

    /// <summary>The same, where a fish in the stock has a certain weight at mid-year.</summary>
    public double WeightInCatch(int year, int age, double inStock)
    {
        if (GivenIn(CatchWeight, year, age) is not { } given)
        {
            return inStock;
        }

        bool isOfScenario = YearsOfScenarioCatchWeight?.Contains(year) == true;
        return isOfScenario ? given * RelativeWeight(year, age, MidYear, inStock) : given;
    }

    /// <summary>Σ w·F ÷ Σ w over the ages; 0 when all the weights are 0, since nothing was then caught.</summary>
    public double MeanF(InclusiveRange ages, Func<int, FishingAtAge> atAge)
    {
        double weightedSum = 0;
        double totalWeight = 0;
        for (int age = ages.First; age <= ages.Last; age++)
        {
            (double f, double caught, double n) = atAge(age);
            double weight = MeanFWeighting switch
            {
                MeanFWeighting.Catch => caught,
                MeanFWeighting.Numbers => n,
                _ => 1,
            };
            weightedSum += weight * f;
            totalWeight += weight;
        }

        return totalWeight == 0 ? 0 : weightedSum / totalWeight;
    }

    private static double? GivenIn(YearAgeTable? weights, int year, int age)
    {
        if (weights is null || !weights.Ages.Contains(age))
        {
            return null;
        }

        double weight = weights[year, age];
        return double.IsNaN(weight) ? null : weight;
    }

    /// <summary>W/W̄: the weight reached ÷ that with average food. It is 1 unless growth follows food.</summary>
    private double RelativeWeight(int year, int age, double time, double reached)
    {
        double average = WeightWithAverageFood?.At(year, age, time) ?? 0;
        return average > 0 ? reached / average : 1;
    }

    /// <summary>Whether the seasons tell who lives to spawn. Shares that are given go before them.</summary>
    private bool SpawnsBySeason([NotNullWhen(true)] SeasonalTiming? timing) =>
        timing is not null && FBeforeSpawning is null && MBeforeSpawning is null;
}

/// <summary>F per year at one age, with the catch and numbers in thousands that may weight it.</summary>
internal readonly record struct FishingAtAge(double F, double Catch, double N);
