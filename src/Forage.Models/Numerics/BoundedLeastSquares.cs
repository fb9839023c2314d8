using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace Forage.Models.Numerics;

/// <summary>
/// Levenberg-Marquardt within a box, for the many descents of a global search. Unlike <see cref="LeastSquares"/> it
/// takes flat directions and limits in its stride, and leaves it to the caller to judge where it ends.
/// </summary>
internal sealed class BoundedLeastSquares(double[] lower, double[] upper, int observations, ResidualFunction function)
{
    private const int MostSteps = 400;
    private const double Difference = 1e-5;

    /// <summary>
    /// Moves <paramref name="x"/> downhill until a step gains less than a share of the sum of squares. False if it ran
    /// out of steps.
    /// </summary>
    public bool Minimise(double[] x, double tolerance, CancellationToken cancellation)
    {
        (DenseVector residuals, double damping) = (Residuals(x), 1e-4);
        for (int step = 0; step < MostSteps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            DenseMatrix jacobian = Jacobian(x);
            (Vector<double> gradient, Matrix<double> normal, double sum) = (
                jacobian.TransposeThisAndMultiply(residuals),
                jacobian.TransposeThisAndMultiply(jacobian),
                residuals * residuals
            );
            double scale = normal.Diagonal().Maximum();
            if (!(scale > 0 && double.IsFinite(scale + sum)))
            {
                return scale == 0;
            }

            // A parameter that presses against its limit sits this step out.
            foreach (
                int j in Enumerable.Range(0, x.Length).Where(j => gradient[j] > 0 ? x[j] <= lower[j] : x[j] >= upper[j])
            )
            {
                normal.ClearRow(j);
                normal.ClearColumn(j);
                gradient[j] = 0;
            }

            for (; ; damping *= 5)
            {
                Vector<double> move = (normal + (damping * scale * DenseMatrix.CreateIdentity(x.Length)))
                    .Cholesky()
                    .Solve(gradient);
                double shorten = Math.Min(1, 1 / move.InfinityNorm());
                double[] trial =
                [
                    .. x.Select((value, j) => Math.Clamp(value - (shorten * move[j]), lower[j], upper[j])),
                ];
                if (Residuals(trial) is var next && next * next < sum)
                {
                    trial.CopyTo(x, 0);
                    residuals = next;
                    break;
                }

                if (damping > 1e3)
                {
                    return true;
                }
            }

            if (sum - (residuals * residuals) <= tolerance * sum && step > 5)
            {
                return true;
            }

            damping = Math.Max(1e-13, damping / 10);
        }

        return false;
    }

    /// <summary>By central differences, with a column for each parameter.</summary>
    public DenseMatrix Jacobian(double[] x)
    {
        (double[] values, double[] moved, double[] below) = (
            new double[observations * x.Length],
            [.. x],
            new double[observations]
        );
        for (int j = 0; j < x.Length; j++)
        {
            Span<double> column = values.AsSpan(j * observations, observations);
            moved[j] = x[j] + Difference;
            function(moved, column);
            moved[j] = x[j] - Difference;
            function(moved, below);
            moved[j] = x[j];
            for (int i = 0; i < observations; i++)
            {
                column[i] = (column[i] - below[i]) / (2 * Difference);
            }
        }

        return new(observations, x.Length, values);
    }

    private DenseVector Residuals(double[] x)
    {
        double[] residuals = new double[observations];
        function(x, residuals);
        return new(residuals);
    }
}
