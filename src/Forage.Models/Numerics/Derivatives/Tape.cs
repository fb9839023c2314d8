namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// Reverse-mode differentiation of whole vectors. A model is written once, as arithmetic on variables. A
/// <see cref="Playback"/> then plays the record forwards for values and backwards for exact gradients.
/// </summary>
/// <remarks>In memory, variables lie upwards from offset 0, the input first, and constants downwards from it.</remarks>
internal sealed class Tape
{
    private readonly List<Entry> entries = [];
    private readonly List<ConstantValues> constants = [];

    public Tape(int inputs)
    {
        Input = Allocate(inputs);
        Fusion = new Fusion(this);
    }

    /// <summary>The numbers by which derivatives are taken.</summary>
    public Variable Input { get; }

    public Fusion Fusion { get; }

    public int VariableBlocks { get; private set; }

    public int ConstantBlocks { get; private set; }

    public IReadOnlyList<ConstantValues> Constants => constants;

    public Variable Constant(double[] values)
    {
        ConstantBlocks += Blocks.Needed(values.Length);
        var constant = new Variable(this, -ConstantBlocks, values.Length);
        constants.Add(new ConstantValues(constant, values));
        return constant;
    }

    /// <summary>A constant whose elements are all the same.</summary>
    public Variable Constant(double value, int length)
    {
        double[] values = new double[length];
        Array.Fill(values, value);
        return Constant(values);
    }

    /// <summary>
    /// Numbers that are set on the playback before each play, and that have no place in the gradient.
    /// </summary>
    public Variable Placeholder(int length) => Allocate(length);

    /// <summary>
    /// Some variables one after another. A <see cref="Layout"/> or a <see cref="Concatenation"/> tells where their
    /// elements then are.
    /// </summary>
    public Variable Stack(IEnumerable<Variable> variables)
    {
        Variable[] parts = [.. variables];
        Variable whole = Allocate(parts.Sum(part => Blocks.Padded(part.Length)));
        int offset = whole.Offset;
        foreach (Variable part in parts)
        {
            var copy = new Instruction(Operation.Affine, offset, part.Length, A: part.Offset, B: part.Offset);
            entries.Add(new Entry(copy, part, part));
            offset += copy.BlockCount;
        }

        return whole;
    }

    /// <summary>Records an operation on two variables of the same length.</summary>
    public Variable Record(Operation operation, Variable a, Variable b)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Length, a.Length);
        Variable result = Allocate(a.Length);
        var step = new Instruction(operation, result.Offset, result.Length, a.Offset, b.Offset);
        entries.Add(new Entry(step, a, b));
        return result;
    }

    /// <summary>Records an operation on one variable.</summary>
    public Variable Record(Operation operation, Variable x, double factor = 1, double shift = 0)
    {
        Variable result = Allocate(x.Length);
        var step = new Instruction(operation, result.Offset, result.Length, A: x.Offset, B: x.Offset, factor, shift);
        entries.Add(new Entry(step, x, x));
        return result;
    }

    /// <summary>Records the product of a matrix, or of its transpose, and a variable.</summary>
    public Variable Record(LinearMap map, bool transposed, Variable x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, transposed ? map.Rows : map.Columns);
        Variable result = Allocate(transposed ? map.Columns : map.Rows);
        Operation operation = transposed ? Operation.MapTransposed : Operation.Map;
        var step = new Instruction(operation, result.Offset, result.Length, A: x.Offset, B: x.Offset, Map: map);
        entries.Add(new Entry(step, x, x));
        return result;
    }

    /// <summary>Every instruction, in order.</summary>
    public Instruction[] Everything() => [.. entries.Select(entry => entry.Step)];

    /// <summary>The instructions on which some variables depend, in order.</summary>
    public Instruction[] Needed(params Variable[] outputs)
    {
        bool[] isNeeded = new bool[VariableBlocks];
        foreach (Variable output in outputs)
        {
            MarkBlocks(isNeeded, output);
        }

        List<Instruction> program = [];
        for (int i = entries.Count - 1; i >= 0; i--)
        {
            Entry entry = entries[i];
            if (isNeeded.AsSpan(entry.Step.Result, entry.Step.BlockCount).Contains(true))
            {
                program.Add(entry.Step);
                MarkBlocks(isNeeded, entry.A);
                MarkBlocks(isNeeded, entry.B);
            }
        }

        program.Reverse();
        return [.. program];
    }

    private static void MarkBlocks(bool[] isNeeded, Variable variable)
    {
        bool isConstant = variable.Offset < 0;
        if (!isConstant)
        {
            isNeeded.AsSpan(variable.Offset, Blocks.Needed(variable.Length)).Fill(true);
        }
    }

    private Variable Allocate(int length)
    {
        var variable = new Variable(this, VariableBlocks, length);
        VariableBlocks += Blocks.Needed(length);
        return variable;
    }

    /// <summary>A constant, with the numbers that a playback puts in its place.</summary>
    public readonly record struct ConstantValues(Variable Constant, double[] Values);

    /// <summary>An instruction, with the variables that it reads.</summary>
    private readonly record struct Entry(Instruction Step, Variable A, Variable B);
}
