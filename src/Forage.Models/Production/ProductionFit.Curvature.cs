using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Forage.Models.Production;

// The uncertainty that follows from the curvature of the sum of squares at its least.
internal sealed partial class ProductionFit
{
    /// <summary>The change in the logarithm of a parameter by which the delta method finds its slopes.</summary>
    private const double DifferenceStep = 1e-4;

    /// <summary>The observations that have any weight, less the parameters and catchabilities.</summary>
    public int DegreesOfFreedom => Weights.Count(weight => weight > 0) - EstimatedParameters;

    /// <summary>Whether the data determine the parameters that lie inside their bounds.</summary>
    public bool HasCovariance => covarianceRoot.Value is not null;

    /// <summary>σ², the sum of squares ÷ the degrees of freedom.</summary>
    private double ResidualVariance => SumOfSquares / DegreesOfFreedom;

    /// <summary>
    /// The delta method, √(gᵀCg), where g holds the slopes of a quantity in the log parameters and C is their
    /// covariance. A parameter at a bound is held there. It is NaN if the data do not determine the parameters, or if
    /// the quantity depends on none of them.
    /// </summary>
    public double StandardError(Func<double[], double> quantity)
    {
        Matrix<double>? covariance = logCovariance.Value;
        if (covariance is null)
        {
            return double.NaN;
        }

        var gradient = new DenseVector(interiorParameters.Length);
        for (int j = 0; j < interiorParameters.Length; j++)
        {
            double above = quantity(ValuesWithLogShift(interiorParameters[j], DifferenceStep));
            double below = quantity(ValuesWithLogShift(interiorParameters[j], -DifferenceStep));
            gradient[j] = (above - below) / (2 * DifferenceStep);
        }

        return gradient.L1Norm() > 0 ? Math.Sqrt(gradient * covariance * gradient) : double.NaN;
    }

    /// <summary>
    /// The same for a quantity of a point of the <see cref="ShootingProblem"/>, which holds the path as well. Slopes
    /// taken by running an unstable model forward would be lost in the crash of its path.
    /// </summary>
    public double StandardErrorWithPath(Func<double[], double> quantity)
    {
        if (covarianceRoot.Value is not { } root)
        {
            return double.NaN;
        }

        double Slope(int unknown)
        {
            double[] point = [.. Best.Point];
            point[unknown] = Best.Point[unknown] + DifferenceStep;
            double above = quantity(point);
            point[unknown] = Best.Point[unknown] - DifferenceStep;
            return (above - quantity(point)) / (2 * DifferenceStep);
        }

        var gradient = new DenseVector(Array.ConvertAll(UncertainUnknowns(), Slope));
        return gradient.L1Norm() > 0 ? Math.Sqrt(ResidualVariance) * (gradient * root).L2Norm() : double.NaN;
    }

    /// <summary>The positions in a point of the parameters inside their bounds, and then of the path.</summary>
    private int[] UncertainUnknowns()
    {
        int[] free = [.. Enumerable.Range(0, Values.Length).Where(j => Dynamics.Parameters[j].IsFree)];
        IEnumerable<int> parameters = interiorParameters.Select(j => Array.IndexOf(free, j));
        return [.. parameters, .. Enumerable.Range(free.Length, Best.Point.Length - free.Length)];
    }

    private Matrix<double>? CovarianceRoot(ProductionObjective objective)
    {
        if (interiorParameters.Length == 0 || !Convergence.Converged)
        {
            return null;
        }

        return new ProductionSearch(Input, objective).UnitCovarianceRoot(Best.Point, interiorParameters);
    }

    /// <summary>σ²·(JᵀWJ)⁻¹.</summary>
    private Matrix<double>? LogCovariance()
    {
        if (covarianceRoot.Value is not { } root)
        {
            return null;
        }

        int count = interiorParameters.Length;
        Matrix<double> unitCovariance = root.TransposeAndMultiply(root);
        return unitCovariance.SubMatrix(rowIndex: 0, count, columnIndex: 0, count).Multiply(ResidualVariance);
    }

    private double[] ValuesWithLogShift(int position, double logShift)
    {
        double[] shifted = [.. Values];
        shifted[position] *= Math.Exp(logShift);
        return shifted;
    }
}

/// <summary>The parameters of a production model, and the biomass that goes with them.</summary>
/// <param name="Values">In the order of <see cref="ProductionDynamics.Parameters"/>.</param>
/// <param name="Biomass">Tonnes by year from 0, with the year after the last; NaN where it is not known.</param>
internal sealed record ProductionState(double[] Values, double[] Biomass);
