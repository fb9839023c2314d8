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

    /// <summary>The merged cells of a sheet. Only the first cell of each holds its value.</summary>
    public IReadOnlyList<CellRange> Merges { get; init; } = [];

    /// <summary>The titles just above the range that was cut out.</summary>
    public IReadOnlyList<GridRow> Captions { get; init; } = [];

    /// <summary>The end of a message about a row with too many cells: its likely cause, if there is one.</summary>
    public string SplitNumberHint => Separator == ',' ? "; a comma inside a number splits it in two" : "";

    /// <summary>The cells inside a range, which keep their places.</summary>
    public Grid Within(CellRange cells)
    {
        List<GridRow> rows = [];
        foreach (GridRow row in Rows.Where(row => cells.Lines.Contains(row.Line)))
        {
            GridRow part = row.Within(cells.Columns);
            if (part.Filled > 0)
            {
                rows.Add(part);
            }
        }

        const int LinesOfCaption = 2;
        IEnumerable<GridRow> captions = Rows.Where(row =>
                row.Line < cells.Lines.First && row.Line >= cells.Lines.First - LinesOfCaption
            )
            .Select(row => row.Within(cells.Columns))
            .Where(row => row.Filled > 0 && !row.FilledColumns.Any(row.HoldsData));
        return this with { Rows = rows, Captions = [.. captions] };
    }

    /// <summary>Copies each merged cell in some columns into the other rows that it covers.</summary>
    public void FillMergedCells(GridRow[] rows, IReadOnlyCollection<int> columns)
    {
        int[] lines = Array.ConvertAll(rows, row => row.Line);
        foreach (CellRange merge in Merges.Where(merge => columns.Contains(merge.Columns.First)))
        {
            int top = Array.BinarySearch(lines, merge.Lines.First);
            for (int i = top + 1; top >= 0 && i < rows.Length && lines[i] <= merge.Lines.Last; i++)
            {
                rows[i] = rows[i].WithCellOf(rows[top], merge.Columns.First);
            }
        }
    }

    public CellAddress CellOf(GridRow row, int column) => new(Sheet, column, row.Line);

    public Place PlaceOf(GridRow row) => new(File, row.Line);
}
