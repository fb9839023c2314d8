namespace Forage.Models.Numerics;

/// <summary>
/// A banded linear least-squares problem that takes its equations one at a time, by Givens rotations. What is left of
/// each equation is its error given those before it, divided by the standard deviation of that error. This is the
/// Kalman filter in its square-root information form.
/// </summary>
/// <param name="triangle">Zeros, with a band that holds every equation. Column j takes row j of the factor R.</param>
internal sealed class RecursiveResiduals(BandMatrix triangle)
{
    private readonly double[] rightSide = new double[triangle.Size];
    private readonly double[] row = new double[triangle.Size];

    /// <summary>The last unknown that any equation has had so far.</summary>
    private int last;

    /// <summary>
    /// Adds the equation z + Σ slope·δ = 0, whose error has a variance of 1, and returns its recursive residual. That
    /// is 0 if the earlier equations cannot predict it.
    /// </summary>
    /// <param name="unknowns">The positions of its δ, in rising order.</param>
    /// <param name="slopes">One for each.</param>
    /// <param name="z">Its value where every δ is 0.</param>
    public double Add(ReadOnlySpan<int> unknowns, ReadOnlySpan<double> slopes, double z)
    {
        for (int i = 0; i < unknowns.Length; i++)
        {
            row[unknowns[i]] = slopes[i];
        }

        last = Math.Max(last, unknowns[^1]);
        for (int j = unknowns[0]; j <= last; j++)
        {
            if (row[j] != 0)
            {
                z = RotateInto(j, z);
            }
        }

        return z;
    }

    /// <summary>
    /// Turns the equation and row j of R so that the equation loses its unknown j. Returns its new z.
    /// </summary>
    private double RotateInto(int j, double z)
    {
        Span<double> kept = triangle.Column(j);
        double length = double.Hypot(kept[0], row[j]);
        double cosine = kept[0] / length;
        double sine = row[j] / length;
        kept[0] = length;
        row[j] = 0;
        for (int i = 1; i < kept.Length && j + i <= last; i++)
        {
            double before = kept[i];
            kept[i] = (cosine * before) + (sine * row[j + i]);
            row[j + i] = (cosine * row[j + i]) - (sine * before);
        }

        double rightBefore = rightSide[j];
        rightSide[j] = (cosine * rightBefore) + (sine * z);
        return (cosine * z) - (sine * rightBefore);
    }
}
