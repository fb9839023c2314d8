using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Finds year classes that would be read as years, and years that would be read as data.</summary>
internal static class YearChecks
{
    /// <summary>Fewer numbers than this may well run on by one through chance.</summary>
    private const int FewestYears = 4;

    /// <summary>
    /// A year class is the year only at age 0. Older ages are an error, and a table without ages gives a warning.
    /// False if there is an error.
    /// </summary>
    public static bool CheckCohorts(TableLayout layout, string span, TableRequest request, TableProblems problems)
    {
        int yearAxis = request.AxisOf(Dimension.Year);
        int column = layout
            .LabelColumns.Where(labels => labels.Axis == yearAxis)
            .Select(labels => labels.Column)
            .FirstOrDefault(-1);
        string heading = layout.Header[column];
        if (layout.Values.WideAxis == yearAxis)
        {
            column = layout.Values.Columns[0];
            heading = Labels.IsCohort(span) ? span : layout.Header[column - 1];
        }

        if (!Labels.IsCohort(heading))
        {
            if (layout.Values.WideAxis == yearAxis || column >= 0)
            {
                WarnOfCohortsInTitle(layout, request, problems);
            }

            return true;
        }

        int? oldestAge = OldestAge(layout, request.AxisOf(Dimension.Age));
        string message =
            $"{Names.Quote(heading)} is the year of birth, but {request.Key} is read by the year of the data; "
            + "give each number under its year class plus its age, and head the years \"year\"";
        if (oldestAge > 0)
        {
            problems.CellError(ProblemCode.TableLayout, layout.Header, column, message);
            return false;
        }

        if (oldestAge is null && !request.IsByYearClass)
        {
            problems.RowWarning(ProblemCode.Assumed, layout.Header, message);
        }

        return true;
    }

    /// <summary>Reports a column that is read as data, but whose numbers run on like years.</summary>
    public static void CheckValues(TableLayout layout, GridRow[] rows, TableRequest request, TableProblems problems)
    {
        foreach (int column in layout.Values.Columns.Where(column => HoldsYears(rows, column)))
        {
            string message =
                $"the column headed {Names.Quote(layout.Header[column])} holds years, but is read as {request.Key}; "
                + "head it \"year\" or remove it, and see that each heading stands over its own column";
            if (layout.Values.WideAxis is null)
            {
                problems.RowWarning(ProblemCode.Implausible, layout.Header, message);
            }
            else
            {
                problems.CellError(ProblemCode.TableLayout, layout.Header, column, message);
            }
        }
    }

    /// <summary>Where no heading says what the years are, a title may.</summary>
    private static void WarnOfCohortsInTitle(TableLayout layout, TableRequest request, TableProblems problems)
    {
        bool headsYears = Array.Exists(layout.Header.Cells, cell => Labels.DimensionsIn(cell).Contains(Dimension.Year));
        GridRow? title = Array.Find(layout.Above, row => Array.Exists(row.Cells, Labels.MentionsCohorts));
        if (title is null || headsYears || request.IsByYearClass)
        {
            return;
        }

        string message =
            $"the title speaks of year classes, but {request.Key} is read by the year of the data; "
            + "give each number under its year class plus its age, and head the years \"year\"";
        problems.RowWarning(ProblemCode.Assumed, title, message);
    }

    private static int? OldestAge(TableLayout layout, int ageAxis)
    {
        if (layout.Values.WideAxis == ageAxis)
        {
            return layout.Values.Columns.Max(column => layout.Header.LabelAt(column)?.Number);
        }

        return layout
            .LabelColumns.Where(labels => labels.Axis == ageAxis)
            .Max(labels => layout.Body.Max(row => row.LabelAt(labels.Column)?.Number));
    }

    private static bool HoldsYears(GridRow[] rows, int column)
    {
        if (!Array.TrueForAll(rows, row => Labels.IsLikelyYear(row.LabelAt(column))))
        {
            return false;
        }

        int[] years = [.. rows.Select(row => row.LabelAt(column)!.Value.Number).Distinct()];
        return years.Length >= FewestYears && years.Max() - years.Min() == years.Length - 1;
    }
}
