using Forage.Models.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Forage.Models.Production;

/// <summary>Where one descent ended.</summary>
/// <param name="Values">All the parameters.</param>
/// <param name="Point">The logarithms of the free ones, and of the path.</param>
/// <param name="SumOfSquares">Of the model run forward from the parameters.</param>
/// <param name="Settled">Whether it came to rest.</param>
/// <param name="Unreachable">
/// A lower sum of squares, if its path is too unstable to be run forward; else infinity.
/// </param>
internal sealed record Descent(double[] Values, double[] Point, double SumOfSquares, bool Settled, double Unreachable);

/// <summary>
/// One descent of a production model. A depleted stock under given harvests is unstable: a slight change of a parameter
/// ends in a crash or a boom, and good fits lie on ridges too thin to find. So a fit by observation error uses multiple
/// shooting (Bock 1983).
/// Each year's biomass is an unknown, and the model's equation a constraint that is tightened until it holds exactly.
/// </summary>
internal sealed class ProductionSearch
{
    private const double Firm = 100,
        Rigid = 1e4;

    private readonly ProductionInput input;
    private readonly ProductionObjective objective;
    private readonly int[] free;
    private readonly double[] values,
        lower,
        upper,
        path,
        defects,
        shifts;
    private readonly BoundedLeastSquares solver;

    /// <summary>The weight of the constraints, and of the data.</summary>
    private double stiffness,
        attention = 1;

    public ProductionSearch(ProductionInput input, ProductionObjective objective)
    {
        ProductionParameter[] all = objective.Dynamics.Parameters;
        (this.input, this.objective, values) = (input, objective, Array.ConvertAll(all, one => one.Lower));
        free = [.. Enumerable.Range(0, all.Length).Where(j => all[j].IsFree)];
        int steps = input.StepsFrom is null && free.Length > 0 ? objective.Years - 1 : 0;
        (path, defects, shifts) = (new double[objective.Years], new double[steps], new double[steps]);
        lower =
        [
            .. free.Select(j => Math.Log(all[j].Lower)),
            .. defects.Select(_ => Math.Log(objective.Dynamics.Scale) - 15),
        ];
        upper =
        [
            .. free.Select(j => Math.Log(all[j].Upper)),
            .. defects.Select(_ => Math.Log(Math.Max(objective.Dynamics.Scale, all[ProductionDynamics.K].Upper)) + 10),
        ];
        solver = new(lower, upper, objective.Observations.Length + steps, Residuals);
    }

    /// <summary>
    /// From random parameters. The path starts with the shape of the data, at a random level and under a random
    /// stiffness.
    /// </summary>
    public Descent FromAnywhere(RandomStream random, CancellationToken cancellation)
    {
        double[] x = [.. lower.Zip(upper, (least, most) => least + (random.Uniform() * (most - least)))];
        double[] shape = objective.Shape();
        double level = input.ObservesBiomass ? 0 : Math.Log(objective.Dynamics.Scale) + (4 * random.Uniform());
        for (int j = 0; j < x.Length; j++)
        {
            double near =
                j >= free.Length
                    ? level + shape[j - free.Length + 1]
                    : free[j] switch
                    {
                        ProductionDynamics.K => Math.Max(level, Math.Log(objective.Dynamics.Scale))
                            + (2 * random.Uniform()),
                        2 when defects.Length > 0 => level + shape[0],
                        _ => x[j],
                    };
            x[j] = Math.Clamp(near, lower[j], upper[j]);
        }

        return From(x, Math.Pow(10, (2 * random.Uniform()) - 0.5), cancellation);
    }

    /// <summary>From an earlier end, whose valley it stays in.</summary>
    public Descent From(double[] point, CancellationToken cancellation) => From([.. point], Firm / 10, cancellation);

    /// <summary>
    /// (JᵀJ)⁻¹ for the logarithms of some parameters, with the others held; null if the data do not determine them.
    /// </summary>
    public Matrix<double>? UnitCovariance(double[] point, int[] parameters)
    {
        stiffness = Rigid;
        Array.Clear(shifts);
        Matrix<double> all = solver.Jacobian(point);
        Matrix<double> jacobian = Matrix<double>.Build.DenseOfColumnVectors(
            parameters
                .Select(j => Array.IndexOf(free, j))
                .Concat(Enumerable.Range(free.Length, defects.Length))
                .Select(all.Column)
        );
        Matrix<double>? inverse =
            double.IsFinite(jacobian.FrobeniusNorm()) && jacobian.ConditionNumber() < 1e10
                ? jacobian.QR().R.Inverse()
                : null;
        return inverse?.TransposeAndMultiply(inverse).SubMatrix(0, parameters.Length, 0, parameters.Length);
    }

    private Descent From(double[] x, double firstStiffness, CancellationToken cancellation)
    {
        Array.Clear(shifts);
        for (stiffness = firstStiffness; stiffness < Firm && defects.Length > 0; stiffness *= 4)
        {
            solver.Minimise(x, 1e-5, cancellation);
        }

        // The method of multipliers: each round shifts the constraints by what they still lack.
        (stiffness, bool settled) = (Firm, x.Length == 0);
        for (int round = 0; round < 12 && !settled; round++)
        {
            settled = solver.Minimise(x, 1e-13, cancellation);
            Evaluate(x);
            settled &= Array.TrueForAll(defects, defect => Math.Abs(defect) < 1e-8);
            for (int t = 0; t < defects.Length; t++)
            {
                shifts[t] += defects[t];
            }
        }

        if (defects.Length > 0)
        {
            // The last digits, which the forward run magnifies, come from the constraints alone.
            Array.Clear(shifts);
            attention = 0;
            solver.Minimise(x, 0.01, cancellation);
            attention = 1;
        }

        double along = Evaluate(x),
            forward = objective.SumOfSquares(values);
        return new(
            [.. values],
            x,
            forward,
            settled,
            settled && forward > (1.001 * along) + 1e-12 ? along : double.PositiveInfinity
        );
    }

    private double Evaluate(ReadOnlySpan<double> x)
    {
        for (int j = 0; j < free.Length; j++)
        {
            values[free[j]] = Math.Exp(x[j]);
        }

        if (defects.Length == 0)
        {
            return objective.SumOfSquares(values);
        }

        path[0] = values[2];
        for (int t = 0; t < defects.Length; t++)
        {
            path[t + 1] = Math.Exp(x[free.Length + t]);
            defects[t] = (objective.Dynamics.Step(values, t, path[t]) / path[t + 1]) - 1;
        }

        return objective.Along(path);
    }

    private void Residuals(ReadOnlySpan<double> x, Span<double> residuals)
    {
        Evaluate(x);
        for (int i = 0; i < objective.Residuals.Length; i++)
        {
            residuals[i] = attention * Math.Sqrt(objective.Weights[i]) * objective.Residuals[i];
        }

        for (int t = 0; t < defects.Length; t++)
        {
            residuals[objective.Residuals.Length + t] = stiffness * (defects[t] + shifts[t]);
        }
    }
}
