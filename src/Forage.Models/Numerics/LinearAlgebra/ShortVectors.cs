using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Forage.Models.Numerics;

/// <summary>
/// The innermost loops of banded matrices. Their vectors have from one to some hundred elements, so a call would cost
/// as much as the loop, and they are always inlined. They work on blocks of four on every processor, and so round
/// alike everywhere.
/// </summary>
internal static class ShortVectors
{
    private const int Block = 4;

    /// <summary>y += factor·x over the length of y; x may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> y, double factor, ReadOnlySpan<double> x)
    {
        // Cutting x to length checks the bounds once for the whole loop.
        ref double source = ref MemoryMarshal.GetReference(x[..y.Length]);
        ref double target = ref MemoryMarshal.GetReference(y);
        nuint length = (nuint)y.Length;
        nuint i = 0;
        for (; i + Block <= length; i += Block)
        {
            Vector256<double> sum =
                Vector256.LoadUnsafe(ref target, i) + (factor * Vector256.LoadUnsafe(ref source, i));
            sum.StoreUnsafe(ref target, i);
        }

        for (; i < length; i++)
        {
            Unsafe.Add(ref target, i) += factor * Unsafe.Add(ref source, i);
        }
    }

    /// <summary>Σ a·b over the length of a; b may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ref double first = ref MemoryMarshal.GetReference(a);
        ref double second = ref MemoryMarshal.GetReference(b[..a.Length]);
        nuint length = (nuint)a.Length;
        nuint i = 0;
        Vector256<double> sums = Vector256<double>.Zero;
        for (; i + Block <= length; i += Block)
        {
            sums += Vector256.LoadUnsafe(ref first, i) * Vector256.LoadUnsafe(ref second, i);
        }

        double sum = Total(sums);
        for (; i < length; i++)
        {
            sum += Unsafe.Add(ref first, i) * Unsafe.Add(ref second, i);
        }

        return sum;
    }

    /// <summary>
    /// Returns Σ a·b and makes y += factor·a, over the length of a. These are the two things that a column below the
    /// diagonal does when a symmetric matrix multiplies a vector.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double DotAndAddScaled(ReadOnlySpan<double> a, ReadOnlySpan<double> b, double factor, Span<double> y)
    {
        ref double first = ref MemoryMarshal.GetReference(a);
        ref double second = ref MemoryMarshal.GetReference(b[..a.Length]);
        ref double target = ref MemoryMarshal.GetReference(y[..a.Length]);
        nuint length = (nuint)a.Length;
        nuint i = 0;
        Vector256<double> sums = Vector256<double>.Zero;
        for (; i + Block <= length; i += Block)
        {
            Vector256<double> block = Vector256.LoadUnsafe(ref first, i);
            sums += block * Vector256.LoadUnsafe(ref second, i);
            (Vector256.LoadUnsafe(ref target, i) + (factor * block)).StoreUnsafe(ref target, i);
        }

        double sum = Total(sums);
        for (; i < length; i++)
        {
            double element = Unsafe.Add(ref first, i);
            sum += element * Unsafe.Add(ref second, i);
            Unsafe.Add(ref target, i) += factor * element;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Total(Vector256<double> sums) => Vector128.Sum(sums.GetLower() + sums.GetUpper());
}
