namespace Forage.Models.Production;

/// <summary>A future for the external production model.</summary>
/// <param name="Cut">The share of the recent F that is taken off Z. Above 1 it stands for a fall in M as well.</param>
/// <param name="Decline">The yearly factor on M.</param>
/// <param name="Floor">The least M to which that leads.</param>
/// <param name="From">The first year of both.</param>
internal sealed record MortalityCut(double Cut, double Decline, double Floor, int From);

/// <summary>
/// The external production model by year from 0: the fit while Z is given, and afterwards the Z that leads to each
/// observed biomass.
/// </summary>
internal sealed record ExternalProduction(double R, double K, double[] Biomass, double[] Z, double[] F)
{
    public static double Step(double r, double k, double z, double biomass) =>
        biomass + ((r - z) * biomass * (1 - (biomass / k)));

    /// <param name="fit">The fit to the first years.</param>
    /// <param name="observed">The biomass of all years.</param>
    public static ExternalProduction Of(ProductionFit fit, double[] observed)
    {
        (double r, double k, int fitted) = (
            fit.Values[ProductionDynamics.R],
            fit.Values[ProductionDynamics.K],
            fit.Observations.Max(one => one.Year)
        );
        double[] biomass = [.. observed.Select((tonnes, t) => t <= fitted ? fit.Biomass[t] : tonnes)];
        return new(
            r,
            k,
            biomass,
            [
                .. biomass.Select(
                    (tonnes, t) =>
                        t <= fitted
                            ? fit.Input.Z[t]
                            : r - ((tonnes - biomass[t - 1]) / (biomass[t - 1] * (1 - (biomass[t - 1] / k))))
                ),
            ],
            [
                .. biomass.Select(
                    (tonnes, t) =>
                        t + 1 < biomass.Length ? fit.Input.Harvest[t] / ((tonnes + biomass[t + 1]) / 2) : double.NaN
                ),
            ]
        );
    }

    /// <summary>
    /// From the last biomass on, with F and M as their means over the last years that have both, and M at least 0. A
    /// stock that dies out stays at 0.
    /// </summary>
    public IEnumerable<(int Year, double Biomass, double F, double M)> Project(
        InclusiveRange years,
        int recentYears,
        MortalityCut cut
    )
    {
        int[] recent =
        [
            .. Enumerable.Range(0, Z.Length).Where(t => double.IsFinite(Z[t] + F[t])).TakeLast(recentYears),
        ];
        (double f, double m, double biomass) = (
            recent.Average(t => F[t]),
            Math.Max(0, recent.Average(t => Z[t] - F[t])),
            Biomass[^1]
        );
        foreach (int year in years)
        {
            double share = year < cut.From ? 0 : cut.Cut;
            m = year < cut.From ? m : Math.Max(Math.Min(m, cut.Floor), m * cut.Decline);
            (double fishing, double natural) = (
                f * Math.Max(0, 1 - share),
                Math.Max(0, m - (f * Math.Max(0, share - 1)))
            );
            biomass = Math.Max(0, Step(R, K, fishing + natural, biomass));
            yield return (year, biomass, fishing, natural);
        }
    }
}
