using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Forage.Models.Numerics;

/// <summary>Fills the residuals at some parameters.</summary>
internal delegate void ResidualFunction(ReadOnlySpan<double> parameters, Span<double> residuals);

/// <summary>
/// Levenberg-Marquardt least squares for parameters of order 1, such as logarithms. It stops on the size of the step
/// rather than on the sum of squares, since a loop around it needs the minimum to ten digits.
/// </summary>
internal sealed class LeastSquares(int parameters, int observations, ResidualFunction function)
{
    private const double Tolerance = 1e-10,
        LeastDamping = 1e-12,
        LargestStep = 1.5,
        Difference = 1e-4;

    /// <summary>Below this the sum of squares no longer tells a better point from a worse one.</summary>
    private const double Noise = 1e-6;

    /// <summary>A parameter that has moved this far from its start is running off to a limit.</summary>
    private const double Runaway = 20;

    private readonly double[] trial = new double[parameters],
        trialResiduals = new double[observations];

    /// <summary>The residuals at the last parameters.</summary>
    public double[] Residuals { get; } = new double[observations];

    /// <summary>The derivatives of the residuals by each parameter, by central differences.</summary>
    public double[][] Jacobian { get; } = [.. Enumerable.Range(0, parameters).Select(_ => new double[observations])];

    public double SumOfSquares => Dot(Residuals, Residuals);

    /// <summary>Moves <paramref name="x"/> to a minimum. The function is last called at that point.</summary>
    /// <param name="x">The start, and then the result.</param>
    /// <param name="maxIterations">The most steps.</param>
    /// <param name="method">What is fitted, for the message.</param>
    /// <param name="name">A parameter's name, for the message.</param>
    /// <param name="cancellation">Stops the fit.</param>
    public Convergence Minimise(
        double[] x,
        int maxIterations,
        string method,
        Func<int, string> name,
        CancellationToken cancellation
    )
    {
        double[] start = [.. x];
        double damping = 1e-4,
            smallest = double.PositiveInfinity;
        for (int iteration = 1, stalled = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Differentiate(x);
            DenseMatrix normal = NormalMatrix();
            var gradient = DenseVector.Create(parameters, j => Dot(Jacobian[j], Residuals));
            Vector<double>? full = Step(normal, gradient, LeastDamping);
            double size = full?.InfinityNorm() ?? double.NaN;
            (stalled, smallest) = size < smallest / 2 ? (0, size) : (stalled + 1, smallest);
            bool settled = size <= Tolerance || (size <= Noise && stalled > 20);
            int[] lost = settled
                ? Unidentified(normal)
                : [.. Enumerable.Range(0, parameters).Where(j => Math.Abs(x[j] - start[j]) > Runaway)];
            if (settled && lost.Length == 0)
            {
                return new(true, iteration, size, $"{method} converged in {Prose.Count(iteration, "step")}");
            }

            if (
                lost.Length > 0
                || !double.IsFinite(size)
                || iteration >= maxIterations
                || !Descend(x, normal, gradient, ref damping, size <= Noise)
            )
            {
                function(x, Residuals);
                string cause =
                    lost.Length > 0 ? $"the data do not determine {Prose.Some(lost.Select(name))}"
                    : double.IsFinite(size) ? $"{name(full!.AbsoluteMaximumIndex())} has not settled"
                    : "its residuals are not finite";
                return new(
                    false,
                    iteration,
                    size,
                    $"{method} did not converge in {Prose.Count(iteration, "step")}: {cause}"
                );
            }
        }
    }

    /// <summary>(JᵀJ)⁻¹ at the last parameters: their covariance per unit of residual variance.</summary>
    public Matrix<double> UnitCovariance() => NormalMatrix().Inverse();

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static Vector<double>? Step(DenseMatrix normal, DenseVector gradient, double damping)
    {
        double scale = normal.Diagonal().Maximum();
        if (!(scale > 0 && double.IsFinite(scale + gradient.Sum())))
        {
            return scale == 0 ? DenseVector.Create(gradient.Count, 0) : null;
        }

        return (normal + (damping * scale * DenseMatrix.CreateIdentity(normal.RowCount))).Cholesky().Solve(-gradient);
    }

    /// <summary>The parameters that lie along a direction in which the sum of squares is flat.</summary>
    private static int[] Unidentified(DenseMatrix normal)
    {
        Evd<double> axes = normal.Evd(Symmetricity.Symmetric);
        double steepest = axes.EigenValues.Max(value => value.Real);
        int[] flat =
        [
            .. Enumerable.Range(0, normal.RowCount).Where(axis => axes.EigenValues[axis].Real <= 1e-10 * steepest),
        ];
        return
        [
            .. Enumerable
                .Range(0, normal.RowCount)
                .Where(j => Array.Exists(flat, axis => Math.Abs(axes.EigenVectors[j, axis]) > 0.1)),
        ];
    }

    private bool Descend(double[] x, DenseMatrix normal, DenseVector gradient, ref double damping, bool belowNoise)
    {
        for (; damping < 1e10; damping *= 10)
        {
            Vector<double> step = Step(normal, gradient, damping)!;
            double shorten = Math.Min(1, LargestStep / step.InfinityNorm());
            for (int j = 0; j < parameters; j++)
            {
                trial[j] = x[j] + (shorten * step[j]);
            }

            function(trial, trialResiduals);
            double fall = SumOfSquares - Dot(trialResiduals, trialResiduals),
                promised = -shorten * step.DotProduct(gradient);
            if (belowNoise || fall >= (0.1 * promised) - (1e-14 * SumOfSquares))
            {
                trial.CopyTo(x, 0);
                damping =
                    belowNoise && fall < -1e-14 * SumOfSquares ? damping * 10 : Math.Max(LeastDamping, damping / 5);
                return true;
            }
        }

        return false;
    }

    private void Differentiate(double[] x)
    {
        x.CopyTo(trial, 0);
        for (int j = 0; j < parameters; j++)
        {
            trial[j] = x[j] + Difference;
            function(trial, Jacobian[j]);
            trial[j] = x[j] - Difference;
            function(trial, trialResiduals);
            trial[j] = x[j];
            for (int i = 0; i < observations; i++)
            {
                Jacobian[j][i] = (Jacobian[j][i] - trialResiduals[i]) / (2 * Difference);
            }
        }

        function(x, Residuals);
    }

    private DenseMatrix NormalMatrix()
    {
        var normal = new DenseMatrix(parameters);
        for (int j = 0; j < parameters; j++)
        {
            for (int k = 0; k <= j; k++)
            {
                normal[j, k] = normal[k, j] = Dot(Jacobian[j], Jacobian[k]);
            }
        }

        return normal;
    }
}
