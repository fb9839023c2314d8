using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// A place in a tape's memory, read as blocks: the runs of numbers that the processor handles in one instruction.
/// Every variable starts on a block, and the rest of its last block is padding. The padding must stay finite, because
/// a matrix multiplies it by zero.
/// </summary>
/// <remarks>Indices are not checked. The tape checks the lengths once, when an operation is recorded.</remarks>
internal readonly ref struct Blocks
{
    private readonly ref Vector<double> first;

    public Blocks(ref Vector<double> first) => this.first = ref first;

    /// <summary>How many numbers a block has on this processor.</summary>
    public static int Width => Vector<double>.Count;

    public ref Vector<double> this[int block]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref first, block);
    }

    /// <summary>How many blocks some numbers take.</summary>
    public static int Needed(int length) => (length + Width - 1) / Width;

    /// <summary>A length rounded up to whole blocks.</summary>
    public static int Padded(int length) => Needed(length) * Width;

    /// <summary>The place some blocks further on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Blocks From(int offset) => new(ref this[offset]);

    /// <summary>A single number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref double Element(int position) =>
        ref Unsafe.Add(ref Unsafe.As<Vector<double>, double>(ref first), position);

    /// <summary>
    /// One block of a result's divisor, exponent or argument of a logarithm, with 1 in its padding. That keeps the
    /// padding of the result finite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> PadWithOnes(Vector<double> values, int block, in Instruction step)
    {
        if (block + 1 < step.BlockCount)
        {
            return values;
        }

        var usedLanes = new Vector<long>(step.Length - (block * Width));
        Vector<long> isUsed = Vector.LessThan(Vector<long>.Indices, usedLanes);
        return Vector.ConditionalSelect(isUsed, values, Vector<double>.One);
    }
}
