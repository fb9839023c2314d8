namespace Forage.Models.Numerics.Derivatives;

/// <summary>What an <see cref="Instruction"/> computes from its operands a and b.</summary>
internal enum Operation
{
    /// <summary>a + b.</summary>
    Add,

    /// <summary>a − b.</summary>
    Subtract,

    /// <summary>a·b.</summary>
    Multiply,

    /// <summary>a ÷ b.</summary>
    Divide,

    /// <summary>factor·a + shift.</summary>
    Affine,

    /// <summary>e^(factor·a).</summary>
    Exp,

    /// <summary>ln(a + shift).</summary>
    Log,

    /// <summary>max(0, a).</summary>
    PositivePart,

    /// <summary>A constant matrix times a.</summary>
    Map,

    /// <summary>The transpose of a constant matrix times a.</summary>
    MapTransposed,
}

/// <summary>One recorded operation. Offsets are in blocks, and below 0 for a constant.</summary>
/// <param name="Operation">What it computes.</param>
/// <param name="Result">The offset of the result.</param>
/// <param name="Length">How many numbers the result has.</param>
/// <param name="A">The offset of the first operand.</param>
/// <param name="B">The offset of the second operand; that of the first if there is only one.</param>
/// <param name="Factor">A constant factor, where the operation takes one.</param>
/// <param name="Shift">A constant addend, where the operation takes one.</param>
/// <param name="Map">The matrix, where the operation takes one.</param>
internal readonly record struct Instruction(
    Operation Operation,
    int Result,
    int Length,
    int A,
    int B,
    double Factor = 1,
    double Shift = 0,
    LinearMap? Map = null
)
{
    /// <summary>How many blocks the result takes.</summary>
    public int BlockCount { get; } = Blocks.Needed(Length);
}
