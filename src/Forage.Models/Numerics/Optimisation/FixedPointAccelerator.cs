using static Forage.Models.Numerics.OrderedSums;

namespace Forage.Models.Numerics;

/// <summary>
/// Speeds up the iteration x ← G(x) by Anderson mixing: the next x is the combination of recent passes whose residual
/// G(x) − x is least. It damps an iteration that overshoots, and refuses a step that opposes the plain one, because
/// such steps lead to fixed points that the plain iteration runs away from.
/// </summary>
internal sealed class FixedPointAccelerator
{
    /// <summary>The most passes that are mixed.</summary>
    private const int Depth = 8;

    /// <summary>A residual that turns round and keeps more than this share of its length has overshot.</summary>
    private const double OvershootRatio = 0.9;

    /// <summary>A residual that grows by more than this factor shows that the stored passes mislead.</summary>
    private const double GreatestGrowth = 2;

    /// <summary>The share of the plain step that is taken halves at each overshoot, down to this.</summary>
    private const double LeastStepShare = 1.0 / 32;

    /// <summary>The factor by which that share recovers in a pass without overshoot.</summary>
    private const double StepShareRecovery = 1.2;

    /// <summary>A pass adds nothing if no more than this share of its change lies in a new direction.</summary>
    private const double LeastNewShare = 1e-5;

    private readonly double reach;
    private readonly double[] residual;
    private readonly double[] lastResidual;
    private readonly double[] lastX;
    private readonly double[] step;

    /// <summary>The recent changes in the residual, made orthonormal.</summary>
    private readonly double[][] residualChanges = new double[Depth][];

    /// <summary>The same combinations of the recent changes in x.</summary>
    private readonly double[][] xChanges = new double[Depth][];
    private int storedPasses;
    private double lastNorm = double.NaN;
    private double stepShare = 1;

    /// <param name="size">The number of unknowns.</param>
    /// <param name="largestStep">The first <see cref="LargestStep"/>.</param>
    /// <param name="reach">Mixing begins once no residual is larger than this, where G is close to linear.</param>
    public FixedPointAccelerator(int size, double largestStep, double reach)
    {
        LargestStep = largestStep;
        this.reach = reach;
        residual = new double[size];
        lastResidual = new double[size];
        lastX = new double[size];
        step = new double[size];
        for (int pass = 0; pass < Depth; pass++)
        {
            residualChanges[pass] = new double[size];
            xChanges[pass] = new double[size];
        }
    }

    /// <summary>No unknown moves further than this in one pass.</summary>
    public double LargestStep { get; set; }

    /// <summary>Forgets earlier passes, for when G has changed.</summary>
    public void Reset()
    {
        storedPasses = 0;
        lastNorm = double.NaN;
        stepShare = 1;
    }

    /// <summary>
    /// Replaces <paramref name="x"/> by the next point to try, given <paramref name="image"/> = G(x).
    /// </summary>
    public void Advance(Span<double> x, ReadOnlySpan<double> image)
    {
        RecordPass(x, image);

        MixStep(storedPasses);
        bool followsPlainStep = Dot(step, residual) > 0;
        if (!followsPlainStep)
        {
            MixStep(passes: 0);
        }

        double shortening = Math.Min(1, LargestStep / LargestMagnitude(step));
        Vectors.AddScaled(x, shortening, step);
    }

    private static double LargestMagnitude(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    /// <summary>
    /// Stores the pass for mixing if it is near the fixed point. Otherwise the iteration goes on by plain steps.
    /// </summary>
    private void RecordPass(ReadOnlySpan<double> x, ReadOnlySpan<double> image)
    {
        for (int i = 0; i < x.Length; i++)
        {
            residual[i] = image[i] - x[i];
        }

        double norm = Norm(residual);
        bool isNear = Vectors.LargestDifference(x, image) <= reach;
        if (isNear && norm <= GreatestGrowth * lastNorm)
        {
            StoreChange(x);
        }
        else
        {
            storedPasses = 0;
            AdjustStepShare(norm);
        }

        x.CopyTo(lastX);
        residual.CopyTo(lastResidual, 0);
        lastNorm = norm;
    }

    private void AdjustStepShare(double norm)
    {
        bool overshot = norm > OvershootRatio * lastNorm && Dot(residual, lastResidual) < 0;
        if (overshot)
        {
            stepShare = Math.Max(LeastStepShare, stepShare / 2);
        }
        else
        {
            stepShare = Math.Min(1, stepShare * StepShareRecovery);
        }
    }

    /// <summary>
    /// step = β·r − Σ γ·(Δx + β·Δr) over the stored passes, where r is the residual, β the share of the plain step,
    /// and γ = Δr·r the part of the residual that a pass explains.
    /// </summary>
    private void MixStep(int passes)
    {
        Array.Clear(step);
        Vectors.AddScaled(step, stepShare, residual);
        for (int pass = 0; pass < passes; pass++)
        {
            double explained = Dot(residualChanges[pass], residual);
            Vectors.AddScaled(step, -explained, xChanges[pass]);
            Vectors.AddScaled(step, -explained * stepShare, residualChanges[pass]);
        }
    }

    /// <summary>
    /// Adds the latest pass by Gram-Schmidt, starting afresh when the store is full or the pass adds nothing new.
    /// Math.NET could only factorise all the passes again, and would allocate each time.
    /// </summary>
    private void StoreChange(ReadOnlySpan<double> x)
    {
        if (storedPasses == Depth)
        {
            storedPasses = 0;
        }

        double[] residualChange = residualChanges[storedPasses];
        double[] xChange = xChanges[storedPasses];
        for (int i = 0; i < x.Length; i++)
        {
            residualChange[i] = residual[i] - lastResidual[i];
            xChange[i] = x[i] - lastX[i];
        }

        double wholeLength = Norm(residualChange);
        RemoveStoredDirections(residualChange, xChange);
        double newLength = Norm(residualChange);
        bool addsDirection = newLength > LeastNewShare * wholeLength;
        if (!addsDirection)
        {
            storedPasses = 0;
            return;
        }

        for (int i = 0; i < x.Length; i++)
        {
            residualChange[i] /= newLength;
            xChange[i] /= newLength;
        }

        storedPasses++;
    }

    private void RemoveStoredDirections(double[] residualChange, double[] xChange)
    {
        for (int pass = 0; pass < storedPasses; pass++)
        {
            double overlap = Dot(residualChanges[pass], residualChange);
            Vectors.AddScaled(residualChange, -overlap, residualChanges[pass]);
            Vectors.AddScaled(xChange, -overlap, xChanges[pass]);
        }
    }
}
