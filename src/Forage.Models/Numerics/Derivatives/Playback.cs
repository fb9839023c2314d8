using System.Numerics;
using System.Runtime.InteropServices;

namespace Forage.Models.Numerics.Derivatives;

/// <summary>The working memory in which one thread plays a finished tape.</summary>
internal sealed class Playback
{
    /// <summary>One block beyond the last gives an empty variable at the end of the tape a place to start.</summary>
    private const int SpareBlocks = 1;

    private readonly Tape tape;
    private readonly Vector<double>[] values;

    /// <summary>The derivatives of the output by every variable. They are made on the first play backwards.</summary>
    private Vector<double>[]? adjoints;

    public Playback(Tape tape)
    {
        this.tape = tape;
        values = new Vector<double>[tape.ConstantBlocks + tape.VariableBlocks + SpareBlocks];
        foreach ((Variable constant, double[] numbers) in tape.Constants)
        {
            numbers.CopyTo(this[constant]);
        }
    }

    private Blocks Origin => new(ref values[tape.ConstantBlocks]);

    /// <summary>A variable's values after the last play. Those of a placeholder are set here.</summary>
    public Span<double> this[Variable variable] =>
        Numbers(values, tape.ConstantBlocks + variable.Offset, variable.Length);

    /// <summary>Computes the results of some instructions from the tape's input.</summary>
    public void Forward(Instruction[] program, ReadOnlySpan<double> input)
    {
        input.CopyTo(this[tape.Input]);
        ForwardPass.Run(program, Origin);
    }

    /// <summary>After playing forwards: the derivatives of the sum of a variable's elements by the input.</summary>
    public void Backward(Instruction[] program, Variable output, Span<double> gradient)
    {
        adjoints ??= new Vector<double>[tape.VariableBlocks + SpareBlocks];
        adjoints.AsSpan(0, BlocksReached(program)).Clear();
        Numbers(adjoints, output.Offset, output.Length).Fill(1);
        ReversePass.Run(program, Origin, new Blocks(ref adjoints[0]));
        Numbers(adjoints, tape.Input.Offset, tape.Input.Length).CopyTo(gradient);
    }

    private static Span<double> Numbers(Vector<double>[] memory, int offset, int length) =>
        MemoryMarshal.Cast<Vector<double>, double>(memory.AsSpan(offset))[..length];

    /// <summary>A program touches nothing beyond its last result, since every result lies after its operands.</summary>
    private int BlocksReached(Instruction[] program)
    {
        if (program.Length == 0)
        {
            return tape.VariableBlocks;
        }

        Instruction last = program[^1];
        return last.Result + last.BlockCount;
    }
}
