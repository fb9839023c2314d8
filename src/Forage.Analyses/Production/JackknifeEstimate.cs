using Forage.Analyses.Core;

namespace Forage.Analyses.Production;

/// <summary>A quantity's estimate, with the bias and standard error that the jackknife gives it.</summary>
internal sealed record JackknifeEstimate(string Quantity, double Estimate, double Bias, double StandardError)
{
    /// <summary>
    /// With θ the estimate from all the data, and θ̄ and s the mean and standard deviation of the n refits that each
    /// leave out one year: bias = (n − 1)·(θ̄ − θ), and standard error = s·(n − 1)/√n. Both have the unit of θ. See
    /// "Uncertainty" in docs/biomass.md.
    /// </summary>
    public static JackknifeEstimate Of(string quantity, double estimate, double[] refits)
    {
        int n = refits.Length;
        var sample = new Sample(refits);
        double bias = (n - 1) * (sample.Mean - estimate);
        double standardError = sample.StandardDeviation * (n - 1) / Math.Sqrt(n);
        return new JackknifeEstimate(quantity, estimate, bias, standardError);
    }
}
