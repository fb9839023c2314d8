namespace Forage.Models.Numerics;

/// <summary>A function that also writes its gradient. One instance serves one thread.</summary>
internal delegate double Differentiable(ReadOnlySpan<double> x, Span<double> gradient);

/// <summary>
/// Minimises a smooth function within bounds. Limited-memory BFGS finds the valley. Rounds of it that start from the
/// Hessian then converge as Newton's method does. Parameters should be of order 1.
/// </summary>
internal sealed class Minimiser
{
    // The search for the valley ends after this many steps, or when no derivative is larger than this.
    private const int MostValleySteps = 1500;
    private const double ValleyGradient = 0.02;

    // The same for each round from the Hessian.
    private const int MostRoundSteps = 120;
    private const double FinalGradient = 1e-7;

    // The search gives up after so many rounds, or so many in a row in which the function hardly fell.
    private const int MostRounds = 60;
    private const int MostIdleRounds = 2;
    private const double LeastFall = 1e-9;

    /// <summary>A round's Hessian also stands for its end if no parameter moved this far.</summary>
    private const double HessianReach = 5e-3;

    // The line search moves no parameter further than LargestStep, and shortens a failed step by a factor.
    private const double LargestStep = 2;
    private const double Shortening = 0.3;
    private const int MostTries = 30;

    /// <summary>A step must give this share of the fall that the slope at its start promises.</summary>
    private const double SufficientFall = 1e-4;

    /// <summary>A rise by this share of the function's value is rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>A step has overshot if the function rises this many times as steeply as it fell at the start.</summary>
    private const double OvershootSlope = 3;

    private readonly Differentiable function;
    private readonly DifferencedHessian differences;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly CancellationToken cancellation;
    private readonly BfgsHistory history = new();
    private readonly double[] trial;
    private readonly double[] trialGradient;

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
        function = functions[0];
        differences = new DifferencedHessian(functions, lower, upper);
        this.lower = lower;
        this.upper = upper;
        this.cancellation = cancellation;
        trial = new double[start.Length];
        trialGradient = new double[start.Length];
        X = [.. start.Select((x, i) => Math.Clamp(x, lower[i], upper[i]))];
        Gradient = new double[start.Length];
        Value = function(X, Gradient);
    }

    /// <summary>The parameters that the search has reached.</summary>
    public double[] X { get; }

    public double Value { get; private set; }

    public double[] Gradient { get; }

    public int Iterations { get; private set; }

    /// <summary>Whether the function and all its derivatives are finite.</summary>
    public bool IsFinite => double.IsFinite(Value + Gradient.Sum());

    /// <summary>The largest derivative by a parameter that is not held by a bound.</summary>
    public double LargestGradient
    {
        get
        {
            double largest = 0;
            for (int i = 0; i < X.Length; i++)
            {
                if (IsFree(i))
                {
                    largest = Math.Max(largest, Math.Abs(Gradient[i]));
                }
            }

            return largest;
        }
    }

    /// <summary>Whether a parameter is neither fixed nor pressed against a bound.</summary>
    public bool IsFree(int i)
    {
        bool isHeldBelow = X[i] <= lower[i] && Gradient[i] >= 0;
        bool isHeldAbove = X[i] >= upper[i] && Gradient[i] <= 0;
        return !isHeldBelow && !isHeldAbove && lower[i] < upper[i];
    }

    /// <summary><see cref="IsFree"/> for every parameter.</summary>
    public bool[] FreeParameters() => [.. Enumerable.Range(0, X.Length).Select(IsFree)];

    /// <summary>Returns the Hessian at the minimum, or null if the function is not finite at the start.</summary>
    /// <param name="progress">Is told the number of each step, the value, and the largest derivative.</param>
    public double[][]? Minimise(Action<int, double, double>? progress)
    {
        if (!IsFinite)
        {
            return null;
        }

        Descend(curvature: null, MostValleySteps, ValleyGradient, progress);
        int idleRounds = 0;
        for (int round = 0; round < MostRounds && idleRounds < MostIdleRounds; round++)
        {
            double[][] hessian = Hessian();
            double[] xBefore = [.. X];
            double valueBefore = Value;
            bool[] freeBefore = FreeParameters();
            Descend(Curvature.Damped(hessian, freeBefore), MostRoundSteps, FinalGradient, progress);

            bool stayedNear = Vectors.LargestDifference(xBefore, X) < HessianReach;
            bool keptItsBounds = freeBefore.SequenceEqual(FreeParameters());
            if (LargestGradient <= FinalGradient && stayedNear && keptItsBounds)
            {
                return hessian;
            }

            idleRounds = valueBefore - Value > LeastFall ? 0 : idleRounds + 1;
        }

        return Hessian();
    }

    /// <summary>The Hessian at <see cref="X"/>. The rows of fixed parameters are 0.</summary>
    public double[][] Hessian() => differences.At(X, Gradient, cancellation);

    /// <summary>
    /// One round of limited-memory BFGS. After a step that fails, it forgets its history and retries.
    /// </summary>
    private void Descend(Curvature? curvature, int mostSteps, double goal, Action<int, double, double>? progress)
    {
        history.Clear();
        double largestGradient = LargestGradient;
        for (int step = 0; step < mostSteps && largestGradient > goal; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] direction = Direction(curvature, largestGradient);
            bool moved = SearchLine(direction);
            if (!moved)
            {
                if (history.IsEmpty)
                {
                    return;
                }

                history.Clear();
            }

            Iterations++;
            largestGradient = LargestGradient;
            progress?.Invoke(Iterations, Value, largestGradient);
        }
    }

    /// <summary>The quasi-Newton step, −H⁻¹·gradient, over the free parameters.</summary>
    private double[] Direction(Curvature? curvature, double largestGradient)
    {
        double[] direction = new double[X.Length];
        for (int i = 0; i < direction.Length; i++)
        {
            direction[i] = IsFree(i) ? -Gradient[i] : 0;
        }

        history.ApplyInverseHessian(direction, curvature, largestGradient);
        for (int i = 0; i < direction.Length; i++)
        {
            if (!IsFree(i))
            {
                direction[i] = 0;
            }
        }

        return direction;
    }

    /// <summary>
    /// Tries ever shorter steps along a direction, bent at the bounds. Returns whether one was taken.
    /// </summary>
    private bool SearchLine(double[] direction)
    {
        double largestMove = 0;
        foreach (double move in direction)
        {
            largestMove = Math.Max(largestMove, Math.Abs(move));
        }

        if (largestMove == 0 || double.IsNaN(largestMove))
        {
            return false;
        }

        double[] step = new double[X.Length];
        double length = Math.Min(1, LargestStep / largestMove);
        for (int attempt = 0; attempt < MostTries; attempt++)
        {
            for (int i = 0; i < step.Length; i++)
            {
                trial[i] = Math.Clamp(X[i] + (length * direction[i]), lower[i], upper[i]);
                step[i] = trial[i] - X[i];
            }

            bool moved = TryStep(step);
            if (moved)
            {
                return true;
            }

            length *= Shortening;
        }

        return false;
    }

    /// <summary>Moves to the trial point if the function falls enough there, and the step has not overshot.</summary>
    private bool TryStep(double[] step)
    {
        double slope = Vectors.Dot(Gradient, step);
        bool leadsDownhill = slope < 0;
        if (!leadsDownhill)
        {
            return false;
        }

        double trialValue = function(trial, trialGradient);
        bool fellEnough = trialValue <= Value + (SufficientFall * slope) + (Rounding * Math.Abs(Value));
        bool endsGently = Vectors.Dot(trialGradient, step) < -OvershootSlope * slope;
        if (!fellEnough || !endsGently)
        {
            return false;
        }

        history.Add(step, Gradient, trialGradient);
        trial.CopyTo(X, 0);
        trialGradient.CopyTo(Gradient, 0);
        Value = trialValue;
        return true;
    }
}
