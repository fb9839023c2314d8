using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>One row of a file, with its cells trimmed. <c>Line</c> counts from 1.</summary>
internal sealed record GridRow(int Line, string[] Cells)
{
    /// <summary>How many of its cells hold anything.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The first column that holds anything. Every row of a grid has one.</summary>
    public int FirstFilledColumn => Array.FindIndex(Cells, cell => cell.Length > 0);

    /// <summary>The text of a cell; empty beyond the end of the row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>The row with only some columns. Those before them are blanked, so that none changes place.</summary>
    public GridRow Within(InclusiveRange columns)
    {
        string[] cells = new string[Math.Min(Cells.Length, columns.Last + 1)];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = column < columns.First ? "" : Cells[column];
        }

        return new GridRow(Line, cells);
    }
}
