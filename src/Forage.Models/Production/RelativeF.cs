namespace Forage.Models.Production;

/// <summary>
/// Harvest over an index, rescaled to a period whose F is known, and the mean biomass that follows. All are by year
/// from 0.
/// </summary>
internal sealed record RelativeF(double[] Relative, double[] F, double[] Biomass)
{
    /// <param name="harvest">Tonnes.</param>
    /// <param name="index">
    /// It has one year more than the harvest. If that is missing, the last year takes its own index alone.
    /// </param>
    /// <param name="converged">The positions of the years whose mean F is known.</param>
    /// <param name="meanF">That mean.</param>
    public static RelativeF Of(double[] harvest, double[] index, InclusiveRange converged, double meanF)
    {
        double[] level =
        [
            .. harvest
                .Select(
                    (_, t) =>
                        t == harvest.Length - 1 && double.IsNaN(index[t + 1]) ? index[t] : (index[t] + index[t + 1]) / 2
                )
                .Select(mean => mean > 0 ? mean : double.NaN),
        ];
        double[] relative = [.. harvest.Zip(level, (tonnes, mean) => tonnes / mean)];
        double scale = meanF / converged.Average(t => relative[t]);
        return new(
            relative,
            Array.ConvertAll(relative, value => value * scale),
            Array.ConvertAll(level, mean => mean / scale)
        );
    }

    /// <summary>The change in biomass to the next year, plus the harvest.</summary>
    public static double[] SurplusProduction(double[] biomass, double[] harvest) =>
        [.. harvest.Select((tonnes, t) => t + 1 < biomass.Length ? biomass[t + 1] - biomass[t] + tonnes : double.NaN)];

    /// <summary>
    /// ln(a year class's index at age 0 ÷ its index at age 1). Unless both have one catchability, only its changes mean
    /// anything.
    /// </summary>
    public static double JuvenileMortality(double juveniles, double yearlings) =>
        juveniles > 0 && yearlings > 0 ? Math.Log(juveniles / yearlings) : double.NaN;

    /// <summary>
    /// Proportional stock density: of the fish of stock length or more, the share of quality length or more, with its
    /// binomial standard error.
    /// </summary>
    public static (double Share, double StandardError, double Count) StockDensity(
        IReadOnlyList<(double Length, double Count)> fish,
        double stockLength,
        double qualityLength
    )
    {
        double From(double least) => fish.Where(one => one.Length >= least).Sum(one => one.Count);
        double count = From(stockLength),
            share = From(qualityLength) / count;
        return (share, Math.Sqrt(share * (1 - share) / count), count);
    }
}
