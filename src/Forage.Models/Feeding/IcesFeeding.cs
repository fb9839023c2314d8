namespace Forage.Models.Feeding;

/// <summary>A ration that follows neither temperature nor food (MSVPA-X manual, eq. 2.4).</summary>
/// <param name="Amount">What is eaten in a season, by calendar year and season from 0.</param>
/// <param name="IsPerFish">Whether that is kg for each fish, and not a share of body weight.</param>
internal sealed record FixedRation(Func<int, int, double> Amount, bool IsPerFish);

/// <summary>A lognormal preference for the ratio of predator weight to prey weight (Andersen and Ursin 1977).</summary>
/// <param name="Mean">The preferred ln ratio.</param>
/// <param name="Sd">Its spread.</param>
internal readonly record struct WeightPreference(double Mean, double Sd)
{
    /// <summary>
    /// The preference, averaged over prey whose biomass is lognormal in weight with a mean and a standard deviation
    /// (eqs. 2.6 to 2.9).
    /// </summary>
    public double Of(double predatorWeight, double preyWeight, double preySd = 0)
    {
        if (!(predatorWeight > 0 && preyWeight > 0))
        {
            return 0;
        }

        double spread = Math.Log(1 + (preySd * preySd / (preyWeight * preyWeight))),
            variance = (Sd * Sd) + spread,
            gap = Math.Log(predatorWeight / preyWeight) + (spread / 2) - Mean;
        return Sd / Math.Sqrt(variance) * Math.Exp(-gap * gap / (2 * variance));
    }
}

/// <summary>How the stomachs of several years become one set of suitabilities. With one year all agree.</summary>
internal enum StomachAverage
{
    /// <summary>The mean of each year's suitabilities, which add up to 1.</summary>
    Suitabilities,

    /// <summary>The mean diet over the mean biomass.</summary>
    Diets,

    /// <summary>Those whose predicted diets have the observed mean, which maximise a multinomial likelihood.</summary>
    Likelihood,
}

/// <summary>
/// The diet of one predator class in one season (from 0) of one year, and its weight among the years. An other prey has
/// no age.
/// </summary>
internal sealed record StomachSample(int Year, int Season, double Weight, (string Prey, int? Age, double Share)[] Diet);

/// <summary>The stomachs from which a predator class's suitabilities are solved.</summary>
internal sealed record Stomachs(StomachSample[] Samples, StomachAverage Average);
