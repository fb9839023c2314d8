namespace Forage.Models.Production;

/// <summary>
/// Harvest over an index, rescaled to a period whose F is known, and the mean biomass that follows (2006 ASMFC weakfish
/// assessment). All are by year from 0.
/// </summary>
/// <param name="Relative">Harvest ÷ the mean index of the year.</param>
/// <param name="F">Fishing mortality, per year.</param>
/// <param name="Biomass">The mean biomass of the year in tonnes, which is harvest ÷ F.</param>
internal sealed record RelativeF(double[] Relative, double[] F, double[] Biomass)
{
    /// <summary>The positions of the years that set the scale.</summary>
    public InclusiveRange Converged { get; private init; }

    /// <summary>The mean F of those years.</summary>
    public double MeanF { get; private init; }

    /// <summary>F = q·harvest/index and biomass = index/q, where q gives the converged years their mean F.</summary>
    /// <param name="harvest">Tonnes.</param>
    /// <param name="index">It has one year more than the harvest, which may be missing.</param>
    /// <param name="converged">The positions of the years whose mean F is known.</param>
    /// <param name="meanF">That mean.</param>
    public static RelativeF Of(double[] harvest, double[] index, InclusiveRange converged, double meanF)
    {
        double[] meanIndex = new double[harvest.Length];
        double[] relative = new double[harvest.Length];
        for (int t = 0; t < harvest.Length; t++)
        {
            meanIndex[t] = MeanIndex(index, t, isLastYear: t == harvest.Length - 1);
            relative[t] = harvest[t] / meanIndex[t];
        }

        double catchability = meanF / converged.Average(t => relative[t]);
        double[] f = Array.ConvertAll(relative, relativeF => relativeF * catchability);
        double[] biomass = Array.ConvertAll(meanIndex, mean => mean / catchability);
        return new RelativeF(relative, f, biomass) { Converged = converged, MeanF = meanF };
    }

    /// <summary>B(t + 1) − B(t) + harvest(t), in tonnes; NaN where there is no next biomass.</summary>
    public static double[] SurplusProduction(double[] biomass, double[] harvest)
    {
        double[] production = new double[harvest.Length];
        for (int t = 0; t < harvest.Length; t++)
        {
            production[t] = t + 1 < biomass.Length ? biomass[t + 1] - biomass[t] + harvest[t] : double.NaN;
        }

        return production;
    }

    /// <summary>
    /// ln(a year class's index at age 0 ÷ its index at age 1). Unless both have one catchability, only its changes mean
    /// anything.
    /// </summary>
    public static double JuvenileMortality(double juveniles, double yearlings) =>
        juveniles > 0 && yearlings > 0 ? Math.Log(juveniles / yearlings) : double.NaN;

    /// <summary>
    /// Proportional stock density: of the n fish of stock length or more, the share p of quality length or more. Its
    /// binomial standard error is √(p·(1 − p)/n).
    /// </summary>
    public static StockDensity StockDensity(
        IReadOnlyList<(double Length, double Count)> fish,
        double stockLength,
        double qualityLength
    )
    {
        double CountFrom(double length) => fish.Where(row => row.Length >= length).Sum(row => row.Count);

        double count = CountFrom(stockLength);
        double share = CountFrom(qualityLength) / count;
        double standardError = Math.Sqrt(share * (1 - share) / count);
        return new StockDensity(share, standardError, count);
    }

    /// <summary>
    /// The mean index of a year and the next; NaN unless it is positive. The last year takes its own index alone if the
    /// next is missing.
    /// </summary>
    private static double MeanIndex(double[] index, int t, bool isLastYear)
    {
        bool standsAlone = isLastYear && double.IsNaN(index[t + 1]);
        double mean = standsAlone ? index[t] : (index[t] + index[t + 1]) / 2;
        return mean > 0 ? mean : double.NaN;
    }
}

/// <summary>The share of the fish of stock length that reach quality length, and how many there were.</summary>
internal readonly record struct StockDensity(double Share, double StandardError, double Count);
