namespace Forage.Data.Tables;

/// <summary>
/// R's write.table puts a name before each row, but no heading above the names, so that its headings are one too few.
/// A row that has slipped looks much the same, so the headings are moved only if the cells show that they should be.
/// </summary>
internal static class RowNames
{
    /// <summary>The headings, moved one column to the right if the rows have names.</summary>
    public static GridRow Align(Grid grid, int headerRow)
    {
        GridRow header = grid.Rows[headerRow];
        if (grid.Sheet is not null || header[0].Length == 0)
        {
            return header;
        }

        GridRow[] body = [.. grid.Rows.Skip(headerRow + 1).Where(HoldsNumbers)];
        bool areAllLonger =
            body.Length > 0 && Array.TrueForAll(body, row => row.Cells.Length == header.Cells.Length + 1);
        bool hasNames = areAllLonger && StartWithNames(header, body, grid.Separator);
        return hasNames ? new GridRow(header.Line, ["", .. header.Cells]) : header;
    }

    /// <summary>Whether a column holds 1, 2, 3 and so on.</summary>
    public static bool CountsRows(IEnumerable<GridRow> rows, int column) =>
        rows.Select((row, i) => row.LabelAt(column) == new Label(i + 1, IsPlus: false, NamedDimension: null))
            .All(isInTurn => isInTurn);

    private static bool HoldsNumbers(GridRow row) => row.FilledColumns.Any(row.HoldsData) && row.Filled > 1;

    private static bool StartWithNames(GridRow header, GridRow[] body, char separator)
    {
        bool HoldsYears(int column) => Array.TrueForAll(body, row => Labels.IsLikelyYear(row.LabelAt(column)));

        bool isMatrix = Array.TrueForAll(header.Cells, cell =>
            Labels.Parse(cell) is not null || Labels.IsPlusWord(cell)
        );
        if (isMatrix)
        {
            return Array.Exists(body, row => row.Cells[^1].Length > 0);
        }

        int yearColumn = Array.FindIndex(header.Cells, cell => Labels.DimensionOf(cell) == Dimension.Year);
        if (yearColumn >= 0)
        {
            return HoldsYears(yearColumn + 1) && !HoldsYears(yearColumn);
        }

        // Among commas, a decimal comma would make each row one cell longer too.
        bool hasOwnLabels = Labels.DimensionOf(header[0]) is not null;
        bool labelsFollow =
            body.DistinctBy(row => row[1]).Count() > 1 && Array.TrueForAll(body, row => row.LabelAt(1) is not null);
        bool endsFilled = Array.TrueForAll(body, row => row.Cells[^1].Length > 0);
        return separator != ',' && endsFilled && CountsRows(body, column: 0) && (!hasOwnLabels || labelsFollow);
    }
}
