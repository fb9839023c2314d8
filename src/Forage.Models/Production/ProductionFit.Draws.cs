using Forage.Models.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Forage.Models.Production;

// The histories that a forecast draws from the covariance of a fit.
internal sealed partial class ProductionFit
{
    /// <summary>The data rule out a draw that lies outside the joint confidence region of this level.</summary>
    private const double PlausibleLevel = 0.999;

    private const int MostCorrections = 60;

    /// <summary>The most that one correction moves a logarithm.</summary>
    private const double LargestCorrection = 0.5;

    /// <summary>A path obeys the equation when no step misses it by this share.</summary>
    private const double DefectTolerance = 1e-9;

    /// <summary>
    /// Draws the logarithms of the parameters and of the path together, from the normal distribution that the
    /// curvature gives them. They agree only to first order, so they are then moved until the path obeys the equation.
    /// A parameter stops at its bounds, and one that is on a bound stays there.
    /// </summary>
    /// <returns>Null if no such stock can have borne the known harvest.</returns>
    public ProductionDraw? DrawFromCovariance(RandomStream random)
    {
        Matrix<double> root = covarianceRoot.Value ?? throw new InvalidOperationException("It has no covariance.");
        int[] unknowns = UncertainUnknowns();
        var normal = new DenseVector(Array.ConvertAll(unknowns, _ => random.Normal()));
        Vector<double> errors = Math.Sqrt(ResidualVariance) * (root * normal);

        var objective = new ProductionObjective(Input);
        Weights.CopyTo(objective.Weights, 0);
        var problem = new ShootingProblem(Input, objective) { Stiffness = 1 };
        double[] point = [.. Best.Point];
        Shift(point, unknowns, errors, problem.Bounds);
        if (problem.HasPath && !MoveOntoEquation(point, unknowns, problem))
        {
            return null;
        }

        double sumOfSquares = problem.MoveTo(point);
        double[] biomass = new double[Biomass.Length];
        problem.FillBiomass(biomass);

        // Where the estimate itself cannot bear the last year, that is no fault of a draw.
        int last = Input.Years.Count - 1;
        if (Dynamics.Step(problem.Values, last, biomass[last]) <= 0 && Dynamics.Step(Values, last, Biomass[last]) > 0)
        {
            return null;
        }

        return new ProductionDraw(new ProductionState(problem.Values, biomass), IsRuledOut(sumOfSquares));
    }

    private static void Shift(double[] point, int[] unknowns, Vector<double> shifts, ParameterBox bounds)
    {
        foreach ((int row, int j) in unknowns.Index())
        {
            point[j] = Math.Clamp(point[j] + shifts[row], bounds.Lower[j], bounds.Upper[j]);
        }
    }

    /// <summary>
    /// Newton's method by the shortest steps, Δ = −Jᵀ(JJᵀ)⁻¹d, where d holds the share by which each year's step
    /// misses the path, and J their slopes. False if it finds no path.
    /// </summary>
    private static bool MoveOntoEquation(double[] point, int[] unknowns, ShootingProblem problem)
    {
        double[] residuals = new double[problem.ResidualCount];
        Vector<double> DefectsAt(double[] at)
        {
            problem.FillResiduals(at, residuals);
            return new DenseVector(residuals[^problem.Steps..]);
        }

        bool IsInside(int j) => point[j] > problem.Bounds.Lower[j] && point[j] < problem.Bounds.Upper[j];

        for (int correction = 0; correction < MostCorrections; correction++)
        {
            Vector<double> defects = DefectsAt(point);
            if (problem.ConstraintsHold(DefectTolerance))
            {
                return true;
            }

            Vector<double> Slopes(int j)
            {
                double[] moved = [.. point];
                moved[j] += SlightChange;
                return (DefectsAt(moved) - defects) / SlightChange;
            }

            int[] movable = Array.FindAll(unknowns, IsInside);
            if (movable.Length < problem.Steps)
            {
                return false;
            }

            Matrix<double> slopes = DenseMatrix.OfColumnVectors(Array.ConvertAll(movable, Slopes));
            Vector<double> step = -slopes.TransposeThisAndMultiply(
                slopes.TransposeAndMultiply(slopes).LU().Solve(defects)
            );
            if (!double.IsFinite(step.Sum()))
            {
                return false;
            }

            Shift(point, movable, step * Math.Min(1, LargestCorrection / step.InfinityNorm()), problem.Bounds);
        }

        return false;
    }

    /// <summary>Were the covariance right, (SS − least SS)/σ² would be χ², with a degree for each parameter.</summary>
    private bool IsRuledOut(double sumOfSquares)
    {
        double rise = (sumOfSquares - SumOfSquares) / ResidualVariance;
        return rise > 0 && ChiSquared.CDF(interiorParameters.Length, rise) > PlausibleLevel;
    }
}

/// <summary>A draw from the covariance of a production fit.</summary>
/// <param name="State">Its parameters, and a biomass that follows from them.</param>
/// <param name="IsRuledOut">Whether it fits the data far worse than the covariance implies.</param>
internal sealed record ProductionDraw(ProductionState State, bool IsRuledOut);
