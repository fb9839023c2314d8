using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forage.Models.Numerics;

/// <summary>
/// The loops in which linear algebra and feeding spend their time. They round alike on every processor and in every
/// build.
/// </summary>
internal static class Vectors
{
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

    /// <summary>A dot product keeps this many running sums, so that no addition waits for the one before.</summary>
    private const int RunningSums = 4;

    /// <summary>Σ a·b over the length of a; b may be longer.</summary>
    /// <remarks>It works on pairs whatever the processor could do, since the grouping decides the rounding.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector128<double>> pairsOfA = MemoryMarshal.Cast<double, Vector128<double>>(a);
        ReadOnlySpan<Vector128<double>> pairsOfB = MemoryMarshal.Cast<double, Vector128<double>>(b[..a.Length]);
        Vector128<double> first = Vector128<double>.Zero;
        Vector128<double> second = Vector128<double>.Zero;
        Vector128<double> third = Vector128<double>.Zero;
        Vector128<double> fourth = Vector128<double>.Zero;
        int pair = 0;
        while (pair + RunningSums <= pairsOfA.Length)
        {
            ReadOnlySpan<Vector128<double>> x = pairsOfA.Slice(pair, RunningSums);
            ReadOnlySpan<Vector128<double>> y = pairsOfB.Slice(pair, RunningSums);
            first += x[0] * y[0];
            second += x[1] * y[1];
            third += x[2] * y[2];
            fourth += x[3] * y[3];
            pair += RunningSums;
        }

        double sum = Vector128.Sum(first + second + (third + fourth));
        for (int i = pair * Vector128<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>y += factor·x over the length of y; x may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        Span<Vector<double>> blocksOfY = MemoryMarshal.Cast<double, Vector<double>>(y);
        ReadOnlySpan<Vector<double>> blocksOfX = MemoryMarshal.Cast<double, Vector<double>>(x[..y.Length]);
        for (int block = 0; block < blocksOfY.Length; block++)
        {
            blocksOfY[block] += factor * blocksOfX[block];
        }

        for (int i = blocksOfY.Length * Vector<double>.Count; i < y.Length; i++)
        {
            y[i] += factor * x[i];
        }
    }
}
