using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>The rows of a table file that are not blank, before any meaning is given to them.</summary>
/// <param name="File">The file's name in messages.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Separator">What separates the cells; none in a workbook.</param>
internal sealed record Grid(string File, IReadOnlyList<GridRow> Rows, char Separator)
{
    /// <summary>The sheet's name; null for a text file.</summary>
    public string? Sheet { get; init; }

    /// <summary>The end of a message about a row with too many cells: its likely cause, if there is one.</summary>
    public string SplitNumberHint => Separator == ',' ? "; a comma inside a number splits it in two" : "";

    /// <summary>The cells inside a range such as "B3:J24", which keep their places; null if that is no range.</summary>
    public Grid? Within(string range)
    {
        if (CellRange.Parse(range) is not { } cells)
        {
            return null;
        }

        List<GridRow> rows = [];
        foreach (GridRow row in Rows.Where(row => cells.Lines.Contains(row.Line)))
        {
            GridRow part = row.Within(cells.Columns);
            if (part.Filled > 0)
            {
                rows.Add(part);
            }
        }

        return this with
        {
            Rows = rows,
        };
    }

    public CellAddress CellOf(GridRow row, int column) => new(Sheet, column, row.Line);

    public Place PlaceOf(GridRow row) => new(File, row.Line);
}
