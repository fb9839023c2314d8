using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forage.Models.Numerics;

/// <summary>
/// The two loops in which linear algebra and feeding spend their time. They round alike on every processor and in every
/// build.
/// </summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector128<double>> x = MemoryMarshal.Cast<double, Vector128<double>>(a),
            y = MemoryMarshal.Cast<double, Vector128<double>>(b[..a.Length]);
        Vector128<double> first = Vector128<double>.Zero,
            second = first,
            third = first,
            fourth = first;
        int block = 0;
        for (; block + 3 < x.Length; block += 4)
        {
            ReadOnlySpan<Vector128<double>> u = x.Slice(block, 4),
                v = y.Slice(block, 4);
            first += u[0] * v[0];
            second += u[1] * v[1];
            third += u[2] * v[2];
            fourth += u[3] * v[3];
        }

        double sum = Vector128.Sum(first + second + (third + fourth));
        for (int i = block * 2; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>y += factor·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        Span<Vector<double>> into = MemoryMarshal.Cast<double, Vector<double>>(y);
        ReadOnlySpan<Vector<double>> from = MemoryMarshal.Cast<double, Vector<double>>(x[..y.Length]);
        for (int block = 0; block < into.Length; block++)
        {
            into[block] += factor * from[block];
        }

        for (int i = into.Length * Vector<double>.Count; i < y.Length; i++)
        {
            y[i] += factor * x[i];
        }
    }
}
