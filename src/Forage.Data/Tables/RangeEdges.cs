using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Finds where a table goes on beyond the range that is read of it, as when a year has been added.</summary>
internal sealed class RangeEdges(Grid whole, CellRange range)
{
    private readonly GridRow[] inside = [.. whole.Rows.Where(row => range.Lines.Contains(row.Line))];

    /// <summary>The first cell left out on each side that has one, with the words for that side.</summary>
    public IEnumerable<(string Side, CellAddress Cell)> Find()
    {
        (string Side, CellAddress? Cell)[] sides =
        [
            ("above", Above()),
            ("below", Below()),
            ("to the left of", Beside(range.Columns.First - 1)),
            ("to the right of", Beside(range.Columns.Last + 1)),
        ];
        return sides.Where(side => side.Cell is not null).Select(side => (side.Side, side.Cell!.Value));
    }

    private static bool NamesDimension(GridRow row) =>
        Array.Exists(row.Cells, cell => Labels.DimensionOf(cell) is not null);

    /// <summary>Above a row that names its dimensions there can only be a title or another table.</summary>
    private CellAddress? Above()
    {
        GridRow? row = whole.Rows.FirstOrDefault(row => row.Line == range.Lines.First - 1);
        bool startsWithHeadings = inside.Length > 0 && NamesDimension(inside[0].Within(range.Columns));
        if (row is null || (startsWithHeadings && !ContinuesLabels(row, inside.ElementAtOrDefault(1))))
        {
            return null;
        }

        return FirstNumber(row);
    }

    /// <summary>After blank lines, only a row with the next year or age belongs to the table.</summary>
    private CellAddress? Below()
    {
        GridRow? row = whole.Rows.FirstOrDefault(row =>
            row.Line > range.Lines.Last && row.Within(range.Columns).Filled > 0 && !IsTotal(row)
        );
        if (row is null || NamesDimension(row.Within(range.Columns)))
        {
            return null;
        }

        GridRow? last = inside.LastOrDefault(candidate => candidate.Within(range.Columns).Filled > 0);
        bool adjoins = row.Line == last?.Line + 1;
        return adjoins || ContinuesLabels(row, last) ? FirstNumber(row) : null;
    }

    private bool IsTotal(GridRow row)
    {
        GridRow part = row.Within(range.Columns);
        return Labels.IsTotal(part[part.FirstFilledColumn]);
    }

    private bool ContinuesLabels(GridRow row, GridRow? neighbour)
    {
        int column = row.Within(range.Columns).FirstFilledColumn;
        int? step = row.LabelAt(column)?.Number - neighbour?.LabelAt(column)?.Number;
        return step is 1 or -1;
    }

    private CellAddress? FirstNumber(GridRow row)
    {
        GridRow part = row.Within(range.Columns);
        if (IsTotal(row) || part.Filled < Math.Min(2, range.Columns.Count))
        {
            return null;
        }

        int[] columns = [.. part.FilledColumns.Where(part.HoldsData)];
        return columns.Length > 0 ? whole.CellOf(row, columns[0]) : null;
    }

    /// <summary>Totals, remarks, row numbers and the first column of the next table are left out with reason.</summary>
    private CellAddress? Beside(int column)
    {
        GridRow[] filled = Array.FindAll(inside, row => row[column].Length > 0);
        if (filled.Length == 0)
        {
            return null;
        }

        string heading = filled[0][column];
        bool startsNextTable = column > range.Columns.Last && Labels.DimensionOf(heading) is not null;
        if (
            Labels.IsTotal(heading)
            || Labels.IsRemark(heading)
            || startsNextTable
            || RowNames.CountsRows(filled, column)
        )
        {
            return null;
        }

        GridRow? first = Array.Find(filled, row => row.HoldsData(column));
        return first is null ? null : whole.CellOf(first, column);
    }
}
