using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.Unsafe;

namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// The working memory in which one thread plays a finished tape. The padding of every variable is kept finite, because
/// a matrix multiplies it by zero.
/// </summary>
internal sealed class Playback
{
    private readonly Tape tape;
    private readonly Vector<double>[] values;
    private Vector<double>[]? adjoints;

    public Playback(Tape tape)
    {
        (this.tape, values) = (tape, new Vector<double>[tape.ConstantBlocks + tape.VariableBlocks + 1]);
        foreach ((int offset, double[] constant) in tape.Constants)
        {
            constant.CopyTo(MemoryMarshal.Cast<Vector<double>, double>(values.AsSpan(tape.ConstantBlocks + offset)));
        }
    }

    /// <summary>A variable's values after the last play; the input's may be set.</summary>
    public Span<double> this[Variable variable] =>
        MemoryMarshal.Cast<Vector<double>, double>(values.AsSpan(tape.ConstantBlocks + variable.Offset))[
            ..variable.Length
        ];

    public void Forward(Instruction[] program, ReadOnlySpan<double> input)
    {
        input.CopyTo(this[tape.Input]);
        Forward(program, ref values[tape.ConstantBlocks]);
    }

    /// <summary>After playing forwards: the derivatives of the sum of a variable's elements by the input.</summary>
    public void Backward(Instruction[] program, Variable output, Span<double> gradient)
    {
        adjoints ??= new Vector<double>[tape.VariableBlocks + 1];
        Span<double> all = MemoryMarshal.Cast<Vector<double>, double>(adjoints.AsSpan());
        all.Clear();
        all.Slice(output.Offset * Vector<double>.Count, output.Length).Fill(1);
        Backward(program, ref values[tape.ConstantBlocks], ref adjoints[0]);
        all[..tape.Input.Length].CopyTo(gradient);
    }

    /// <summary>A divisor or the argument of a logarithm, with 1 in its padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Safe(Vector<double> x, int block, in Instruction step) =>
        block + 1 < step.Blocks
            ? x
            : Vector.ConditionalSelect(
                Vector.LessThan(Vector<long>.Indices, new(step.Length - (block * Vector<double>.Count))),
                x,
                Vector<double>.One
            );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward(Instruction[] program, ref Vector<double> memory)
    {
        foreach (ref readonly Instruction step in program.AsSpan())
        {
            ref Vector<double> r = ref Add(ref memory, step.Result),
                a = ref Add(ref memory, step.A),
                b = ref Add(ref memory, step.B);
            int blocks = step.Blocks;
            Vector<double> factor = new(step.Factor),
                shift = new(step.Shift);
            switch (step.Operation)
            {
                case Operation.Add or Operation.Subtract:
                    factor = new(step.Operation == Operation.Add ? 1 : -1);
                    for (int i = 0; i < blocks; i++)
                    {
                        Add(ref r, i) = Add(ref a, i) + (factor * Add(ref b, i));
                    }

                    break;
                case Operation.Multiply:
                    for (int i = 0; i < blocks; i++)
                    {
                        Add(ref r, i) = Add(ref a, i) * Add(ref b, i);
                    }

                    break;
                case Operation.Scale:
                    for (int i = 0; i < blocks; i++)
                    {
                        Add(ref r, i) = (factor * Add(ref a, i)) + shift;
                    }

                    break;
                case Operation.Map or Operation.MapTransposed:
                    MemoryMarshal.CreateSpan(ref r, blocks).Clear();
                    step.Map!.Accumulate(step.Operation == Operation.MapTransposed, ref a, ref r);
                    break;
                default:
                    ForwardNonlinear(in step, ref r, ref a, ref b);
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ForwardNonlinear(
        in Instruction step,
        ref Vector<double> r,
        ref Vector<double> a,
        ref Vector<double> b
    )
    {
        Vector<double> factor = new(step.Factor),
            shift = new(step.Shift);
        for (int i = 0; i < step.Blocks; i++)
        {
            Add(ref r, i) = step.Operation switch
            {
                Operation.Divide => Add(ref a, i) / Safe(Add(ref b, i), i, in step),
                Operation.Exp => Vector.Exp(factor * Safe(Add(ref a, i), i, in step)),
                Operation.Log => Vector.Log(Safe(Add(ref a, i) + shift, i, in step)),
                _ => Vector.Max(Add(ref a, i), Vector<double>.Zero),
            };
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Backward(Instruction[] program, ref Vector<double> memory, ref Vector<double> adjoint)
    {
        for (int k = program.Length - 1; k >= 0; k--)
        {
            ref readonly Instruction step = ref program[k];
            ref Vector<double> dr = ref Add(ref adjoint, step.Result);
            if (step.A >= 0)
            {
                Propagate(in step, first: true, ref memory, ref dr, ref Add(ref adjoint, step.A));
            }

            if (step.B >= 0 && step.Operation <= Operation.Divide)
            {
                Propagate(in step, first: false, ref memory, ref dr, ref Add(ref adjoint, step.B));
            }
        }
    }

    /// <summary>Adds the result's adjoint, times the derivative by one operand, to that operand's adjoint.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Propagate(
        in Instruction step,
        bool first,
        ref Vector<double> memory,
        ref Vector<double> dr,
        ref Vector<double> into
    )
    {
        ref Vector<double> r = ref Add(ref memory, step.Result),
            a = ref Add(ref memory, step.A),
            b = ref Add(ref memory, step.B);
        (int blocks, Vector<double> factor) = (
            step.Blocks,
            new(step.Operation == Operation.Subtract && !first ? -1 : step.Factor)
        );
        switch (step.Operation)
        {
            case Operation.Add or Operation.Subtract or Operation.Scale:
                for (int i = 0; i < blocks; i++)
                {
                    Add(ref into, i) += factor * Add(ref dr, i);
                }

                break;
            case Operation.Multiply or Operation.Exp:
                ref Vector<double> other = ref step.Operation == Operation.Exp ? ref r : ref first ? ref b : ref a;
                for (int i = 0; i < blocks; i++)
                {
                    Add(ref into, i) += factor * Add(ref other, i) * Add(ref dr, i);
                }

                break;
            case Operation.Map or Operation.MapTransposed:
                step.Map!.Accumulate(step.Operation == Operation.Map, ref dr, ref into);
                break;
            default:
                for (int i = 0; i < blocks; i++)
                {
                    Add(ref into, i) += step.Operation switch
                    {
                        Operation.Divide => Add(ref dr, i)
                            / Safe(Add(ref b, i), i, in step)
                            * (first ? Vector<double>.One : -Add(ref r, i)),
                        Operation.Log => Add(ref dr, i)
                            / Safe(Add(ref a, i) + new Vector<double>(step.Shift), i, in step),
                        _ => Vector.ConditionalSelect(
                            Vector.GreaterThan(Add(ref a, i), Vector<double>.Zero),
                            Add(ref dr, i),
                            Vector<double>.Zero
                        ),
                    };
                }

                break;
        }
    }
}
