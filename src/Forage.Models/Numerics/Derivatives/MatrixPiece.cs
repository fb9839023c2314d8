using System.Numerics;
using System.Runtime.InteropServices;

namespace Forage.Models.Numerics.Derivatives;

/// <summary>The way in which a <see cref="MatrixPiece"/> runs through its matrix.</summary>
internal enum PieceDirection
{
    /// <summary>It joins one column to a block of rows.</summary>
    DownColumn,

    /// <summary>It joins one row to a block of columns.</summary>
    AlongRow,

    /// <summary>It joins a run of columns to a block of rows, each to each.</summary>
    Diagonal,
}

/// <summary>As many entries of a <see cref="LinearMap"/> as one vector instruction can multiply.</summary>
/// <param name="Weights">The entries, with 0 where the matrix has none.</param>
/// <param name="Element">Its single row or column, or the first column of a diagonal.</param>
/// <param name="Block">Its block on the other side of the matrix.</param>
/// <param name="IsLastOfElement">Whether no later piece has the same element.</param>
[StructLayout(LayoutKind.Auto)]
internal readonly record struct MatrixPiece(Vector<double> Weights, int Element, int Block, bool IsLastOfElement)
{
    /// <summary>A piece's sort key has its block in this many low bits, and its element above them.</summary>
    private const int BlockBits = 32;

    /// <summary>The column in which the diagonal piece through an entry starts.</summary>
    public static int FirstColumnOfDiagonal(Term term) => term.Column - (term.Row % Blocks.Width);

    /// <summary>How many pieces some entries would take.</summary>
    public static int Count(Term[] terms, PieceDirection direction)
    {
        long[] keys = Keys(terms, direction);
        Array.Sort(keys);
        int count = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            if (i == 0 || keys[i] != keys[i - 1])
            {
                count++;
            }
        }

        return count;
    }

    /// <summary>The pieces of some entries, by element and then by block. The entries are sorted in place.</summary>
    public static MatrixPiece[] Cut(Term[] terms, PieceDirection direction)
    {
        long[] keys = Keys(terms, direction);
        Array.Sort(keys, terms);
        List<MatrixPiece> pieces = [];
        double[] weights = new double[Blocks.Width];
        for (int i = 0; i < terms.Length; i++)
        {
            int lane = IndexAlongPiece(terms[i], direction) % Blocks.Width;
            weights[lane] += terms[i].Weight;
            bool isLastTerm = i + 1 == terms.Length;
            if (isLastTerm || keys[i + 1] != keys[i])
            {
                int element = ElementOf(keys[i]);
                bool isLastOfElement = isLastTerm || ElementOf(keys[i + 1]) != element;
                pieces.Add(new MatrixPiece(new Vector<double>(weights), element, BlockOf(keys[i]), isLastOfElement));
                Array.Clear(weights);
            }
        }

        return [.. pieces];
    }

    /// <summary>For each entry, a number that is the same for all the entries of one piece.</summary>
    private static long[] Keys(Term[] terms, PieceDirection direction)
    {
        long[] keys = new long[terms.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            long element = direction switch
            {
                PieceDirection.DownColumn => terms[i].Column,
                PieceDirection.AlongRow => terms[i].Row,
                _ => FirstColumnOfDiagonal(terms[i]),
            };
            int block = IndexAlongPiece(terms[i], direction) / Blocks.Width;
            keys[i] = (element << BlockBits) + block;
        }

        return keys;
    }

    private static int IndexAlongPiece(Term term, PieceDirection direction) =>
        direction == PieceDirection.AlongRow ? term.Column : term.Row;

    private static int ElementOf(long key) => (int)(key >> BlockBits);

    private static int BlockOf(long key) => (int)key;
}
