namespace Forage.Models.FieldData;

/// <summary>
/// Overlap and electivity (2006 report, section 1.1.4). The arrays of one call run over the same regions or prey.
/// </summary>
internal static class FeedingIndices
{
    /// <summary>1 − ½Σ|p − q| over the shares of each in the regions; 0 if either is nowhere.</summary>
    public static double Schoener(double[] predator, double[] prey) =>
        predator.Sum() > 0 && prey.Sum() > 0
            ? Math.Clamp(1 - (Shares(predator).Zip(Shares(prey), (p, q) => Math.Abs(p - q)).Sum() / 2), 0, 1)
            : 0;

    /// <summary>Σ p·q ÷ the region's share of the area (Williamson 1993). It is 1 if either is spread evenly.</summary>
    public static double Williamson(double[] predator, double[] prey, double[] areas) =>
        predator.Sum() > 0 && prey.Sum() > 0
            ? Shares(predator)
                .Zip(Shares(prey), Shares(areas))
                .Sum(region => region.First * region.Second / region.Third)
            : 0;

    /// <summary>Chesson's (1983) α: diet ÷ biomass, scaled to add up to 1. NaN for a prey that is not there.</summary>
    public static double[] Chesson(double[] diet, double[] biomass) =>
        Shares([.. diet.Zip(biomass, (share, tonnes) => tonnes > 0 ? share / tonnes : double.NaN)]);

    /// <summary>Each prey's weighted mean over the samples in which it was there, scaled to add up to 1.</summary>
    public static double[] Average(IReadOnlyList<(double[] Electivity, double Weight)> samples) =>
        Shares([
            .. samples[0]
                .Electivity.Select(
                    (_, prey) =>
                        samples.Where(one => one.Weight > 0 && double.IsFinite(one.Electivity[prey])).ToArray()
                            is [_, ..] present
                            ? present.Sum(one => one.Weight * one.Electivity[prey]) / present.Sum(one => one.Weight)
                            : 0
                ),
        ]);

    /// <summary>1 for the greatest; ties share the mean of their places, and a prey that is not eaten has 0.</summary>
    public static double[] Ranks(double[] electivity) =>
        Array.ConvertAll(electivity, own =>
            own > 0
                ? electivity.Count(other => other > own * (1 + 1e-12))
                    + ((electivity.Count(other => Math.Abs(other - own) <= own * 1e-12) + 1) / 2.0)
                : 0
        );

    private static double[] Shares(double[] amounts)
    {
        double total = amounts.Where(double.IsFinite).Sum();
        return Array.ConvertAll(amounts, amount => amount / total);
    }
}
