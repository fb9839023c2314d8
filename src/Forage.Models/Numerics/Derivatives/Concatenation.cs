namespace Forage.Models.Numerics.Derivatives;

/// <summary>Gathers variables of any lengths into one, and tells where each of them starts in it.</summary>
internal sealed class Concatenation(Tape tape)
{
    private readonly List<Variable> parts = [];
    private int length;

    /// <summary>Appends a part, and returns the position that its first element will have.</summary>
    public int Add(Variable part)
    {
        int start = length;
        parts.Add(part);
        length += Blocks.Padded(part.Length);
        return start;
    }

    public Variable Join() => tape.Stack(parts);
}
