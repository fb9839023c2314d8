namespace Forage.Models.Numerics;

/// <summary>The Hessian of a function within bounds, by forward differences of its exact gradient.</summary>
/// <param name="functions">One instance of the function for each thread that may be used.</param>
/// <param name="lower">The lower bounds.</param>
/// <param name="upper">The upper bounds; equal to the lower for a fixed parameter, whose row is then 0.</param>
internal sealed class DifferencedHessian(Differentiable[] functions, double[] lower, double[] upper)
{
    /// <summary>For parameters of order 1, this step nearly balances the errors of truncation and rounding.</summary>
    private const double Step = 1e-7;

    /// <summary>The Hessian at x, given the gradient there.</summary>
    public double[][] At(double[] x, double[] gradient, CancellationToken cancellation)
    {
        double[][] hessian = new double[x.Length][];
        void FillRows(int thread)
        {
            double[] workspace = [.. x];
            for (int i = thread; i < x.Length && !cancellation.IsCancellationRequested; i += functions.Length)
            {
                hessian[i] = Row(i, functions[thread], workspace, gradient);
            }
        }

        Parallel.For(0, functions.Length, FillRows);
        cancellation.ThrowIfCancellationRequested();
        return hessian;
    }

    /// <summary>Moves one parameter away from its upper bound if need be, and puts it back afterwards.</summary>
    private double[] Row(int i, Differentiable function, double[] x, double[] gradient)
    {
        double[] row = new double[x.Length];
        bool canMove = lower[i] < upper[i];
        if (!canMove)
        {
            return row;
        }

        double centre = x[i];
        x[i] += centre + Step > upper[i] ? -Step : Step;
        function(x, row);
        double inverseStep = 1 / (x[i] - centre);
        for (int j = 0; j < row.Length; j++)
        {
            row[j] = (row[j] - gradient[j]) * inverseStep;
        }

        x[i] = centre;
        return row;
    }
}
