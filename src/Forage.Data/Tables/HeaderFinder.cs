namespace Forage.Data.Tables;

/// <summary>The headings of a table.</summary>
/// <param name="Row">The position among the grid's rows of their last line.</param>
/// <param name="Cells">The headings, in one row even if they were written in two.</param>
internal sealed record Headings(int Row, GridRow Cells)
{
    /// <summary>A column that holds years although its heading may not say so.</summary>
    public int? YearColumn { get; init; }

    /// <summary>The text that stands above the numbered headings, such as "Age"; empty if there is none.</summary>
    public string Span { get; init; } = "";
}

/// <summary>Finds the headings, below any titles and notes.</summary>
internal static class HeaderFinder
{
    /// <summary>
    /// The headings are the row that names a dimension; or else the row above a column of years, whatever that is
    /// called; or else a row of years; or else the fullest row. Null if the table has none.
    /// </summary>
    public static Headings? Find(Grid grid, bool variesByYear)
    {
        if (Locate(grid.Rows, variesByYear) is not { } found)
        {
            return null;
        }

        GridRow upper = RowNames.Align(grid, found.Row);
        GridRow? lower = grid.Rows.ElementAtOrDefault(found.Row + 1);
        if (lower is not null && CompletesHeadings(upper, lower))
        {
            return found with { Row = found.Row + 1, Cells = Join(upper, lower), Span = SpanOver(lower, upper) };
        }

        GridRow? above = grid.Rows.ElementAtOrDefault(found.Row - 1);
        if (above is null || above.Line != upper.Line - 1)
        {
            return found with { Cells = upper };
        }

        return found with
        {
            Cells = WithNamesFrom(above, upper),
            Span = SpanOver(upper, above),
        };
    }

    private static Headings? Locate(IReadOnlyList<GridRow> rows, bool variesByYear)
    {
        if (RowThatNamesDimension(rows) is { } named)
        {
            return new Headings(named, rows[named]);
        }

        if (variesByYear && FirstRowOfYears(rows) is { } firstYear)
        {
            return HeaderAboveYears(rows, firstYear);
        }

        if (rows.Count == 0)
        {
            return null;
        }

        int fullest = Enumerable.Range(0, rows.Count).MaxBy(i => rows[i].Filled);
        int header = fullest > 0 && HasBlankCorner(rows[fullest - 1], rows[fullest]) ? fullest - 1 : fullest;
        int years = variesByYear
            ? Enumerable.Range(0, header + 1).FirstOrDefault(i => IsRowOfYears(rows[i]), header)
            : header;
        return new Headings(years, rows[years]);
    }

    /// <summary>Of several such rows in a run, the last holds the headings and the others are titles.</summary>
    private static int? RowThatNamesDimension(IReadOnlyList<GridRow> rows)
    {
        int? found = null;
        for (int i = 0; i < rows.Count; i++)
        {
            if (NamesDimension(rows[i]))
            {
                found = i;
            }
            else if (found is not null)
            {
                break;
            }
        }

        return found;
    }

    private static bool NamesDimension(GridRow row) =>
        row.Filled > 1 && Array.Exists(row.Cells, cell => Labels.DimensionOf(cell) is not null);

    /// <summary>The first of two rows in a run that both start with a year.</summary>
    private static int? FirstRowOfYears(IReadOnlyList<GridRow> rows)
    {
        for (int i = 0; i + 1 < rows.Count; i++)
        {
            if (StartsWithYear(rows[i]) && StartsWithYear(rows[i + 1]))
            {
                return i;
            }
        }

        return null;
    }

    private static bool StartsWithYear(GridRow row)
    {
        int first = row.FirstFilledColumn;
        bool isMarkedYear = row.HoldsData(first + 1) && Labels.IsLikelyYear(Labels.WithoutMark(row[first]));
        return row.Filled > 1 && (isMarkedYear || Labels.IsLikelyYear(row.LabelAt(first)));
    }

    private static bool IsRowOfYears(GridRow row)
    {
        int[] years = [.. row.FilledColumns.Where(column => Labels.IsLikelyYear(row.LabelAt(column)))];
        return years.Length > 1
            && years.Length >= row.Filled - 1
            && Math.Abs(row.LabelAt(years[1])!.Value.Number - row.LabelAt(years[0])!.Value.Number) == 1;
    }

    private static bool HasBlankCorner(GridRow header, GridRow row) =>
        header.Filled == row.Filled - 1
        && header.FirstFilledColumn == row.FirstFilledColumn + 1
        && row.LabelAt(row.FirstFilledColumn) is not null;

    /// <summary>
    /// A row that has a number above the years is data, and then the table has no headings, unless R wrote them one
    /// short. A line of units, or of the word "year" alone, may lie between the headings and the years.
    /// </summary>
    private static Headings? HeaderAboveYears(IReadOnlyList<GridRow> rows, int firstYear)
    {
        int yearColumn = rows[firstYear].FirstFilledColumn;
        int above = firstYear - 1;
        if (above > 0 && !IsNumbered(rows[above]) && IsNumbered(rows[above - 1]))
        {
            above--;
        }

        if (above < 0)
        {
            return null;
        }

        bool isOneShort = rows[above].Cells.Length == rows[firstYear].Cells.Length - 1;
        bool isHeader = rows[above].LabelAt(yearColumn) is null || isOneShort;
        return isHeader ? new Headings(above, rows[above]) { YearColumn = yearColumn } : null;
    }

    private static bool IsNumbered(GridRow row) =>
        row.FilledColumns.Count(column => row.LabelAt(column) is not null) > 1;

    /// <summary>
    /// Whether a row is the lower half of the headings: it labels no row of data, and names the columns that one upper
    /// heading spans.
    /// </summary>
    private static bool CompletesHeadings(GridRow upper, GridRow lower)
    {
        int corner = Math.Min(upper.FirstFilledColumn, lower.FirstFilledColumn);
        int[] columns = [.. lower.FilledColumns.Where(column => column > corner && !IsTotalOrRemark(lower[column]))];
        if (columns.Length < 2 || lower[corner].Any(char.IsAsciiDigit) || IsNumbered(upper))
        {
            return false;
        }

        bool isSpanned = columns.Select(column => upper[column]).Where(text => text.Length > 0).Distinct().Count() <= 1;
        bool areLabels = Array.TrueForAll(columns, column => IsHeadingLabel(lower, column));
        bool areNames =
            lower[corner].Length == 0
            && !Array.Exists(columns, lower.HoldsData)
            && columns.DistinctBy(column => lower[column]).Count() == columns.Length;
        return isSpanned && (areLabels || areNames);
    }

    private static bool IsHeadingLabel(GridRow row, int column) =>
        row.LabelAt(column) is not null
        || Labels.IsPlusWord(row[column])
        || Labels.WithoutMark(row[column]) is not null;

    private static bool IsTotalOrRemark(string heading) => Labels.IsTotal(heading) || Labels.IsRemark(heading);

    private static GridRow Join(GridRow upper, GridRow lower)
    {
        GridRow joined = lower;
        foreach (int column in upper.FilledColumns.Where(column => lower[column].Length == 0))
        {
            joined = joined.WithCellOf(upper, column);
        }

        return joined;
    }

    /// <summary>A blank heading takes the name of a dimension or a total from the cell above it.</summary>
    private static GridRow WithNamesFrom(GridRow above, GridRow header)
    {
        foreach (int column in above.FilledColumns)
        {
            string name = above[column];
            bool isName = Labels.DimensionOf(name) is not null || Labels.IsCohort(name) || IsTotalOrRemark(name);
            bool isHeading = isName && (above.Filled > 1 || !IsTotalOrRemark(name));
            if (isHeading && header[column].Length == 0)
            {
                header = header.WithCellOf(above, column);
            }
        }

        return header;
    }

    private static string SpanOver(GridRow header, GridRow above) =>
        above
            .FilledColumns.Where(column => header.LabelAt(column) is not null)
            .Select(column => above[column])
            .FirstOrDefault("");
}
