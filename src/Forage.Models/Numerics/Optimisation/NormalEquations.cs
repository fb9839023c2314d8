using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Forage.Models.Numerics;

/// <summary>
/// The linearised least-squares problem at one point, JᵀJ·δ = −Jᵀr, for residuals r with derivatives J.
/// </summary>
internal sealed class NormalEquations(int parameters)
{
    /// <summary>A direction is flat if its curvature is no more than this share of the greatest.</summary>
    private const double FlatCurvature = 1e-10;

    /// <summary>A parameter lies along a direction if its component of the unit vector is above this.</summary>
    private const double NotableComponent = 0.1;

    /// <summary>JᵀJ.</summary>
    private readonly DenseMatrix curvature = new(parameters);

    /// <summary>Jᵀr, which is half the gradient of the sum of squares.</summary>
    private readonly DenseVector gradient = new(parameters);

    /// <summary>The greatest diagonal element of JᵀJ, which is the unit of damping.</summary>
    private double scale;

    /// <summary>rᵀr.</summary>
    public double SumOfSquares { get; private set; }

    /// <summary>Whether the residuals and their derivatives are all finite.</summary>
    public bool IsFinite { get; private set; }

    /// <summary>Whether no parameter has any effect on the residuals.</summary>
    public bool IsFlat => scale == 0;

    /// <summary>Moves to a new point. JᵀJ is symmetric, so this does half the work of a product of matrices.</summary>
    public void Update(double[][] jacobian, double[] residuals)
    {
        for (int j = 0; j < parameters; j++)
        {
            gradient[j] = OrderedSums.Dot(jacobian[j], residuals);
            for (int k = 0; k <= j; k++)
            {
                double product = OrderedSums.Dot(jacobian[j], jacobian[k]);
                curvature.At(j, k, product);
                curvature.At(k, j, product);
            }
        }

        scale = curvature.Diagonal().Maximum();
        SumOfSquares = OrderedSums.SumOfSquares(residuals);
        IsFinite = double.IsFinite(scale + SumOfSquares + gradient.Sum());
    }

    /// <summary>Leaves each parameter that presses against one of its bounds out of the next step.</summary>
    public void HoldAtBounds(double[] x, ParameterBox bounds)
    {
        for (int j = 0; j < parameters; j++)
        {
            bool wouldFall = gradient[j] > 0;
            bool isHeld = wouldFall ? x[j] <= bounds.Lower[j] : x[j] >= bounds.Upper[j];
            if (isHeld)
            {
                curvature.ClearRow(j);
                curvature.ClearColumn(j);
                gradient[j] = 0;
            }
        }
    }

    /// <summary>
    /// The step δ that solves (JᵀJ + damping·scale·I)·δ = −Jᵀr. The equations must be finite and not flat.
    /// </summary>
    public Vector<double> Step(double damping)
    {
        Matrix<double> damped = curvature.Clone();
        for (int j = 0; j < parameters; j++)
        {
            damped[j, j] += damping * scale;
        }

        return damped.Cholesky().Solve(-gradient);
    }

    /// <summary>δᵀJᵀr, which is negative for a step δ that leads downhill.</summary>
    public double SlopeAlong(Vector<double> step) => step.DotProduct(gradient);

    /// <summary>(JᵀJ)⁻¹.</summary>
    public Matrix<double> Inverse() => curvature.Inverse();

    /// <summary>The parameters that lie along a direction in which the sum of squares is flat.</summary>
    public int[] UndeterminedParameters()
    {
        Evd<double> axes = curvature.Evd(Symmetricity.Symmetric);
        double steepest = axes.EigenValues.Max(value => value.Real);

        bool LiesAlongFlatAxis(int parameter)
        {
            for (int axis = 0; axis < parameters; axis++)
            {
                bool isFlat = axes.EigenValues[axis].Real <= FlatCurvature * steepest;
                if (isFlat && Math.Abs(axes.EigenVectors[parameter, axis]) > NotableComponent)
                {
                    return true;
                }
            }

            return false;
        }

        return Enumerable.Range(0, parameters).Where(LiesAlongFlatAxis).ToArray();
    }
}
