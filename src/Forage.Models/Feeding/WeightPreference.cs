namespace Forage.Models.Feeding;

/// <summary>A lognormal preference for the ratio of predator weight to prey weight (Andersen and Ursin 1977).</summary>
/// <param name="Mean">The preferred ln ratio, η.</param>
/// <param name="Sd">Its spread, σ.</param>
internal readonly record struct WeightPreference(double Mean, double Sd)
{
    /// <summary>
    /// The preference σ/√(σ² + s²)·exp(−(ln(W/w) + s²/2 − η)² ÷ (2·(σ² + s²))) of a predator of weight W, averaged over
    /// prey whose biomass is lognormal in weight with the mean w and the log variance s² (MSVPA-X manual, eqs. 2.6 to
    /// 2.9). For prey of one weight, s = 0 and the preference is 1 at the preferred ratio.
    /// </summary>
    /// <param name="predatorWeight">W, in kg.</param>
    /// <param name="preyWeight">w, in kg.</param>
    /// <param name="preySd">The standard deviation of the prey's weight, in kg.</param>
    public double Of(double predatorWeight, double preyWeight, double preySd = 0)
    {
        if (!(predatorWeight > 0 && preyWeight > 0))
        {
            return 0;
        }

        double preyCvSquared = preySd * preySd / (preyWeight * preyWeight);
        double preyLogVariance = Math.Log(1 + preyCvSquared);
        double variance = (Sd * Sd) + preyLogVariance;
        double meanLogRatio = Math.Log(predatorWeight / preyWeight) + (preyLogVariance / 2);
        double deviation = meanLogRatio - Mean;
        return Sd / Math.Sqrt(variance) * Math.Exp(-deviation * deviation / (2 * variance));
    }
}
