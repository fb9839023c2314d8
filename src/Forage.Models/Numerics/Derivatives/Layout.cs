namespace Forage.Models.Numerics.Derivatives;

/// <summary>
/// Lays a table out in one variable, row after row. Every row starts on a block, so that it can be used as a variable
/// of its own without a copy. The padding between the rows is known only here.
/// </summary>
internal sealed class Layout(int rows, int columns)
{
    private readonly int stride = Blocks.Padded(columns);

    /// <summary>The length of a variable that holds the table. <see cref="Tape.Stack"/> makes one from rows.</summary>
    public int Length => rows * stride;

    public int Position(int row, int column) => (row * stride) + column;

    public Variable Row(Variable table, int row) =>
        new(table.Tape, table.Offset + (Position(row, 0) / Blocks.Width), columns);

    /// <summary>A table of constants, given the value for each row and column.</summary>
    public double[] Fill(Func<int, int, double> value) => Fill(value, padding: 0);

    /// <summary>A table of elements of a variable, given the position in it for each row and column.</summary>
    public Variable Pick(Variable source, Func<int, int, int> position) =>
        source.Pick(Fill(position, padding: Variable.Nowhere));

    private T[] Fill<T>(Func<int, int, T> value, T padding)
    {
        var table = new T[Length];
        Array.Fill(table, padding);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                table[Position(row, column)] = value(row, column);
            }
        }

        return table;
    }
}
