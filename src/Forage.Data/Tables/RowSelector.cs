using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>Decides which rows of a table hold data, and which of those belong to the owner that is wanted.</summary>
internal sealed class RowSelector(TableLayout layout, TableRequest request, LabelReader labels, TableProblems problems)
{
    /// <summary>A cell with a colon and at least this many letters is a note, such as "Source: NMFS".</summary>
    private const int FewestLettersOfNote = 4;

    /// <summary>
    /// The rows that are not totals, notes or lines of units. A row whose labels cannot be read but which is full of
    /// numbers is none of these, and gives an error later. A note that is full of numbers gives a warning.
    /// </summary>
    public GridRow[] DataRows()
    {
        ILookup<bool, GridRow> byHoldingData = layout.Body.ToLookup(HoldsData);
        GridRow[] passedOver = [.. byHoldingData[false].Where(row => !IsTotal(row) && IsFullOfNumbers(row))];
        if (passedOver.Length > 0)
        {
            string lines = Prose.Runs("line", passedOver.Select(row => row.Line));
            string message =
                $"the numbers on {lines} are not used, since {Names.Quote(FirstCell(passedOver[0]))} marks a comment "
                + "or a note; remove the mark to use them, or else the numbers";
            problems.RowWarning(ProblemCode.UnusedData, passedOver[0], message, passedOver[0].FirstFilledColumn);
        }

        WarnOfYearsTakenForTotals(byHoldingData[false]);
        return [.. byHoldingData[true]];
    }

    /// <summary>The rows that hold the wanted name in every column of owners.</summary>
    public GridRow[] RowsOfOwner(GridRow[] dataRows)
    {
        GridRow[] rows = dataRows;
        foreach (OwnerColumn owner in layout.OwnerColumns)
        {
            ReportRowsWithoutOwner(rows, owner.Column);
            GridRow[] kept = RowsThatName(owner, rows);
            new OtherSpellings(layout, request, problems).Warn(owner, kept, rows);
            rows = kept;
        }

        return rows;
    }

    private static string FirstCell(GridRow row) => row[row.FirstFilledColumn];

    /// <summary>"Mean 2010-2024" sums up the table, but "Total 2024" may be that year's row.</summary>
    private void WarnOfYearsTakenForTotals(IEnumerable<GridRow> passedOver)
    {
        GridRow? row = passedOver.FirstOrDefault(row =>
            IsTotal(row) && IsFullOfNumbers(row) && Labels.NamesOneYear(FirstCell(row))
        );
        if (row is not null)
        {
            string message =
                $"the row {Names.Quote(FirstCell(row))} is taken for a total, and is not used; "
                + "if it holds that year's data, write the year alone";
            problems.RowWarning(ProblemCode.UnusedData, row, message, row.FirstFilledColumn);
        }
    }

    private bool IsFullOfNumbers(GridRow row)
    {
        int numbers = layout.Values.Columns.Count(row.HoldsData);
        bool isLabelled = Labels.WithoutMark(FirstCell(row)) is not null;
        return 2 * numbers > layout.Values.Columns.Length || (isLabelled && numbers > 0);
    }

    /// <summary>
    /// Whether a year or age carries a mark or a note, or is lost to an error, in a row that is filled in.
    /// </summary>
    private bool HasSpoiltLabel(GridRow row)
    {
        bool IsSpoilt(string label) => NumberText.IsLostValue(label) || Labels.WithoutMark(label) is not null;

        return !NumberText.IsComment(FirstCell(row))
            && layout.LabelColumns.Exists(labelColumn => IsSpoilt(row[labelColumn.Column]))
            && layout.Values.Columns.Any(column =>
                row.HoldsData(column) || Labels.WithoutMark(row[column]) is not null
            );
    }

    private bool HoldsData(GridRow row)
    {
        int readableLabels = CountReadableLabels(row);
        if (readableLabels > 0 && readableLabels == layout.LabelColumns.Count)
        {
            return true;
        }

        if (IsTotal(row) || (IsNote(row) && !HasSpoiltLabel(row)))
        {
            return false;
        }

        if (
            HasSpoiltLabel(row)
            || layout.LabelColumns.Exists(label => NumberText.IsLostValue(row[label.Column]) && row.Filled > 1)
        )
        {
            return true;
        }

        return readableLabels > 0 || layout.NumberColumns.Exists(row.HoldsData);
    }

    private int CountReadableLabels(GridRow row)
    {
        int count = 0;
        foreach (LabelColumn labelColumn in layout.LabelColumns)
        {
            if (labels.IsLabel(row, labelColumn.Column))
            {
                count++;
            }
        }

        return count;
    }

    /// <summary>The word stands in place of a label, or first in the row unless that may be an owner's name.</summary>
    private bool IsTotal(GridRow row)
    {
        if (layout.LabelColumns.Exists(labelColumn => SaysTotal(row, labelColumn.Column)))
        {
            return true;
        }

        return layout.OwnerColumns.Count == 0 && SaysTotal(row, row.FirstFilledColumn);
    }

    private bool SaysTotal(GridRow row, int column) => !labels.IsLabel(row, column) && Labels.IsTotal(row[column]);

    private bool IsNote(GridRow row)
    {
        string first = FirstCell(row);
        if (first[0] == '*' || NumberText.IsComment(first))
        {
            return true;
        }

        return layout.LabelColumns.Count > 0
            && first.Count(char.IsLetter) >= FewestLettersOfNote
            && first.Contains(':', StringComparison.Ordinal);
    }

    private void ReportRowsWithoutOwner(GridRow[] rows, int column)
    {
        IEnumerable<GridRow> blank = rows.Where(row => row[column].Length == 0);
        foreach (GridRow row in blank.Take(TableProblems.MostFaults))
        {
            problems.CellError(ProblemCode.MissingData, row, column, $"the {layout.Header[column]} is missing");
        }
    }

    private GridRow[] RowsThatName(OwnerColumn owner, GridRow[] rows)
    {
        string wanted = Names.Fold(owner.Name);
        GridRow[] kept = Array.FindAll(rows, row => Names.Fold(row[owner.Column]) == wanted);
        if (kept.Length == 0 && rows.Length > 0)
        {
            IEnumerable<string> others = rows.Select(row => Names.Quote(row[owner.Column])).Distinct();
            string message = $"no row is for {Names.Quote(owner.Name)}; this column holds {Prose.Some(others)}";
            problems.CellError(ProblemCode.MissingData, layout.Header, owner.Column, message);
        }

        return kept;
    }
}
