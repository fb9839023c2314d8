using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>
/// The column that labels the rows of a table, where its heading may not say by what. People write both "Year/Age" and
/// "Age/Year" above a column of years, or nothing at all, so the labels decide which way round the table is.
/// </summary>
/// <param name="Column">The column.</param>
/// <param name="Down">What it labels the rows by.</param>
/// <param name="Across">What its heading says of the other headings, if anything.</param>
internal sealed record Corner(int Column, Dimension Down, Dimension? Across)
{
    /// <summary>Null if the table has no such column, or if its heading can be taken at its word.</summary>
    public static Corner? Find(Headings headings, GridRow[] body, TableRequest request, TableProblems problems)
    {
        GridRow header = headings.Cells;
        int[] numbered = [.. header.FilledColumns.Where(column => header.LabelAt(column) is not null)];
        int column = headings.YearColumn ?? numbered.FirstOrDefault(header.FirstFilledColumn) - 1;
        GridRow[] labelled = Array.FindAll(body, row =>
            row.LabelAt(column) is not null || Labels.IsPlusWord(row[column])
        );
        if (labelled.Length == 0)
        {
            return null;
        }

        Dimension[] named = Labels.DimensionsIn(header[column]);
        Dimension[] others = Array.FindAll(named, dimension => dimension != Dimension.Year);
        Dimension? other = others.Length > 0 ? others[0] : null;
        bool isAlone = !header.FilledColumns.Any(another =>
            another != column && Labels.DimensionOf(header[another]) is not null
        );
        bool yearsRunAcross =
            numbered.Length > 0 && Array.TrueForAll(numbered, at => Labels.IsLikelyYear(header.LabelAt(at)));
        bool yearsRunDown = labelled.All(row => Labels.IsLikelyYear(row.LabelAt(column)));
        bool mayHoldYears = request.AxisOf(Dimension.Year) >= 0 && (isAlone || named.Length > 1);
        if (headings.YearColumn is not null || (yearsRunDown && !yearsRunAcross && mayHoldYears))
        {
            return new Corner(column, Dimension.Year, other);
        }

        if (named.Length > 1)
        {
            return yearsRunAcross
                ? new Corner(column, other ?? named[0], Dimension.Year)
                : new Corner(column, named[0], named[1]);
        }

        bool isUnnamed = header[column].Length == 0 || (yearsRunAcross && other is null);
        if (!isAlone || !isUnnamed || yearsRunDown || LikelyDimension(labelled[0], column, request) is not { } down)
        {
            return null;
        }

        if (RowNames.CountsRows(labelled, column))
        {
            if (!yearsRunAcross || labelled.Length == 1)
            {
                return null;
            }

            string noun = DimensionNames.Noun(down);
            string message =
                $"column {CellAddress.ColumnName(column)} is taken to hold the {noun}, but may only number the rows; "
                + $"head it \"{noun}\" to confirm it";
            problems.RowWarning(ProblemCode.Assumed, header, message);
        }

        return new Corner(column, down, Across: null);
    }

    /// <summary>
    /// What a label says that it is, or else the quantity's last numbered dimension other than years.
    /// </summary>
    private static Dimension? LikelyDimension(GridRow row, int column, TableRequest request)
    {
        Dimension[] open = Array.FindAll(request.Dimensions, dimension =>
            dimension is not (Dimension.Year or Dimension.Prey)
        );
        Dimension? last = open.Length > 0 ? open[^1] : null;
        return row.LabelAt(column)?.NamedDimension ?? last;
    }
}
