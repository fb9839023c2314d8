using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>A text in or around a table that may say what unit its numbers are in.</summary>
internal sealed record UnitStatement(string Text, Place Place, CellAddress Cell)
{
    /// <summary>Whether it may be about other quantities of the table too.</summary>
    public bool IsShared { get; init; }
}

/// <summary>Collects the texts in which people state a table's unit.</summary>
internal static class UnitStatements
{
    /// <summary>
    /// Groups of texts, from those nearest to the numbers to the farthest: their headings, a column of units, the lines
    /// of units, and last the titles and notes. The first group that names any unit speaks for the numbers.
    /// </summary>
    public static UnitStatement[][] Collect(Grid grid, TableLayout layout, GridRow[] dataRows, GridRow[] rowsRead)
    {
        UnitStatement At(GridRow row, int column) => new(row[column], grid.PlaceOf(row), grid.CellOf(row, column));

        GridRow header = layout.Header;
        int[] values = layout.Values.Columns;
        GridRow[] otherRows = [.. grid.Captions, .. layout.Above, .. layout.Body.Except(dataRows)];
        GridRow[] unitLines = Array.FindAll(otherRows, row =>
            row.Line < dataRows[0].Line && row.Line >= header.Line - 1
        );
        IEnumerable<int> unitColumns = header.FilledColumns.Where(column => Labels.IsUnitColumn(header[column]));

        // What stands in another quantity's column is about that quantity, and so may be a title that they share.
        bool IsOfOtherColumn(int column) => layout.NumberColumns.Contains(column) && !values.Contains(column);

        IEnumerable<UnitStatement> Texts(GridRow row) =>
            row
                .FilledColumns.Where(column => !IsOfOtherColumn(column) && !row.HoldsNumber(column))
                .Select(column => At(row, column));

        bool isShared = layout.Values.WideAxis is null && layout.NumberColumns.Count > 1;
        IEnumerable<UnitStatement> titles = otherRows.Append(header).SelectMany(Texts);
        return
        [
            [.. values.Select(column => At(header, column))],
            [
                .. unitColumns.SelectMany(column =>
                    rowsRead.DistinctBy(row => row[column]).Select(row => At(row, column))
                ),
            ],
            [.. unitLines.SelectMany(row => values.Select(column => At(row, column)))],
            [.. titles.Select(title => title with { IsShared = isShared })],
        ];
    }
}
