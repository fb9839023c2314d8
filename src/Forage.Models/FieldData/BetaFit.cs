using Forage.Models.Numerics;
using MathNet.Numerics;

namespace Forage.Models.FieldData;

/// <summary>A beta distribution fitted by weighted maximum likelihood, and Pearson's test of it.</summary>
/// <param name="Alpha">α.</param>
/// <param name="Beta">β.</param>
/// <param name="StandardErrors">Those of α and β, from the curvature at the effective sample size.</param>
/// <param name="EffectiveSize">
/// Kish's effective sample size, (Σ weight)² ÷ Σ weight²: the count, if weights are equal.
/// </param>
/// <param name="Cells">The cells of the test, each with at least five expected.</param>
internal sealed record BetaFit(
    double Alpha,
    double Beta,
    (double Alpha, double Beta) StandardErrors,
    double EffectiveSize,
    TestCell[] Cells
)
{
    /// <summary>The total, α and β each take one distinct value to determine, and one degree of freedom.</summary>
    private const int FittedQuantities = 3;

    /// <summary>The least α + β from which a fit starts.</summary>
    private const double LeastStartingConcentration = 0.1;

    /// <summary>A fit whose |ln α| + |ln β| reaches this is running off to a spike.</summary>
    private const double GreatestLogShapes = 24;

    /// <summary>χ² = Σ (observed − expected)² ÷ expected; NaN without any degree of freedom.</summary>
    public double ChiSquared =>
        DegreesOfFreedom > 0
            ? Cells.Sum(cell => Math.Pow(cell.Observed - cell.Expected, 2) / cell.Expected)
            : double.NaN;

    /// <summary>The degrees of freedom of the test.</summary>
    public int DegreesOfFreedom => Math.Max(0, Cells.Length - FittedQuantities);

    /// <summary>The probability of a greater χ², if the sample is from this distribution.</summary>
    public double P =>
        DegreesOfFreedom > 0
            ? SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2.0, ChiSquared / 2)
            : double.NaN;

    /// <summary>Null if the data do not determine both parameters.</summary>
    public static BetaFit? Of(IEnumerable<Tally> tallies)
    {
        Tally[] data = tallies.Where(tally => tally.Mass > 0).ToArray();
        double totalMass = data.Sum(tally => tally.Mass);
        SampleShare[] sample = Pool(data, totalMass);
        BetaCurve? start = MatchMoments(data, totalMass);
        if (sample.Length < FittedQuantities || start is null)
        {
            return null;
        }

        PlaneMinimum? minimum = PlaneNewton.Minimise(
            (logAlpha, logBeta) => -FromLogarithms(logAlpha, logBeta).MeanLogLikelihood(sample),
            x: Math.Log(start.Value.Alpha),
            y: Math.Log(start.Value.Beta),
            reach: GreatestLogShapes
        );
        if (minimum is null)
        {
            return null;
        }

        // The inverse curvature is the variance of ln α or ln β from one observation, and se(α) = α·se(ln α).
        BetaCurve curve = FromLogarithms(minimum.X, minimum.Y);
        double size = totalMass * totalMass / data.Sum(tally => tally.Mass * tally.Weight);
        double alphaError = curve.Alpha * Math.Sqrt(minimum.InverseCurvatureX / size);
        double betaError = curve.Beta * Math.Sqrt(minimum.InverseCurvatureY / size);
        return new BetaFit(
            curve.Alpha,
            curve.Beta,
            (alphaError, betaError),
            size,
            PearsonCells.Of(sample, curve, size)
        );
    }

    public double Density(double x) => MathNet.Numerics.Distributions.Beta.PDF(Alpha, Beta, x);

    private static BetaCurve FromLogarithms(double logAlpha, double logBeta) =>
        new(Math.Exp(logAlpha), Math.Exp(logBeta));

    /// <summary>Adds up the tallies of each distinct value or bin.</summary>
    private static SampleShare[] Pool(Tally[] data, double totalMass) =>
        data.GroupBy(tally => (tally.Lower, tally.Upper))
            .Select(bin => new SampleShare(bin.Key.Lower, bin.Key.Upper, bin.Sum(tally => tally.Mass) / totalMass))
            .ToArray();

    /// <summary>
    /// The method of moments on the midpoints: α + β = mean·(1 − mean)/variance − 1, and α = mean·(α + β). It is null
    /// if they do not vary.
    /// </summary>
    private static BetaCurve? MatchMoments(Tally[] data, double totalMass)
    {
        double mean = data.Sum(tally => tally.Mass * tally.Midpoint) / totalMass;
        double variance = data.Sum(tally => tally.Mass * Math.Pow(tally.Midpoint - mean, 2)) / totalMass;
        if (variance > 0)
        {
            double concentration = Math.Max(LeastStartingConcentration, (mean * (1 - mean) / variance) - 1);
            return new BetaCurve(Alpha: mean * concentration, Beta: (1 - mean) * concentration);
        }

        return null;
    }
}
