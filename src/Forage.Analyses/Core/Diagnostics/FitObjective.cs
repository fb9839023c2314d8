using MathNet.Numerics.Distributions;

namespace Forage.Analyses.Core;

/// <summary>How badly a run fits its data, by source.</summary>
/// <param name="Name">What the measure is, in words that can follow "the".</param>
/// <param name="Parts">The components, which add up to it.</param>
internal sealed record FitObjective(string Name, IReadOnlyList<(string Component, double Value)> Parts)
{
    /// <summary>
    /// Of a sum of squares: the observations less the parameters. Null for a negative log-likelihood.
    /// </summary>
    public double? DegreesOfFreedom { get; init; }

    /// <summary>Whether the run is the least of this measure. That of XSA is not.</summary>
    public required bool IsMinimised { get; init; }

    /// <summary>
    /// Whether it is a negative log-likelihood, or a least sum of squares of independent normal errors, which stands
    /// for one. Only then does a profile give a confidence interval.
    /// </summary>
    public required bool IsLikelihood { get; init; }

    /// <summary>
    /// The sum of the weights of all its terms. The objectives leave out their constants, so two can be compared only
    /// if this is the same.
    /// </summary>
    public required double TotalWeight { get; init; }

    public double Total => Parts.Sum(part => part.Value);

    /// <summary>
    /// How far the objective may rise above its least within a confidence region for one parameter: χ²(1)/2 for a
    /// negative log-likelihood, and least·F(1, df)/df for a sum of squares whose variance is estimated.
    /// </summary>
    /// <param name="least">The least objective.</param>
    /// <param name="confidence">Such as 0.95.</param>
    public double CriticalRise(double least, double confidence)
    {
        double upperTail = (1 + confidence) / 2;
        if (DegreesOfFreedom is not { } given)
        {
            double z = Normal.InvCDF(mean: 0, stddev: 1, upperTail);
            return z * z / 2;
        }

        // F(1, df) is the square of Student's t.
        double df = Math.Max(1, given);
        double t = StudentT.InvCDF(location: 0, scale: 1, df, upperTail);
        return least * t * t / df;
    }
}
