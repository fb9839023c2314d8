namespace Forage.Models.Numerics;

/// <summary>
/// Minimises a Laplace objective within bounds. It is limited-memory BFGS that starts each step from an
/// <see cref="ApproximateHessian"/>, and so needs few of the costly gradients.
/// </summary>
internal sealed class LaplaceSearch
{
    /// <summary>The search ends when no derivative is larger.</summary>
    private const double FinalGradient = 1e-6;

    private const int MostSteps = 500;

    /// <summary>No parameter moves further in one step.</summary>
    private const double LargestStep = 1;

    private const double Shortening = 0.3;
    private const int MostTries = 12;

    /// <summary>A step must give this share of the fall that the slope at its start promises.</summary>
    private const double SufficientFall = 1e-4;

    /// <summary>
    /// Where a variance is nearly 0 the objective is known only to about this, so its slope judges any smaller change.
    /// </summary>
    private const double Noise = 1e-5;

    /// <summary>
    /// The search ends after so many short steps in a row that lowered neither the objective nor its gradient.
    /// </summary>
    private const int MostIdleSteps = 10;

    /// <summary>A step is not short if it moves some parameter this far.</summary>
    private const double LongStep = 0.1;

    /// <summary>A curvature below this means a standard error of over 30.</summary>
    private const double FlatCurvature = 1e-3;

    /// <summary>The approximate Hessian is renewed once some parameter has moved this far.</summary>
    private const double HessianReach = 0.5;

    private readonly LaplaceObjective laplace;
    private readonly ApproximateHessian approximation;
    private readonly ParameterBox bounds;
    private readonly BfgsHistory history = new();
    private double[][]? hessian;
    private double[] placeOfHessian = [];

    /// <param name="laplace">The objective, which is left at the end of the search.</param>
    /// <param name="start">The parameters to start from, within the bounds.</param>
    /// <param name="bounds">Both are the same for a fixed parameter.</param>
    /// <param name="isOfVariance">
    /// For each parameter, whether it sets a variance or a correlation, and not a mean.
    /// </param>
    public LaplaceSearch(LaplaceObjective laplace, double[] start, ParameterBox bounds, bool[] isOfVariance)
    {
        this.laplace = laplace;
        this.bounds = bounds;
        approximation = new ApproximateHessian(laplace, isOfVariance);
        X = [.. start];
        Value = laplace.ValueAt(X);
        Gradient = [.. start.Select(_ => double.NaN)];
        if (double.IsFinite(Value))
        {
            Gradient = laplace.Gradient();
            laplace.KeepMode();
        }
    }

    /// <summary>The parameters that the search has reached.</summary>
    public double[] X { get; private set; }

    public double Value { get; private set; }

    public double[] Gradient { get; private set; }

    public int Steps { get; private set; }

    /// <summary>Whether the objective and all its derivatives are finite.</summary>
    public bool IsFinite => double.IsFinite(Value + Gradient.Sum());

    /// <summary>The largest derivative by a parameter that is free.</summary>
    public double LargestGradient => Gradient.Select((slope, j) => IsFree(j) ? Math.Abs(slope) : 0).Append(0).Max();

    /// <summary>Whether a parameter is neither fixed nor pressed against a bound.</summary>
    public bool IsFree(int j)
    {
        bool isHeldBelow = X[j] <= bounds.Lower[j] && Gradient[j] >= 0;
        bool isHeldAbove = X[j] >= bounds.Upper[j] && Gradient[j] <= 0;
        return CanMove(j) && !isHeldBelow && !isHeldAbove;
    }

    /// <param name="progress">Is told the number of each step, the value, and the largest derivative.</param>
    /// <param name="cancellation">Stops the search.</param>
    public void Minimise(Action<int, double, double>? progress, CancellationToken cancellation)
    {
        int idleSteps = 0;
        double leastGradient = double.PositiveInfinity;
        while (IsFinite && LargestGradient > FinalGradient && Steps < MostSteps && idleSteps < MostIdleSteps)
        {
            cancellation.ThrowIfCancellationRequested();
            double valueBefore = Value;
            double[] before = X;

            if (!SearchLine(Direction()))
            {
                laplace.ValueAt(X);
                laplace.Gradient();
                if (history.IsEmpty)
                {
                    return;
                }

                hessian = null;
            }

            Steps++;
            bool isUnderWay = valueBefore - Value > Noise || Vectors.LargestDifference(before, X) > LongStep;
            idleSteps = isUnderWay || LargestGradient < leastGradient ? 0 : idleSteps + 1;
            leastGradient = isUnderWay ? LargestGradient : Math.Min(leastGradient, LargestGradient);
            progress?.Invoke(Steps, Value, LargestGradient);
        }
    }

    private bool CanMove(int j) => bounds.Lower[j] < bounds.Upper[j];

    /// <summary>The quasi-Newton step, −H⁻¹·gradient, over the free parameters.</summary>
    private double[] Direction()
    {
        if (hessian is null || Vectors.LargestDifference(X, placeOfHessian) > HessianReach)
        {
            hessian = approximation.Calculate([.. Enumerable.Range(0, X.Length).Select(CanMove)]);
            placeOfHessian = X;
            history.Clear();
        }

        bool[] free = [.. Enumerable.Range(0, X.Length).Select(j => IsFree(j) && !HasLevelledOut(j, hessian))];
        double[] direction = [.. Gradient.Select((slope, j) => free[j] ? -slope : 0)];
        history.ApplyInverseHessian(direction, Curvature.Damped(WithShortSteps(hessian), free), LargestGradient);
        return [.. direction.Select((move, j) => free[j] ? move : 0)];
    }

    /// <summary>
    /// Whether a parameter has run so far that the objective no longer follows it. Further steps along it would gain
    /// nothing, and would only unsettle the others.
    /// </summary>
    private bool HasLevelledOut(int j, double[][] curvature) =>
        Math.Abs(Gradient[j]) < FinalGradient && Math.Abs(curvature[j][j]) < FlatCurvature;

    /// <summary>
    /// Adds the size of each derivative to the diagonal, so that no parameter by itself is moved by more than 1. A
    /// variance that runs to 0 has hardly any curvature, and would otherwise take the whole step.
    /// </summary>
    private double[][] WithShortSteps(double[][] matrix)
    {
        double[][] copy = Array.ConvertAll(matrix, row => row.ToArray());
        for (int j = 0; j < copy.Length; j++)
        {
            copy[j][j] = Math.Abs(copy[j][j]) + (Math.Abs(Gradient[j]) / LargestStep);
        }

        return copy;
    }

    /// <summary>
    /// Tries ever shorter steps along a direction, bent at the bounds. Returns whether one was taken.
    /// </summary>
    private bool SearchLine(double[] direction)
    {
        double length = Math.Min(1, LargestStep / direction.Max(Math.Abs));
        for (int attempt = 0; attempt < MostTries; attempt++)
        {
            double[] trial = new double[X.Length];
            for (int j = 0; j < trial.Length; j++)
            {
                trial[j] = Math.Clamp(X[j] + (length * direction[j]), bounds.Lower[j], bounds.Upper[j]);
            }

            if (TryPoint(trial))
            {
                return true;
            }

            length *= Shortening;
        }

        return false;
    }

    /// <summary>Moves to a point if the objective falls enough there.</summary>
    private bool TryPoint(double[] trial)
    {
        double[] step = [.. trial.Zip(X, (to, from) => to - from)];
        double slope = Vectors.Dot(Gradient, step);
        bool leadsDownhill = slope < 0;
        if (!leadsDownhill)
        {
            return false;
        }

        double value = laplace.ValueAt(trial);
        bool mayHaveFallen = value <= Value + (SufficientFall * slope) + Noise;
        if (!mayHaveFallen)
        {
            return false;
        }

        // A parabola falls exactly if it ends less steeply upwards than it began downwards.
        double[] gradient = laplace.Gradient();
        bool fellBySlopes = Vectors.Dot(gradient, step) < -slope;
        bool fellPlainly = value < Value - Noise && double.IsFinite(gradient.Sum());
        if (!fellBySlopes && !fellPlainly)
        {
            return false;
        }

        history.Add(step, Gradient, gradient);
        laplace.KeepMode();
        X = trial;
        Value = value;
        Gradient = gradient;
        return true;
    }
}
