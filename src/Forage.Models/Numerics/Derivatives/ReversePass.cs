using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// The chain rule, from the last operation to the first. A variable's adjoint is the derivative of the output by it.
/// An operation r = f(a, b) adds dr·∂r/∂a to da and dr·∂r/∂b to db, where dr, da and db are the adjoints.
/// </summary>
internal static class ReversePass
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Run(Instruction[] program, Blocks values, Blocks adjoints)
    {
        for (int k = program.Length - 1; k >= 0; k--)
        {
            ref readonly Instruction step = ref program[k];
            Blocks dr = adjoints.From(step.Result);

            // Constants lie below offset 0, and have no adjoints.
            if (step.A >= 0)
            {
                ToFirstOperand(in step, values, dr, da: adjoints.From(step.A));
            }

            if (step.B >= 0)
            {
                ToSecondOperand(in step, values, dr, db: adjoints.From(step.B));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ToFirstOperand(in Instruction step, Blocks values, Blocks dr, Blocks da)
    {
        switch (step.Operation)
        {
            case Operation.Add or Operation.Subtract or Operation.Affine:
                // The factor of a sum or a difference is 1.
                ThroughConstantSlope(step.BlockCount, step.Factor, dr, da);
                break;
            case Operation.Multiply:
                ThroughProduct(step.BlockCount, otherFactor: values.From(step.B), dr, da);
                break;
            case Operation.Divide:
                ThroughDividend(in step, values.From(step.B), dr, da);
                break;
            case Operation.Exp:
                ThroughExp(in step, values.From(step.Result), dr, da);
                break;
            case Operation.Log:
                ThroughLog(in step, values.From(step.A), dr, da);
                break;
            case Operation.PositivePart:
                ThroughPositivePart(step.BlockCount, values.From(step.A), dr, da);
                break;
            case Operation.Map or Operation.MapTransposed:
                // With r = A·a, da gains Aᵀ·dr.
                step.Map!.Accumulate(transposed: step.Operation == Operation.Map, dr, da);
                break;
        }
    }

    /// <summary>Does nothing for an operation that has only one operand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ToSecondOperand(in Instruction step, Blocks values, Blocks dr, Blocks db)
    {
        switch (step.Operation)
        {
            case Operation.Add:
                ThroughConstantSlope(step.BlockCount, slope: 1, dr, db);
                break;
            case Operation.Subtract:
                ThroughConstantSlope(step.BlockCount, slope: -1, dr, db);
                break;
            case Operation.Multiply:
                ThroughProduct(step.BlockCount, otherFactor: values.From(step.A), dr, db);
                break;
            case Operation.Divide:
                ThroughDivisor(in step, values.From(step.Result), values.From(step.B), dr, db);
                break;
        }
    }

    /// <summary>With r = slope·x + anything else, ∂r/∂x = slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ThroughConstantSlope(int count, double slope, Blocks dr, Blocks dx)
    {
        var slopes = new Vector<double>(slope);
        for (int i = 0; i < count; i++)
        {
            dx[i] += slopes * dr[i];
        }
    }

    /// <summary>With r = x·y, ∂r/∂x = y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ThroughProduct(int count, Blocks otherFactor, Blocks dr, Blocks dx)
    {
        for (int i = 0; i < count; i++)
        {
            dx[i] += otherFactor[i] * dr[i];
        }
    }

    /// <summary>With r = a ÷ b, ∂r/∂a = 1/b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ThroughDividend(in Instruction step, Blocks b, Blocks dr, Blocks da)
    {
        for (int i = 0; i < step.BlockCount; i++)
        {
            da[i] += dr[i] / Blocks.PadWithOnes(b[i], i, in step);
        }
    }

    /// <summary>With r = a ÷ b, ∂r/∂b = −r/b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ThroughDivisor(in Instruction step, Blocks r, Blocks b, Blocks dr, Blocks db)
    {
        for (int i = 0; i < step.BlockCount; i++)
        {
            db[i] -= dr[i] / Blocks.PadWithOnes(b[i], i, in step) * r[i];
        }
    }

    /// <summary>With r = e^(factor·a), ∂r/∂a = factor·r.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ThroughExp(in Instruction step, Blocks r, Blocks dr, Blocks da)
    {
        var factor = new Vector<double>(step.Factor);
        int count = step.BlockCount;
        for (int i = 0; i < count; i++)
        {
            da[i] += factor * r[i] * dr[i];
        }
    }

    /// <summary>With r = ln(a + shift), ∂r/∂a = 1/(a + shift).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ThroughLog(in Instruction step, Blocks a, Blocks dr, Blocks da)
    {
        var shift = new Vector<double>(step.Shift);
        for (int i = 0; i < step.BlockCount; i++)
        {
            da[i] += dr[i] / Blocks.PadWithOnes(a[i] + shift, i, in step);
        }
    }

    /// <summary>With r = max(0, a), ∂r/∂a is 1 where a is above 0, and 0 elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ThroughPositivePart(int count, Blocks a, Blocks dr, Blocks da)
    {
        for (int i = 0; i < count; i++)
        {
            Vector<long> isPositive = Vector.GreaterThan(a[i], Vector<double>.Zero);
            da[i] += Vector.ConditionalSelect(isPositive, dr[i], Vector<double>.Zero);
        }
    }
}
