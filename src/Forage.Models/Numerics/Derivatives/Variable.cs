namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// A vector of numbers on a tape. Arithmetic on it works element by element, and is recorded rather than done.
/// <see cref="TapeMath"/> has the functions of it.
/// </summary>
/// <param name="Tape">The tape.</param>
/// <param name="Offset">Where it lies in the tape's memory, in blocks; below 0 for a constant.</param>
/// <param name="Length">How many numbers it has.</param>
internal readonly record struct Variable(Tape Tape, int Offset, int Length)
{
    /// <summary>The position that <see cref="Pick"/> reads as the number 0.</summary>
    public const int Nowhere = -1;

    public static Variable operator +(Variable a, Variable b) => a.Tape.Record(Operation.Add, a, b);

    public static Variable operator +(Variable a, double[] b) => a + a.Tape.Constant(b);

    public static Variable operator +(Variable a, double b) => a.Tape.Fusion.Offset(a, b);

    public static Variable operator +(double a, Variable b) => b + a;

    public static Variable operator -(Variable a) => -1 * a;

    public static Variable operator -(Variable a, Variable b) => a.Tape.Record(Operation.Subtract, a, b);

    public static Variable operator -(Variable a, double[] b) => a - a.Tape.Constant(b);

    public static Variable operator -(double[] a, Variable b) => b.Tape.Constant(a) - b;

    public static Variable operator -(Variable a, double b) => a + -b;

    public static Variable operator -(double a, Variable b) => b.Tape.Record(Operation.Affine, b, factor: -1, shift: a);

    public static Variable operator *(Variable a, Variable b) => a.Tape.Record(Operation.Multiply, a, b);

    public static Variable operator *(Variable a, double[] b) => a * a.Tape.Constant(b);

    public static Variable operator *(double a, Variable b) => b.Tape.Fusion.Scale(b, a);

    public static Variable operator *(Variable a, double b) => b * a;

    public static Variable operator /(Variable a, Variable b) => a.Tape.Fusion.Divide(a, b);

    public static Variable operator /(Variable a, double b) => a.Tape.Fusion.Divide(a, b);

    public static Variable operator /(double a, Variable b) => b.Tape.Constant(a, b.Length) / b;

    /// <summary>The vector whose elements are sums of weighted elements of this one.</summary>
    public Variable Map(int rows, IEnumerable<Term> terms) => new LinearMap(rows, Length, terms).Of(this);

    /// <summary>The elements at some positions, and 0 for <see cref="Nowhere"/>.</summary>
    public Variable Pick(IEnumerable<int> positions)
    {
        List<Term> terms = [];
        int row = 0;
        foreach (int position in positions)
        {
            if (position != Nowhere)
            {
                terms.Add(new Term(row, position));
            }

            row++;
        }

        return Map(rows: row, terms);
    }

    /// <summary>The element at one position, several times over.</summary>
    public Variable Repeat(int position, int count) => Pick(Enumerable.Repeat(position, count));

    /// <summary>One number: the sum of the elements at some positions.</summary>
    public Variable Sum(IEnumerable<int> positions) => Map(rows: 1, positions.Select(column => new Term(0, column)));
}
