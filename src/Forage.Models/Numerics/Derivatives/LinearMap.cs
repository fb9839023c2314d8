using System.Numerics;
using System.Runtime.CompilerServices;

namespace Forage.Models.Numerics.Derivatives;

/// <summary>One entry of a matrix. Entries in the same place add up.</summary>
internal readonly record struct Term(int Row, int Column, double Weight = 1);

/// <summary>
/// A constant sparse matrix, cut into pieces one block long. The pieces run along its diagonals, its columns or its
/// rows, whichever takes fewest, so that sums, copies and dense parts all use vector instructions.
/// </summary>
internal sealed class LinearMap
{
    private readonly MatrixPiece[] diagonalPieces = [];

    /// <summary>The pieces along the rows, or else those down the columns.</summary>
    private readonly MatrixPiece[] straightPieces;
    private readonly bool runsAlongRows;

    public LinearMap(int rows, int columns, IEnumerable<Term> terms)
    {
        Rows = rows;
        Columns = columns;
        Term[] entries = [.. terms.Where(term => term.Weight != 0)];
        if (!Array.TrueForAll(entries, IsInside))
        {
            throw new ArgumentOutOfRangeException(nameof(terms));
        }

        Term[] onDiagonals = Array.FindAll(entries, FitsDiagonalPiece);
        Term[] offDiagonals = Array.FindAll(entries, term => !FitsDiagonalPiece(term));
        int byDiagonals = MatrixPiece.Count(onDiagonals, PieceDirection.Diagonal) + offDiagonals.Length;
        int byColumns = MatrixPiece.Count(entries, PieceDirection.DownColumn);
        int byRows = MatrixPiece.Count(entries, PieceDirection.AlongRow);
        if (byDiagonals < Math.Min(byColumns, byRows))
        {
            diagonalPieces = MatrixPiece.Cut(onDiagonals, PieceDirection.Diagonal);
            straightPieces = MatrixPiece.Cut(offDiagonals, PieceDirection.DownColumn);
        }
        else if (byRows < byColumns)
        {
            runsAlongRows = true;
            straightPieces = MatrixPiece.Cut(entries, PieceDirection.AlongRow);
        }
        else
        {
            straightPieces = MatrixPiece.Cut(entries, PieceDirection.DownColumn);
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Records A·x.</summary>
    public Variable Of(Variable x) => x.Tape.Record(this, transposed: false, x);

    /// <summary>Records Aᵀ·x.</summary>
    public Variable TransposedOf(Variable x) => x.Tape.Record(this, transposed: true, x);

    /// <summary>Adds A·x, or Aᵀ·x, to y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(bool transposed, Blocks x, Blocks y)
    {
        if (transposed)
        {
            AddTransposedDiagonals(x, y);
        }
        else
        {
            AddDiagonals(x, y);
        }

        // The rows of A are the columns of its transpose.
        bool runsDownColumns = transposed == runsAlongRows;
        if (runsDownColumns)
        {
            AddColumns(x, y);
        }
        else
        {
            AddRows(x, y);
        }
    }

    /// <summary>Each piece weights a run of x, and adds it to a block of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddDiagonals(Blocks x, Blocks y)
    {
        foreach (ref readonly MatrixPiece piece in diagonalPieces.AsSpan())
        {
            y[piece.Block] += piece.Weights * Vector.LoadUnsafe(ref x.Element(piece.Element));
        }
    }

    /// <summary>Each piece weights a block of x, and adds it to a run of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddTransposedDiagonals(Blocks x, Blocks y)
    {
        foreach (ref readonly MatrixPiece piece in diagonalPieces.AsSpan())
        {
            ref double run = ref y.Element(piece.Element);
            Vector<double> sum = Vector.LoadUnsafe(ref run) + (piece.Weights * x[piece.Block]);
            sum.StoreUnsafe(ref run);
        }
    }

    /// <summary>Each piece spreads one element of x over a block of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddColumns(Blocks x, Blocks y)
    {
        foreach (ref readonly MatrixPiece piece in straightPieces.AsSpan())
        {
            y[piece.Block] += piece.Weights * x.Element(piece.Element);
        }
    }

    /// <summary>The pieces of a row sum weighted blocks of x into one element of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRows(Blocks x, Blocks y)
    {
        Vector<double> sum = Vector<double>.Zero;
        foreach (ref readonly MatrixPiece piece in straightPieces.AsSpan())
        {
            sum += piece.Weights * x[piece.Block];
            if (piece.IsLastOfElement)
            {
                y.Element(piece.Element) += Vector.Sum(sum);
                sum = Vector<double>.Zero;
            }
        }
    }

    private bool IsInside(Term term) => term.Row >= 0 && term.Row < Rows && term.Column >= 0 && term.Column < Columns;

    /// <summary>A diagonal piece must not reach outside the vector that it reads.</summary>
    private bool FitsDiagonalPiece(Term term)
    {
        int firstColumn = MatrixPiece.FirstColumnOfDiagonal(term);
        return firstColumn >= 0 && firstColumn + Blocks.Width <= Blocks.Padded(Columns);
    }
}
