using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Finds numbers above and below a table that are no part of it.</summary>
internal static class SecondTable
{
    /// <summary>Reports a second row of headings below the first, and tells whether there is one.</summary>
    public static bool ReportBelow(TableLayout layout, TableProblems problems)
    {
        GridRow? lastData = null;
        foreach (GridRow row in layout.Body)
        {
            if (lastData is not null && IsHeadings(row, layout))
            {
                if (ContinuesHeadings(row, layout.Header))
                {
                    const string Wrapped =
                        "the table goes on here with further columns, as when R wraps a wide matrix in print; "
                        + "write it in one piece, as write.csv does";
                    problems.RowError(ProblemCode.TableLayout, row, Wrapped, row.FirstFilledColumn);
                    return true;
                }

                string lastColumn = CellAddress.ColumnName(layout.Header.FilledColumns.Last());
                string firstColumn = CellAddress.ColumnName(
                    Math.Min(layout.Header.FirstFilledColumn, lastData.FirstFilledColumn)
                );
                string message =
                    "a second table starts here; say which to read with range, "
                    + $"as in range = \"{firstColumn}{layout.Header.Line}:{lastColumn}{lastData.Line}\" for the first";
                problems.RowError(ProblemCode.TableLayout, row, message, row.FirstFilledColumn);
                return true;
            }

            if (row.Filled > 1 && layout.NumberColumns.Exists(row.HoldsData))
            {
                lastData = row;
            }
        }

        return false;
    }

    /// <summary>Warns of rows above the headings that are labelled and mostly numbers.</summary>
    public static void WarnAbove(IEnumerable<GridRow> rowsAbove, GridRow header, TableProblems problems)
    {
        GridRow[] rows = [.. rowsAbove.Where(IsRowOfNumbers)];
        if (rows.Length > 0)
        {
            string message =
                $"the numbers here stand above the headings on line {header.Line}, and are not used; "
                + "move them below the headings, or name the table with range";
            problems.RowWarning(ProblemCode.UnusedData, rows[0], message);
        }
    }

    /// <summary>Whether a row's first numbered heading follows the last of the table's.</summary>
    private static bool ContinuesHeadings(GridRow row, GridRow header)
    {
        int? last = header.FilledColumns.Select(header.LabelAt).LastOrDefault(label => label is not null)?.Number;
        int? next = row.FilledColumns.Select(row.LabelAt).FirstOrDefault(label => label is not null)?.Number;
        return next is not null && next == last + 1;
    }

    private static bool IsRowOfNumbers(GridRow row) =>
        row.LabelAt(row.FirstFilledColumn) is not null
        && row.FilledColumns.Count(row.HoldsData) >= Math.Max(2, row.Filled - 1);

    private static bool IsHeadings(GridRow row, TableLayout layout)
    {
        bool isLabelled = layout.LabelColumns.Exists(labels => row.LabelAt(labels.Column) is not null);
        if (isLabelled || row.Filled < 2 || NumberText.IsComment(row[row.FirstFilledColumn]))
        {
            return false;
        }

        bool repeatsHeadings =
            layout.NumberColumns.Count > 0
            && layout.NumberColumns.TrueForAll(column => Names.Match(row[column], layout.Header[column]));
        if (repeatsHeadings)
        {
            // Files that are joined end to end repeat their headings, and are one table if no labels come twice.
            bool isWide = layout.NumberColumns.Exists(column => row.LabelAt(column) is not null);
            return isWide || layout.HasRepeatedLabels;
        }

        bool namesDimension = layout.LabelColumns.Exists(labels => Labels.DimensionOf(row[labels.Column]) is not null);
        return namesDimension && !ReferenceEquals(row, layout.Body[^1]);
    }
}
