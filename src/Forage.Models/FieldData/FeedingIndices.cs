namespace Forage.Models.FieldData;

/// <summary>
/// Overlap and electivity (2006 report, section 1.1.4). The arrays of one call run over the same regions or prey, and
/// may be in any unit.
/// </summary>
internal static class FeedingIndices
{
    /// <summary>Electivities that differ by no more than this share are tied.</summary>
    private const double TieTolerance = 1e-12;

    /// <summary>
    /// Schoener's overlap, 1 − ½Σ|p − q|, over the regions' shares p of the predator and q of the prey. It is 0 if
    /// either is nowhere.
    /// </summary>
    public static double Schoener(double[] predator, double[] prey)
    {
        if (!AreBothPresent(predator, prey))
        {
            return 0;
        }

        double[] p = Shares(predator);
        double[] q = Shares(prey);
        double difference = 0;
        for (int region = 0; region < p.Length; region++)
        {
            difference += Math.Abs(p[region] - q[region]);
        }

        return Math.Clamp(1 - (difference / 2), 0, 1);
    }

    /// <summary>
    /// Williamson's (1993) overlap, Σ p·q ÷ the region's share of the area. It is 1 if either is spread evenly, and 0
    /// if either is nowhere.
    /// </summary>
    public static double Williamson(double[] predator, double[] prey, double[] areas)
    {
        if (!AreBothPresent(predator, prey))
        {
            return 0;
        }

        double[] p = Shares(predator);
        double[] q = Shares(prey);
        double[] areaShares = Shares(areas);
        double overlap = 0;
        for (int region = 0; region < p.Length; region++)
        {
            overlap += p[region] * q[region] / areaShares[region];
        }

        return overlap;
    }

    /// <summary>Chesson's (1983) α: diet ÷ biomass, scaled to add up to 1. NaN for a prey that is not there.</summary>
    public static double[] Chesson(double[] diet, double[] biomass)
    {
        double[] ratios = new double[diet.Length];
        for (int prey = 0; prey < diet.Length; prey++)
        {
            ratios[prey] = biomass[prey] > 0 ? diet[prey] / biomass[prey] : double.NaN;
        }

        return Shares(ratios);
    }

    /// <summary>Each prey's weighted mean over the samples in which it was there, scaled to add up to 1.</summary>
    public static double[] Average(IReadOnlyList<(double[] Electivity, double Weight)> samples)
    {
        double[] means = new double[samples[0].Electivity.Length];
        for (int prey = 0; prey < means.Length; prey++)
        {
            double weightedSum = 0;
            double totalWeight = 0;
            foreach ((double[] electivity, double weight) in samples)
            {
                if (weight > 0 && double.IsFinite(electivity[prey]))
                {
                    weightedSum += weight * electivity[prey];
                    totalWeight += weight;
                }
            }

            means[prey] = totalWeight > 0 ? weightedSum / totalWeight : 0;
        }

        return Shares(means);
    }

    /// <summary>1 for the greatest; ties share the mean of their places, and a prey that is not eaten has 0.</summary>
    public static double[] Ranks(double[] electivity) =>
        Array.ConvertAll(electivity, value => value > 0 ? RankAmong(electivity, value) : 0);

    private static double RankAmong(double[] electivity, double value)
    {
        int greater = electivity.Count(other => other > value * (1 + TieTolerance));
        int tied = electivity.Count(other => Math.Abs(other - value) <= value * TieTolerance);
        return greater + ((tied + 1) / 2.0);
    }

    private static bool AreBothPresent(double[] predator, double[] prey) => predator.Sum() > 0 && prey.Sum() > 0;

    /// <summary>Each amount ÷ the total of those that are not missing.</summary>
    private static double[] Shares(double[] amounts)
    {
        double total = amounts.Where(double.IsFinite).Sum();
        return Array.ConvertAll(amounts, amount => amount / total);
    }
}
