namespace Forage.Models.Numerics;

/// <summary>
/// Stops a fit when a step gains little. It does not mind flat directions, so it suits the descents of a global
/// search, whose caller judges where they end.
/// </summary>
/// <param name="tolerance">The share of the sum of squares that a step must gain for the fit to go on.</param>
/// <param name="maxIterations">The most steps.</param>
internal sealed class SmallGainRule(double tolerance, int maxIterations) : StoppingRule
{
    /// <summary>The first steps may gain little only because the damping has not yet fallen.</summary>
    private const int MinIterations = 7;

    public override LeastSquaresStatus BeforeStep(int iteration, double[] x, NormalEquations equations)
    {
        if (equations.IsFlat)
        {
            return LeastSquaresStatus.Converged;
        }

        return equations.IsFinite ? LeastSquaresStatus.Running : LeastSquaresStatus.NotFinite;
    }

    public override LeastSquaresStatus AfterStep(int iteration, double before, double after)
    {
        if (before - after <= tolerance * before && iteration >= MinIterations)
        {
            return LeastSquaresStatus.Converged;
        }

        return iteration < maxIterations ? LeastSquaresStatus.Running : LeastSquaresStatus.OutOfIterations;
    }
}
