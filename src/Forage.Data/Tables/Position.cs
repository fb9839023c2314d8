namespace Forage.Data.Tables;

/// <summary>
/// The labels of a number along up to three dimensions, in the order of the request; 0 where it does not vary.
/// </summary>
internal readonly record struct Position(int A = 0, int B = 0, int C = 0)
{
    /// <summary>The most dimensions that a quantity can have.</summary>
    public const int Axes = 3;

    public int this[int axis] =>
        axis switch
        {
            0 => A,
            1 => B,
            _ => C,
        };

    public Position With(int axis, int label) =>
        axis switch
        {
            0 => new Position(label, B, C),
            1 => new Position(A, label, C),
            _ => new Position(A, B, label),
        };
}
