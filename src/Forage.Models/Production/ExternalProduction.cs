namespace Forage.Models.Production;

/// <summary>
/// The external production model of the 2006 ASMFC weakfish assessment, by year from 0. It is the fit while Z is given,
/// and afterwards the observed biomass with the Z that leads to it.
/// </summary>
/// <param name="R">The growth rate r, per year.</param>
/// <param name="K">The carrying capacity, in tonnes.</param>
/// <param name="Biomass">In tonnes.</param>
/// <param name="Z">The total mortality that leads to each year's biomass, per year.</param>
/// <param name="F">Fishing mortality, per year.</param>
internal sealed record ExternalProduction(double R, double K, double[] Biomass, double[] Z, double[] F)
{
    /// <summary>B(t) = B(t − 1) + (r − Z(t))·B(t − 1)·(1 − B(t − 1)/K), in tonnes.</summary>
    public static double Step(double r, double k, double z, double biomass) =>
        biomass + ((r - z) * biomass * (1 - (biomass / k)));

    /// <param name="fit">The fit to the first years.</param>
    /// <param name="observed">The biomass of all years.</param>
    public static ExternalProduction Of(ProductionFit fit, double[] observed)
    {
        double r = fit.Values[ProductionDynamics.R];
        double k = fit.Values[ProductionDynamics.K];
        int lastFitted = fit.Observations.Max(observation => observation.Year);
        double[] biomass = new double[observed.Length];
        double[] z = new double[observed.Length];
        for (int t = 0; t < observed.Length; t++)
        {
            if (t <= lastFitted)
            {
                biomass[t] = fit.Biomass[t];
                z[t] = fit.Input.Z[t];
            }
            else
            {
                biomass[t] = observed[t];
                z[t] = ImpliedZ(r, k, before: biomass[t - 1], after: biomass[t]);
            }
        }

        return new ExternalProduction(r, k, biomass, z, FishingMortality(fit.Input.Harvest, biomass));
    }

    /// <summary>
    /// Projects from the last biomass, with F and M as their means over the last years that have both, and M at least
    /// 0. A cut comes off F first, and what is left of it off M. A stock that dies out stays at 0.
    /// </summary>
    public IEnumerable<ExternalYear> Project(InclusiveRange years, int recentYears, MortalityCut cut)
    {
        int[] recent = Enumerable.Range(0, Z.Length).Where(HasMortality).TakeLast(recentYears).ToArray();
        double recentF = recent.Average(t => F[t]);
        double uncutM = Math.Max(0, recent.Average(t => Z[t] - F[t]));
        double biomass = Biomass[^1];
        foreach (int year in years)
        {
            double shareCut = 0;
            if (year >= cut.From)
            {
                shareCut = cut.Cut;
                uncutM = cut.Declined(uncutM);
            }

            double f = recentF * Math.Max(0, 1 - shareCut);
            double cutBeyondF = recentF * Math.Max(0, shareCut - 1);
            double m = Math.Max(0, uncutM - cutBeyondF);
            biomass = Math.Max(0, Step(R, K, z: f + m, biomass));
            yield return new ExternalYear(year, biomass, f, m);
        }
    }

    /// <summary>The step from B to B′ solved for total mortality: Z = r − (B′ − B)/(B·(1 − B/K)).</summary>
    private static double ImpliedZ(double r, double k, double before, double after) =>
        r - ((after - before) / (before * (1 - (before / k))));

    /// <summary>F = harvest ÷ the mean of this and next year's biomass; NaN in the last year.</summary>
    private static double[] FishingMortality(double[] harvest, double[] biomass)
    {
        double[] f = new double[biomass.Length];
        Array.Fill(f, double.NaN);
        for (int t = 0; t + 1 < biomass.Length; t++)
        {
            double meanBiomass = (biomass[t] + biomass[t + 1]) / 2;
            f[t] = harvest[t] / meanBiomass;
        }

        return f;
    }

    private bool HasMortality(int t) => double.IsFinite(Z[t] + F[t]);
}

/// <summary>One projected year: biomass in tonnes, and F and M per year.</summary>
internal readonly record struct ExternalYear(int Year, double Biomass, double F, double M);
