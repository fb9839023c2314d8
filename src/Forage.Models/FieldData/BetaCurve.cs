using MathNet.Numerics;

namespace Forage.Models.FieldData;

/// <summary>A beta distribution that is computed exactly, for a fit that tries many and asks little of each.</summary>
internal readonly record struct BetaCurve(double Alpha, double Beta)
{
    /// <summary>
    /// I(upper) − I(lower), where I is the regularised incomplete beta function. It is taken from the nearer tail, so
    /// that a bin far out keeps its digits.
    /// </summary>
    public double Probability(double lower, double upper)
    {
        double mean = Alpha / (Alpha + Beta);
        return lower > mean ? Above(lower) - Above(upper) : Below(upper) - Below(lower);
    }

    /// <summary>The value below which a share of the distribution lies.</summary>
    public double Quantile(double share) => MathNet.Numerics.Distributions.Beta.InvCDF(Alpha, Beta, share);

    /// <summary>
    /// The mean log-likelihood of a sample. A bin counts by its probability, and a single value x by the log density,
    /// (α − 1)·ln x + (β − 1)·ln(1 − x) − ln B(α, β).
    /// </summary>
    public double MeanLogLikelihood(SampleShare[] sample)
    {
        double logNormaliser = SpecialFunctions.BetaLn(Alpha, Beta);
        double sum = 0;
        foreach (SampleShare part in sample)
        {
            double logLikelihood = part.IsBin
                ? Math.Log(Probability(part.Lower, part.Upper))
                : ((Alpha - 1) * Math.Log(part.Lower)) + ((Beta - 1) * Math.Log(1 - part.Lower)) - logNormaliser;
            sum += part.Share * logLikelihood;
        }

        return sum;
    }

    private double Below(double x) => SpecialFunctions.BetaRegularized(Alpha, Beta, x);

    private double Above(double x) => SpecialFunctions.BetaRegularized(Beta, Alpha, 1 - x);
}
