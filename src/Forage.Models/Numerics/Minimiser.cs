namespace Forage.Models.Numerics;

/// <summary>A function with its gradient. One instance serves one thread.</summary>
internal delegate double Differentiable(ReadOnlySpan<double> x, Span<double> gradient);

/// <summary>
/// Minimises a smooth function within bounds. Limited-memory BFGS finds the valley; then rounds of it that start from
/// the
/// Hessian, which is differenced from the exact gradient, converge as Newton's method does. Parameters are of order 1.
/// </summary>
internal sealed class Minimiser
{
    private const int Memory = 20,
        FirstRound = 1500,
        LaterRounds = 120,
        MostRounds = 60;
    private const double Goal = 1e-7,
        LargestStep = 2,
        Difference = 1e-7;

    private readonly Differentiable[] functions;
    private readonly double[] lower,
        upper;
    private readonly CancellationToken cancellation;
    private readonly List<(double[] Step, double[] Change, double Inverse)> history = [];
    private double[] trial,
        trialGradient;

    /// <param name="functions">One instance of the function for each thread that may be used.</param>
    /// <param name="start">The start, which is moved inside the bounds.</param>
    /// <param name="lower">The lower bounds.</param>
    /// <param name="upper">The upper bounds; equal to the lower for a fixed parameter.</param>
    /// <param name="cancellation">Stops the search.</param>
    public Minimiser(
        Differentiable[] functions,
        double[] start,
        double[] lower,
        double[] upper,
        CancellationToken cancellation
    )
    {
        (this.functions, this.lower, this.upper, this.cancellation) = (functions, lower, upper, cancellation);
        (X, Gradient, trial, trialGradient) = (
            [.. start.Select((x, i) => Math.Clamp(x, lower[i], upper[i]))],
            new double[start.Length],
            new double[start.Length],
            new double[start.Length]
        );
        Value = functions[0](X, Gradient);
    }

    public double[] X { get; private set; }

    public double Value { get; private set; }

    public double[] Gradient { get; private set; }

    public int Iterations { get; private set; }

    /// <summary>The largest derivative by a parameter that is not held by a bound.</summary>
    public double LargestGradient
    {
        get
        {
            double largest = 0;
            for (int i = 0; i < X.Length; i++)
            {
                largest = IsFree(i) ? Math.Max(largest, Math.Abs(Gradient[i])) : largest;
            }

            return largest;
        }
    }

    public bool IsFree(int i) =>
        !((X[i] <= lower[i] && Gradient[i] >= 0) || (X[i] >= upper[i] && Gradient[i] <= 0)) && lower[i] < upper[i];

    /// <summary>Returns the Hessian at the minimum, or null if the function is not finite at the start.</summary>
    public double[][]? Minimise(Action<int, double, double>? progress)
    {
        if (!double.IsFinite(Value + Gradient.Sum()))
        {
            return null;
        }

        Descend(null, FirstRound, 0.02, progress);
        for (int round = 1, idle = 0; ; round++)
        {
            (double[][] hessian, double[] from, double before) = (Hessian(), [.. X], Value);
            bool[] free = [.. X.Select((_, i) => IsFree(i))];
            Curvature curvature = Curvature.Of(hessian, free);
            for (double damping = 1e-6; curvature.FlatDirections.Count > 0 && damping < 1e4; damping *= 10)
            {
                curvature = Curvature.Of(hessian, free, damping);
            }

            Descend(curvature, LaterRounds, Goal, progress);
            idle = before - Value > 1e-9 ? 0 : idle + 1;
            bool sameFree = free.Select((was, i) => was == IsFree(i)).All(same => same);
            if (LargestGradient <= Goal && sameFree && FixedPointAccelerator.LargestDifference(from, X) < 5e-3)
            {
                return hessian;
            }

            if (idle >= 2 || round >= MostRounds)
            {
                return Hessian();
            }
        }
    }

    /// <summary>
    /// By forward differences of the gradient, away from any bound. The rows of fixed parameters are 0.
    /// </summary>
    public double[][] Hessian()
    {
        double[][] hessian = new double[X.Length][];
        Parallel.For(0, functions.Length, thread =>
        {
            double[] x = [.. X];
            for (int i = thread; i < x.Length && !cancellation.IsCancellationRequested; i += functions.Length)
            {
                double[] row = hessian[i] = new double[x.Length];
                if (lower[i] < upper[i])
                {
                    x[i] += X[i] + Difference > upper[i] ? -Difference : Difference;
                    functions[thread](x, row);
                    double inverse = 1 / (x[i] - X[i]);
                    for (int j = 0; j < row.Length; j++)
                    {
                        row[j] = (row[j] - Gradient[j]) * inverse;
                    }

                    x[i] = X[i];
                }
            }
        });
        cancellation.ThrowIfCancellationRequested();
        return hessian;
    }

    private void Descend(Curvature? curvature, int most, double goal, Action<int, double, double>? progress)
    {
        history.Clear();
        for (int step = 0; step < most && LargestGradient > goal; step++, Iterations++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Advance(Direction(curvature)))
            {
                if (history.Count == 0)
                {
                    return;
                }

                history.Clear();
            }

            progress?.Invoke(Iterations + 1, Value, LargestGradient);
        }
    }

    /// <summary>The two-loop recursion (Nocedal 1980), over the free parameters.</summary>
    private double[] Direction(Curvature? curvature)
    {
        double[] direction = new double[X.Length],
            alphas = new double[history.Count];
        for (int i = 0; i < direction.Length; i++)
        {
            direction[i] = IsFree(i) ? -Gradient[i] : 0;
        }

        for (int k = history.Count - 1; k >= 0; k--)
        {
            Vectors.AddScaled(
                direction,
                -(alphas[k] = history[k].Inverse * Vectors.Dot(history[k].Step, direction)),
                history[k].Change
            );
        }

        if (curvature is null)
        {
            Vectors.AddScaled(
                direction,
                (
                    history is [.., var last]
                        ? 1 / (last.Inverse * Vectors.Dot(last.Change, last.Change))
                        : 0.1 / LargestGradient
                ) - 1,
                direction
            );
        }

        curvature?.Solve(direction);
        for (int k = 0; k < history.Count; k++)
        {
            Vectors.AddScaled(
                direction,
                alphas[k] - (history[k].Inverse * Vectors.Dot(history[k].Change, direction)),
                history[k].Step
            );
        }

        for (int i = 0; i < direction.Length; i++)
        {
            direction[i] = IsFree(i) ? direction[i] : 0;
        }

        return direction;
    }

    /// <summary>
    /// Backtracks along a direction, bent at the bounds, until the function falls, or rises by no more than rounding.
    /// </summary>
    private bool Advance(double[] direction)
    {
        double[] step = new double[X.Length];
        double longest = FixedPointAccelerator.LargestDifference(direction, step);
        for (
            double length = Math.Min(1, LargestStep / longest), tries = 0;
            tries < 30 && longest > 0;
            length *= 0.3, tries++
        )
        {
            for (int i = 0; i < step.Length; i++)
            {
                step[i] = (trial[i] = Math.Clamp(X[i] + (length * direction[i]), lower[i], upper[i])) - X[i];
            }

            double slope = Vectors.Dot(Gradient, step),
                value = slope < 0 ? functions[0](trial, trialGradient) : double.NaN;
            if (
                value <= Value + (1e-4 * slope) + (1e-14 * Math.Abs(Value))
                && Vectors.Dot(trialGradient, step) < -3 * slope
            )
            {
                Remember(step);
                (X, trial, Gradient, trialGradient, Value) = (trial, X, trialGradient, Gradient, value);
                return true;
            }
        }

        return false;
    }

    private void Remember(double[] step)
    {
        double[] change = new double[step.Length];
        for (int i = 0; i < change.Length; i++)
        {
            change[i] = step[i] == 0 ? 0 : trialGradient[i] - Gradient[i];
        }

        if (Vectors.Dot(step, change) is > 0 and double bend)
        {
            history.Add((step, change, 1 / bend));
            history.RemoveRange(0, Math.Max(0, history.Count - Memory));
        }
    }
}
