using System.Numerics;

namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// A vector of numbers on a tape. Arithmetic on it works element by element, and is recorded rather than done.
/// </summary>
/// <param name="Tape">The tape.</param>
/// <param name="Offset">Where it lies, in machine vectors; below 0 for a constant.</param>
/// <param name="Length">How many numbers it has.</param>
internal readonly record struct Variable(Tape Tape, int Offset, int Length)
{
    public int Blocks => Tape.Padded(Length) / Vector<double>.Count;

    public static Variable operator +(Variable a, Variable b) => a.Tape.Record(Operation.Add, a, b);

    public static Variable operator -(Variable a, Variable b) => a.Tape.Record(Operation.Subtract, a, b);

    public static Variable operator *(Variable a, Variable b) => a.Tape.Record(Operation.Multiply, a, b);

    public static Variable operator /(Variable a, Variable b) => a.Tape.Record(Operation.Divide, a, b);

    public static Variable operator +(Variable a, double[] b) => a + a.Tape.Constant(b);

    public static Variable operator *(Variable a, double[] b) => a * a.Tape.Constant(b);

    public static Variable operator *(double a, Variable b) => b.Tape.Record(Operation.Scale, b, b, a);

    public static Variable operator +(Variable a, double b) => a.Tape.Record(Operation.Scale, a, a, 1, b);

    public static Variable operator -(double a, Variable b) => b.Tape.Record(Operation.Scale, b, b, -1, a);

    public static Variable operator /(double a, Variable b) => b.Tape.Constant([.. Enumerable.Repeat(a, b.Length)]) / b;

    /// <summary>e^(factor·x).</summary>
    public Variable Exp(double factor = 1) => Tape.Record(Operation.Exp, this, this, factor);

    /// <summary>ln(x + shift).</summary>
    public Variable Log(double shift = 0) => Tape.Record(Operation.Log, this, this, 1, shift);

    public Variable Squared() => this * this;

    /// <summary>max(0, x).</summary>
    public Variable PositivePart() => Tape.Record(Operation.PositivePart, this, this);

    /// <summary>
    /// One of the parts that <see cref="Tape.Stack"/> joined, or could have. Its start and length are padded ones.
    /// </summary>
    public Variable Part(int start, int length) => new(Tape, Offset + (start / Vector<double>.Count), length);

    /// <summary>The vector whose elements are sums of weighted elements of this one.</summary>
    public Variable Map(int rows, IEnumerable<Term> terms) => new LinearMap(rows, Length, terms).Of(this);

    /// <summary>The elements at some positions; 0 for a position of −1.</summary>
    public Variable Pick(IReadOnlyList<int> positions) =>
        Map(
            positions.Count,
            positions.Select((position, row) => new Term(row, position)).Where(term => term.Column >= 0)
        );
}

/// <summary>One entry of a matrix.</summary>
internal readonly record struct Term(int Row, int Column, double Weight = 1);

internal enum Operation
{
    Add,
    Subtract,
    Multiply,
    Divide,
    Scale,
    Exp,
    Log,
    PositivePart,
    Map,
    MapTransposed,
}

/// <summary>
/// One recorded operation: Result = f(A, B), with a factor and a shift or a matrix where it takes them.
/// </summary>
internal readonly record struct Instruction(
    Operation Operation,
    int Result,
    int Blocks,
    int Length,
    int A,
    int B,
    double Factor,
    double Shift,
    LinearMap? Map
);

/// <summary>
/// Reverse-mode differentiation of whole vectors. A model is written once, as arithmetic on variables; the record is
/// then played forwards for values and backwards for exact gradients, with vector instructions.
/// </summary>
internal sealed class Tape
{
    private readonly List<(Instruction Instruction, Variable[] Reads)> dependencies = [];
    private readonly List<(int Offset, double[] Values)> constants = [];

    public Tape(int inputs) => Input = Allocate(inputs);

    public Variable Input { get; }

    public int VariableBlocks { get; private set; }

    public int ConstantBlocks { get; private set; }

    public IReadOnlyList<(int Offset, double[] Values)> Constants => constants;

    /// <summary>A length rounded up to whole machine vectors.</summary>
    public static int Padded(int length) =>
        (length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;

    public Variable Constant(double[] values)
    {
        ConstantBlocks += Padded(values.Length) / Vector<double>.Count;
        constants.Add((-ConstantBlocks, values));
        return new(this, -ConstantBlocks, values.Length);
    }

    /// <summary>Some variables one after another, each padded.</summary>
    public Variable Stack(IReadOnlyList<Variable> parts)
    {
        Variable whole = Allocate(parts.Sum(part => Padded(part.Length)));
        int offset = whole.Offset;
        foreach (Variable part in parts)
        {
            Add(new(Operation.Scale, offset, part.Blocks, part.Length, part.Offset, part.Offset, 1, 0, null), part);
            offset += part.Blocks;
        }

        return whole;
    }

    public Variable Record(Operation operation, Variable a, Variable b, double factor = 1, double shift = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Length, a.Length);
        Variable result = Allocate(a.Length);
        Add(new(operation, result.Offset, result.Blocks, result.Length, a.Offset, b.Offset, factor, shift, null), a, b);
        return result;
    }

    public Variable Record(LinearMap map, bool transposed, Variable x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, transposed ? map.Rows : map.Columns);
        Variable result = Allocate(transposed ? map.Columns : map.Rows);
        Add(
            new(
                transposed ? Operation.MapTransposed : Operation.Map,
                result.Offset,
                result.Blocks,
                result.Length,
                x.Offset,
                x.Offset,
                1,
                0,
                map
            ),
            x
        );
        return result;
    }

    /// <summary>The instructions on which some variables depend, in order.</summary>
    public Instruction[] Needed(params Variable[] outputs)
    {
        bool[] needed = new bool[VariableBlocks];
        void Mark(Variable variable) =>
            needed.AsSpan(Math.Max(0, variable.Offset), variable.Offset < 0 ? 0 : variable.Blocks).Fill(true);
        Array.ForEach(outputs, Mark);
        var kept = new Stack<Instruction>();
        for (int i = dependencies.Count - 1; i >= 0; i--)
        {
            (Instruction instruction, Variable[] reads) = dependencies[i];
            if (needed.AsSpan(instruction.Result, instruction.Blocks).Contains(true))
            {
                kept.Push(instruction);
                Array.ForEach(reads, Mark);
            }
        }

        return [.. kept];
    }

    private void Add(Instruction instruction, params Variable[] reads) => dependencies.Add((instruction, reads));

    private Variable Allocate(int length)
    {
        var variable = new Variable(this, VariableBlocks, length);
        VariableBlocks += variable.Blocks;
        return variable;
    }
}
