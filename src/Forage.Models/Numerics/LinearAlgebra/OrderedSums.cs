namespace Forage.Models.Numerics;

/// <summary>
/// Sums of products that are added up from first to last, on spans and without allocation, which Math.NET does not
/// offer. <see cref="Vectors.Dot"/> is quicker for long vectors, but adds in another order and so rounds differently.
/// </summary>
internal static class OrderedSums
{
    /// <summary>Σ a·b.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>Σ a².</summary>
    public static double SumOfSquares(ReadOnlySpan<double> a) => Dot(a, a);

    /// <summary>The Euclidean length, √(Σ a²).</summary>
    public static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(SumOfSquares(a));
}
