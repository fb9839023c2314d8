using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// A constant sparse matrix, cut into pieces one machine vector long. The pieces run along its diagonals, its columns
/// or its rows, whichever takes fewest, so that sums, copies and dense blocks all use vector instructions.
/// </summary>
internal sealed class LinearMap
{
    private static readonly int Width = Vector<double>.Count;

    private readonly Piece[] diagonal,
        straight;
    private readonly bool alongRows;

    public LinearMap(int rows, int columns, IEnumerable<Term> terms)
    {
        (Rows, Columns) = (rows, columns);
        Term[] all = [.. terms.Where(term => term.Weight != 0)];
        if (Array.Exists(all, term => (uint)term.Row >= rows || (uint)term.Column >= columns))
        {
            throw new ArgumentOutOfRangeException(nameof(terms));
        }

        // A diagonal piece must not reach outside the vector that it reads.
        bool Fits(Term term) =>
            term.Column - (term.Row % Width) is >= 0 and int start && start + Width <= Tape.Padded(columns);
        static (int, int) DownColumn(Term term) => (term.Column, term.Row / Width);
        static (int, int) AlongRow(Term term) => (term.Row, term.Column / Width);
        static (int, int) AlongDiagonal(Term term) => (term.Column - (term.Row % Width), term.Row / Width);
        (int byColumns, int byRows) = (Count(all, DownColumn), Count(all, AlongRow));
        Term[] inside = Array.FindAll(all, Fits),
            outside = Array.FindAll(all, term => !Fits(term));
        bool byDiagonals = Count(inside, AlongDiagonal) + outside.Length < Math.Min(byColumns, byRows);
        alongRows = !byDiagonals && byRows < byColumns;
        diagonal = byDiagonals ? Cut(inside, AlongDiagonal, term => term.Row % Width) : [];
        straight = alongRows
            ? Cut(all, AlongRow, term => term.Column % Width)
            : Cut(byDiagonals ? outside : all, DownColumn, term => term.Row % Width);
    }

    public int Rows { get; }

    public int Columns { get; }

    public Variable Of(Variable x) => x.Tape.Record(this, transposed: false, x);

    public Variable TransposedOf(Variable x) => x.Tape.Record(this, transposed: true, x);

    /// <summary>Adds A·x, or Aᵀ·x, to y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(bool transposed, ref Vector<double> x, ref Vector<double> y)
    {
        ref double xs = ref Unsafe.As<Vector<double>, double>(ref x),
            ys = ref Unsafe.As<Vector<double>, double>(ref y);
        foreach (ref readonly Piece piece in diagonal.AsSpan())
        {
            if (transposed)
            {
                (
                    Vector.LoadUnsafe(ref ys, (nuint)piece.Element) + (piece.Weights * Unsafe.Add(ref x, piece.Block))
                ).StoreUnsafe(ref ys, (nuint)piece.Element);
            }
            else
            {
                Unsafe.Add(ref y, piece.Block) += piece.Weights * Vector.LoadUnsafe(ref xs, (nuint)piece.Element);
            }
        }

        if (transposed == alongRows)
        {
            foreach (ref readonly Piece piece in straight.AsSpan())
            {
                Unsafe.Add(ref y, piece.Block) += piece.Weights * Unsafe.Add(ref xs, piece.Element);
            }

            return;
        }

        Vector<double> sum = Vector<double>.Zero;
        foreach (ref readonly Piece piece in straight.AsSpan())
        {
            sum += piece.Weights * Unsafe.Add(ref x, piece.Block);
            if (piece.EndsElement)
            {
                Unsafe.Add(ref ys, piece.Element) += Vector.Sum(sum);
                sum = Vector<double>.Zero;
            }
        }
    }

    private static long Key((int Element, int Block) place) => ((long)place.Element << 32) + place.Block;

    private static int Count(Term[] terms, Func<Term, (int, int)> place)
    {
        long[] keys = Array.ConvertAll(terms, term => Key(place(term)));
        Array.Sort(keys);
        int count = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            count += i == 0 || keys[i] != keys[i - 1] ? 1 : 0;
        }

        return count;
    }

    private static Piece[] Cut(Term[] terms, Func<Term, (int, int)> place, Func<Term, int> lane)
    {
        long[] keys = Array.ConvertAll(terms, term => Key(place(term)));
        Array.Sort(keys, terms);
        List<Piece> pieces = [];
        double[] weights = new double[Width];
        for (int i = 0; i < terms.Length; i++)
        {
            weights[lane(terms[i])] += terms[i].Weight;
            if (i + 1 == terms.Length || keys[i + 1] != keys[i])
            {
                pieces.Add(
                    new(
                        new(weights),
                        (int)(keys[i] >> 32),
                        (int)keys[i],
                        i + 1 == terms.Length || keys[i + 1] >> 32 != keys[i] >> 32
                    )
                );
                Array.Clear(weights);
            }
        }

        return [.. pieces];
    }

    /// <summary>
    /// Joins one element on one side of the matrix, or a run of them from there on, to one machine vector on the other.
    /// </summary>
    [StructLayout(LayoutKind.Auto)]
    private readonly record struct Piece(Vector<double> Weights, int Element, int Block, bool EndsElement);
}
