using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.Numerics;

/// <summary>
/// Stops a fit when its Gauss-Newton step is negligible, and refuses a minimum that the data do not determine. A loop
/// around a fit needs the minimum to ten digits, which is more than the sum of squares can tell.
/// </summary>
/// <param name="maxIterations">The most steps.</param>
internal sealed class SmallStepRule(int maxIterations) : StoppingRule
{
    /// <summary>The fit has settled when no parameter would move further than this.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>For steps below this the sum of squares no longer tells a better point from a worse one.</summary>
    private const double NoiseLevel = 1e-6;

    /// <summary>A step below the noise level that has not halved in so many iterations is rounding error.</summary>
    private const int MaxStalledIterations = 20;

    /// <summary>A parameter that has moved this far from its start is running off to a limit.</summary>
    private const double RunawayDistance = 20;

    /// <summary>Just enough damping to make the Gauss-Newton step solvable along flat directions.</summary>
    private const double SlightDamping = 1e-12;

    private double[]? start;
    private int[] undetermined = [];

    /// <summary>The largest move of any parameter in the latest Gauss-Newton step.</summary>
    private double stepSize;
    private int leastSettledParameter;
    private double stepSizeAtLastHalving = double.PositiveInfinity;
    private int stalledIterations;

    public override bool TrustsNextStep => stepSize <= NoiseLevel;

    public override LeastSquaresStatus BeforeStep(int iteration, double[] x, NormalEquations equations)
    {
        start ??= [.. x];
        MeasureStep(equations);
        CountStalledIterations();

        bool isStalledInNoise = stepSize <= NoiseLevel && stalledIterations > MaxStalledIterations;
        bool hasSettled = stepSize <= Tolerance || isStalledInNoise;
        undetermined = hasSettled ? equations.UndeterminedParameters() : RunawayParameters(start, x);
        if (undetermined.Length > 0)
        {
            return LeastSquaresStatus.Undetermined;
        }

        if (hasSettled)
        {
            return LeastSquaresStatus.Converged;
        }

        if (!double.IsFinite(stepSize))
        {
            return LeastSquaresStatus.NotFinite;
        }

        return iteration < maxIterations ? LeastSquaresStatus.Running : LeastSquaresStatus.OutOfIterations;
    }

    /// <summary>Puts the end of the fit that this rule judged into words.</summary>
    /// <param name="result">How the fit ended.</param>
    /// <param name="method">What was fitted.</param>
    /// <param name="parameterName">Gives the name of a parameter from its position.</param>
    public Convergence Describe(LeastSquaresResult result, string method, Func<int, string> parameterName)
    {
        string steps = Prose.Count(result.Iterations, "step");
        if (result.Status == LeastSquaresStatus.Converged)
        {
            return new Convergence(converged: true, result.Iterations, stepSize, $"{method} converged in {steps}");
        }

        string cause = result.Status switch
        {
            LeastSquaresStatus.Undetermined =>
                $"the data do not determine {Prose.Some(undetermined.Select(parameterName))}",
            LeastSquaresStatus.NotFinite => "its residuals are not finite",
            _ => $"{parameterName(leastSettledParameter)} has not settled",
        };
        string message = $"{method} did not converge in {steps}: {cause}";
        return new Convergence(converged: false, result.Iterations, stepSize, message);
    }

    private static int[] RunawayParameters(double[] start, double[] x) =>
        Enumerable.Range(0, x.Length).Where(j => Math.Abs(x[j] - start[j]) > RunawayDistance).ToArray();

    private void MeasureStep(NormalEquations equations)
    {
        if (equations.IsFlat)
        {
            stepSize = 0;
        }
        else if (!equations.IsFinite)
        {
            stepSize = double.NaN;
        }
        else
        {
            Vector<double> step = equations.Step(SlightDamping);
            stepSize = step.InfinityNorm();
            leastSettledParameter = step.AbsoluteMaximumIndex();
        }
    }

    private void CountStalledIterations()
    {
        if (stepSize < stepSizeAtLastHalving / 2)
        {
            stepSizeAtLastHalving = stepSize;
            stalledIterations = 0;
        }
        else
        {
            stalledIterations++;
        }
    }
}
