namespace Forage.Models.Production;

/// <summary>Which of a stock's two measures of status a ratio is.</summary>
internal enum StatusKind
{
    /// <summary>B/Bmsy.</summary>
    Biomass,

    /// <summary>F/Fmsy.</summary>
    Fishing,
}

/// <summary>The biomass in tonnes and the F per year that give the maximum sustainable yield.</summary>
internal readonly record struct MsyPoint(double Bmsy, double Fmsy);

/// <summary>B/Bmsy or F/Fmsy in the year t, counted from 0.</summary>
internal readonly record struct StatusRatio(StatusKind Kind, int T)
{
    /// <summary>B(t)/Bmsy, or F(t)/Fmsy with F(t) = harvest(t) ÷ the mean of B(t) and B(t + 1).</summary>
    /// <param name="harvest">Tonnes by year.</param>
    /// <param name="biomass">Tonnes by year, with the year after the last.</param>
    /// <param name="msy">The reference points.</param>
    public double Of(double[] harvest, double[] biomass, MsyPoint msy)
    {
        if (Kind == StatusKind.Biomass)
        {
            return biomass[T] / msy.Bmsy;
        }

        return ProductionDynamics.Rate(harvest[T], biomass[T], biomass[T + 1]) / msy.Fmsy;
    }

    /// <summary>Its value in a fit.</summary>
    public double Of(ProductionFit fit, MsyPoint msy) => Of(fit.Input.Harvest, fit.Biomass, msy);
}
