namespace Forage.Models.Numerics;

/// <summary>
/// Speeds up the iteration x ← G(x) by Anderson mixing: the next x is the combination of recent passes whose residual
/// G(x) − x is least. It damps an iteration that overshoots, and refuses a step that opposes the plain one, because
/// such steps lead to fixed points that the plain iteration runs away from.
/// </summary>
internal sealed class FixedPointAccelerator
{
    private const int Depth = 8;
    private const double LeastDamping = 1.0 / 32;

    private readonly double reach;
    private readonly double[] residual,
        lastResidual,
        lastX,
        step;

    // The recent changes in the residual, made orthonormal, and the same combinations of the changes in x.
    private readonly double[][] residualChanges = new double[Depth][];
    private readonly double[][] xChanges = new double[Depth][];
    private int stored;
    private double lastNorm = double.NaN;
    private double damping = 1;

    /// <param name="size">The number of unknowns.</param>
    /// <param name="largestStep">The first <see cref="LargestStep"/>.</param>
    /// <param name="reach">Mixing begins once no residual is larger than this, where G is close to linear.</param>
    public FixedPointAccelerator(int size, double largestStep, double reach)
    {
        (LargestStep, this.reach) = (largestStep, reach);
        (residual, lastResidual, lastX, step) = (
            new double[size],
            new double[size],
            new double[size],
            new double[size]
        );
        for (int i = 0; i < Depth; i++)
        {
            (residualChanges[i], xChanges[i]) = (new double[size], new double[size]);
        }
    }

    /// <summary>No unknown moves further than this in one pass.</summary>
    public double LargestStep { get; set; }

    /// <summary>The largest |a − b|; NaN if any value is.</summary>
    public static double LargestDifference(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double largest = 0;
        for (int i = 0; i < a.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(a[i] - b[i]));
        }

        return largest;
    }

    /// <summary>Forgets earlier passes, for when G has changed.</summary>
    public void Reset() => (stored, lastNorm, damping) = (0, double.NaN, 1);

    /// <summary>
    /// Replaces <paramref name="x"/> by the next point to try, given <paramref name="image"/> = G(x).
    /// </summary>
    public void Advance(Span<double> x, ReadOnlySpan<double> image)
    {
        for (int i = 0; i < x.Length; i++)
        {
            residual[i] = image[i] - x[i];
        }

        double norm = Math.Sqrt(Dot(residual, residual));
        bool near = LargestDifference(x, image) <= reach;
        bool overshot = norm > 0.9 * lastNorm && Dot(residual, lastResidual) < 0;
        if (near && norm <= 2 * lastNorm)
        {
            Remember(x);
        }
        else
        {
            stored = 0;
            damping = overshot ? Math.Max(LeastDamping, damping / 2) : Math.Min(1, damping * 1.2);
        }

        x.CopyTo(lastX);
        residual.CopyTo(lastResidual, 0);
        lastNorm = norm;

        Mix(stored);
        if (!(Dot(step, residual) > 0))
        {
            Mix(0);
        }

        double largest = 0;
        foreach (double change in step)
        {
            largest = Math.Max(largest, Math.Abs(change));
        }

        AddMultiple(x, Math.Min(1, LargestStep / largest), step);
    }

    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    private void Mix(int passes)
    {
        Array.Clear(step);
        AddMultiple(step, damping, residual);
        for (int j = 0; j < passes; j++)
        {
            double share = Dot(residualChanges[j], residual);
            AddMultiple(step, -share, xChanges[j]);
            AddMultiple(step, -share * damping, residualChanges[j]);
        }
    }

    /// <summary>
    /// Adds the latest pass by Gram-Schmidt, starting afresh when the store is full or the pass adds nothing new.
    /// </summary>
    private void Remember(ReadOnlySpan<double> x)
    {
        stored %= Depth;
        double[] residualChange = residualChanges[stored],
            xChange = xChanges[stored];
        for (int i = 0; i < x.Length; i++)
        {
            residualChange[i] = residual[i] - lastResidual[i];
            xChange[i] = x[i] - lastX[i];
        }

        double before = Math.Sqrt(Dot(residualChange, residualChange));
        for (int j = 0; j < stored; j++)
        {
            double share = Dot(residualChanges[j], residualChange);
            AddMultiple(residualChange, -share, residualChanges[j]);
            AddMultiple(xChange, -share, xChanges[j]);
        }

        double length = Math.Sqrt(Dot(residualChange, residualChange));
        if (!(length > 1e-5 * before))
        {
            stored = 0;
            return;
        }

        for (int i = 0; i < x.Length; i++)
        {
            residualChange[i] /= length;
            xChange[i] /= length;
        }

        stored++;
    }
}
