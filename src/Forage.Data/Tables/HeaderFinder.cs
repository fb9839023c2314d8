namespace Forage.Data.Tables;

/// <summary>Where the headings of a table are.</summary>
/// <param name="Row">Their position among the rows of the grid.</param>
/// <param name="YearColumn">A column that holds years although its heading does not say so.</param>
internal sealed record HeaderPosition(int Row, int? YearColumn = null);

/// <summary>Finds the row of headings, below any titles and notes.</summary>
internal static class HeaderFinder
{
    // A number between these two at the start of a row is taken for a year.
    private const int EarliestLikelyYear = 1500;
    private const int LatestLikelyYear = 2500;

    /// <summary>
    /// The headings are the row that names a dimension; or else the row above a column of years, whatever that is
    /// called; or else the fullest row. Null if the table has none.
    /// </summary>
    public static HeaderPosition? Find(IReadOnlyList<GridRow> rows, bool variesByYear)
    {
        if (RowThatNamesDimension(rows) is { } named)
        {
            return new HeaderPosition(named);
        }

        if (variesByYear && FirstRowOfYears(rows) is { } firstYear)
        {
            return HeaderAboveYears(rows, firstYear);
        }

        return FullestRow(rows);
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
        if (row.Filled <= 1)
        {
            return false;
        }

        Label? first = Labels.Parse(row[row.FirstFilledColumn]);
        return first is { Number: >= EarliestLikelyYear and <= LatestLikelyYear, IsPlus: false };
    }

    /// <summary>A row that has a number above the years is data, and then the table has no headings.</summary>
    private static HeaderPosition? HeaderAboveYears(IReadOnlyList<GridRow> rows, int firstYear)
    {
        int yearColumn = rows[firstYear].FirstFilledColumn;
        int above = firstYear - 1;
        bool isHeader = above >= 0 && Labels.Parse(rows[above][yearColumn]) is null;
        return isHeader ? new HeaderPosition(above, yearColumn) : null;
    }

    private static HeaderPosition? FullestRow(IReadOnlyList<GridRow> rows)
    {
        if (rows.Count == 0)
        {
            return null;
        }

        int fullest = Enumerable.Range(0, rows.Count).MaxBy(i => rows[i].Filled);
        return new HeaderPosition(fullest);
    }
}
