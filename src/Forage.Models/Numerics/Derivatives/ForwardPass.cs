using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forage.Models.Numerics.Derivatives;

/// <summary>Computes the value of each operation. <see cref="ReversePass"/> has the derivatives.</summary>
internal static class ForwardPass
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(Instruction[] program, Blocks values)
    {
        foreach (ref readonly Instruction step in program.AsSpan())
        {
            Blocks result = values.From(step.Result);
            Blocks a = values.From(step.A);
            Blocks b = values.From(step.B);
            switch (step.Operation)
            {
                case Operation.Add:
                    Add(step.BlockCount, result, a, b);
                    break;
                case Operation.Subtract:
                    Subtract(step.BlockCount, result, a, b);
                    break;
                case Operation.Multiply:
                    Multiply(step.BlockCount, result, a, b);
                    break;
                case Operation.Divide:
                    Divide(in step, result, a, b);
                    break;
                case Operation.Affine:
                    Affine(in step, result, a);
                    break;
                case Operation.Exp:
                    Exp(in step, result, a);
                    break;
                case Operation.Log:
                    Log(in step, result, a);
                    break;
                case Operation.PositivePart:
                    PositivePart(step.BlockCount, result, a);
                    break;
                case Operation.Map or Operation.MapTransposed:
                    MemoryMarshal.CreateSpan(ref result[0], step.BlockCount).Clear();
                    step.Map!.Accumulate(transposed: step.Operation == Operation.MapTransposed, a, result);
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(int count, Blocks result, Blocks a, Blocks b)
    {
        for (int i = 0; i < count; i++)
        {
            result[i] = a[i] + b[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Subtract(int count, Blocks result, Blocks a, Blocks b)
    {
        for (int i = 0; i < count; i++)
        {
            result[i] = a[i] - b[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Multiply(int count, Blocks result, Blocks a, Blocks b)
    {
        for (int i = 0; i < count; i++)
        {
            result[i] = a[i] * b[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Divide(in Instruction step, Blocks result, Blocks a, Blocks b)
    {
        for (int i = 0; i < step.BlockCount; i++)
        {
            result[i] = a[i] / Blocks.PadWithOnes(b[i], i, in step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Affine(in Instruction step, Blocks result, Blocks a)
    {
        var factor = new Vector<double>(step.Factor);
        var shift = new Vector<double>(step.Shift);
        int count = step.BlockCount;
        for (int i = 0; i < count; i++)
        {
            result[i] = (factor * a[i]) + shift;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Exp(in Instruction step, Blocks result, Blocks a)
    {
        var factor = new Vector<double>(step.Factor);
        for (int i = 0; i < step.BlockCount; i++)
        {
            result[i] = Vector.Exp(factor * Blocks.PadWithOnes(a[i], i, in step));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Log(in Instruction step, Blocks result, Blocks a)
    {
        var shift = new Vector<double>(step.Shift);
        for (int i = 0; i < step.BlockCount; i++)
        {
            result[i] = Vector.Log(Blocks.PadWithOnes(a[i] + shift, i, in step));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PositivePart(int count, Blocks result, Blocks a)
    {
        for (int i = 0; i < count; i++)
        {
            result[i] = Vector.Max(a[i], Vector<double>.Zero);
        }
    }
}
