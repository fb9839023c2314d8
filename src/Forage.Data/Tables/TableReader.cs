using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>
/// The one reader behind every table of a project: it gives each number its labels, or says why it cannot.
/// </summary>
internal sealed class TableReader
{
    private readonly Grid grid;
    private readonly TableRequest request;
    private readonly TableLayout layout;
    private readonly TableProblems problems;
    private readonly LabelReader labels;
    private readonly Dictionary<Position, Datum> data = [];
    private readonly Dictionary<Position, GridRow> rowAt = [];
    private bool hasUnlabelledRow;

    private TableReader(Grid grid, TableRequest request, TableLayout layout, TableProblems problems)
    {
        this.grid = grid;
        this.request = request;
        this.layout = layout;
        this.problems = problems;
        labels = new LabelReader(request, problems);
    }

    private int? WideAxis => layout.Values.WideAxis;

    /// <summary>The first column that is read.</summary>
    private int LeftEdge => layout.LabelColumns.Select(label => label.Column).Concat(layout.Values.Columns).Min();

    /// <summary>
    /// Null, with errors, if nothing can be made of the table. Otherwise a cell that gave an error is NaN.
    /// </summary>
    public static LabelledTable? Read(Grid grid, TableRequest request, ProblemList problems)
    {
        var tableProblems = new TableProblems(grid, request.Key, problems);
        TableLayout? layout = TableLayout.Find(grid, request, tableProblems);
        LabelledTable? table = layout is null ? null : new TableReader(grid, request, layout, tableProblems).ReadBody();
        tableProblems.Finish();
        return table;
    }

    private LabelledTable? ReadBody()
    {
        List<HeadedColumn> columns = ReadHeadings();
        var selector = new RowSelector(layout, request, labels, problems);
        GridRow[] dataRows = selector.DataRows();
        NumberStyle style = FindNumberStyle(dataRows);
        GridRow[] rows = selector.RowsOfOwner(dataRows);
        foreach (GridRow row in rows)
        {
            if (problems.Failures > TableProblems.MostFaults)
            {
                string message = $"after {TableProblems.MostFaults} errors the rest of this file was not read";
                problems.RowError(ProblemCode.TooLarge, row, message);
                return null;
            }

            ReadRow(row, columns, style);
        }

        if (data.Count == 0)
        {
            ReportNoRows();
            return null;
        }

        CheckPlusGroup();
        YearChecks.CheckValues(layout, rows, request, problems);
        WarnOfNumbersToTheLeft(rows);
        WarnOfMergedNumbers(rows);
        WarnOfMixedUnits(rows);

        // Without a row or column whose label is faulty, the table would seem to disagree with all the others.
        bool lacksLabels = hasUnlabelledRow || columns.Count < layout.Values.Columns.Length;
        if (lacksLabels && request.AxisOf(Dimension.Prey) < 0)
        {
            return null;
        }

        return ToTable() with
        {
            UnitStatements = UnitStatements.Collect(grid, layout, dataRows, rows),
        };
    }

    /// <summary>The columns to read, each with its label along the wide axis.</summary>
    private List<HeadedColumn> ReadHeadings()
    {
        if (WideAxis is not { } axis)
        {
            return [new HeadedColumn(layout.Values.Columns[0], Label: 0)];
        }

        List<HeadedColumn> columns = [];
        Dictionary<int, int> columnOfLabel = [];
        foreach (int column in layout.Values.Columns)
        {
            if (labels.Read(layout.Header, column, axis) is not { } label)
            {
                continue;
            }

            if (columnOfLabel.TryGetValue(label, out int earlier))
            {
                string heading = Names.Quote(layout.Header[column]);
                string message = $"{heading} is given twice, here and in column {CellAddress.ColumnName(earlier)}";
                problems.CellError(ProblemCode.Duplicate, layout.Header, column, message);
                continue;
            }

            columnOfLabel.Add(label, column);
            columns.Add(new HeadedColumn(column, label));
        }

        return columns;
    }

    /// <summary>Every number of the file shows how it writes them, those of other columns and owners too.</summary>
    private NumberStyle FindNumberStyle(GridRow[] rows)
    {
        var style = NumberStyle.Of(rows, layout.NumberColumns, grid.Separator, request.DecimalMark);
        if (style.IsInferredFromSeparator)
        {
            problems.RowWarning(
                ProblemCode.Assumed,
                rows[0],
                "commas are read as decimal marks, since semicolons separate the cells; "
                    + "confirm it with decimal = \",\""
            );
        }

        return style;
    }

    private void ReadRow(GridRow row, List<HeadedColumn> columns, NumberStyle style)
    {
        if (ReadRowLabels(row) is not { } rowPosition)
        {
            hasUnlabelledRow = true;
            return;
        }

        bool isNew = rowAt.TryAdd(rowPosition, row);
        if (!isNew)
        {
            ReportRepeatedRow(row, rowPosition);
            return;
        }

        bool isAligned = CheckAlignment(row);
        foreach ((int column, int label) in columns)
        {
            Position position = WideAxis is { } axis ? rowPosition.With(axis, label) : rowPosition;
            double? value = isAligned ? ReadNumber(row, column, style) : null;
            CellAddress cell = grid.CellOf(row, column);
            data[position] = new Datum(value ?? double.NaN, grid.PlaceOf(row), cell, IsFaulty: value is null);
        }
    }

    /// <summary>Null if any label is faulty. All are read even so, so that each fault is reported.</summary>
    private Position? ReadRowLabels(GridRow row)
    {
        Position position = default;
        bool isComplete = true;
        foreach ((int column, int axis) in layout.LabelColumns)
        {
            if (labels.Read(row, column, axis) is { } label)
            {
                position = position.With(axis, label);
            }
            else
            {
                isComplete = false;
            }
        }

        return isComplete ? position : null;
    }

    /// <summary>NaN if the number is missing; null, with an error, if the cell holds something else.</summary>
    private double? ReadNumber(GridRow row, int column, NumberStyle style)
    {
        if (NumberText.IsMissing(row[column]))
        {
            return double.NaN;
        }

        NumberReading reading = style.Read(row, column, request.PercentDivisor);
        if (reading.Value is null)
        {
            problems.CellError(ProblemCode.NotANumber, row, column, reading.Fault, reading.Cause);
        }

        return reading.Value;
    }

    /// <summary>
    /// A row with more or fewer cells than there are headings has slipped, so none of its numbers can be trusted.
    /// </summary>
    private bool CheckAlignment(GridRow row)
    {
        if (FindNumberWithoutHeading(row) is { } stray)
        {
            string remedy = stray < layout.Header.FilledColumns.Last() ? "; head its column" : grid.SplitNumberHint;
            string message = $"{Names.Quote(row[stray])} stands under no heading{remedy}";
            problems.CellError(ProblemCode.TableLayout, row, stray, message);
            return false;
        }

        if (grid.Sheet is null && row.Cells.Length <= layout.NumberColumns[^1])
        {
            string cells = Prose.Count(row.Cells.Length, "cell");
            problems.RowError(
                ProblemCode.TableLayout,
                row,
                $"the row has {cells}, but the headings have {layout.Header.Cells.Length}; "
                    + "a missing value needs an empty cell or NA"
            );
            return false;
        }

        return true;
    }

    /// <summary>Numbers to the left of the table do not count, since R writes its row numbers there.</summary>
    private int? FindNumberWithoutHeading(GridRow row)
    {
        for (int column = LeftEdge + 1; column < row.Cells.Length; column++)
        {
            if (layout.Header[column].Length == 0 && row.HoldsNumber(column))
            {
                return column;
            }
        }

        return null;
    }

    /// <summary>Numbers under no heading that are not whole are no row numbers.</summary>
    private void WarnOfNumbersToTheLeft(GridRow[] rows)
    {
        foreach (int column in Enumerable.Range(0, LeftEdge).Where(column => layout.Header[column].Length == 0))
        {
            if (Array.Find(rows, row => row.HoldsNumber(column) && row.LabelAt(column) is null) is { } first)
            {
                string message =
                    $"the numbers in column {CellAddress.ColumnName(column)} stand under no heading, and are not used; "
                    + "head the column, or name the table with range";
                problems.RowWarning(ProblemCode.UnusedData, first, message, column);
                return;
            }
        }
    }

    /// <summary>A number merged over several ages or years may be their sum, or the value of each.</summary>
    private void WarnOfMergedNumbers(GridRow[] rows)
    {
        Dictionary<int, GridRow> rowsByLine = grid.Merges.Count > 0 ? rows.ToDictionary(row => row.Line) : [];
        foreach (CellRange merge in grid.Merges)
        {
            int column = merge.Columns.First;
            bool coversData = merge.Lines.Count > 1 && rowsByLine.ContainsKey(merge.Lines.First + 1);
            bool coversAges = layout.Values.Columns.Count(merge.Columns.Contains) > 1;
            GridRow? row = rowsByLine.GetValueOrDefault(merge.Lines.First);
            if (
                row is not null
                && layout.Values.Columns.Contains(column)
                && row.HoldsNumber(column)
                && (coversData || coversAges)
            )
            {
                string message =
                    $"cell {grid.CellOf(row, column)}: a merged number is read for its first cell only, "
                    + "and the others are missing; give each cell its own number";
                problems.RowWarning(ProblemCode.Assumed, row, message, column);
                return;
            }
        }
    }

    /// <summary>All of a table's numbers are read in one unit, whatever a column says of each row.</summary>
    private void WarnOfMixedUnits(GridRow[] rows)
    {
        foreach (int column in layout.Header.FilledColumns.Where(column => Labels.IsUnitColumn(layout.Header[column])))
        {
            GridRow[] firstOfEach =
            [
                .. rows.Where(row => row[column].Length > 0).DistinctBy(row => Names.Fold(row[column])),
            ];
            if (firstOfEach.Length > 1)
            {
                string message =
                    $"cell {grid.CellOf(firstOfEach[1], column)}: the unit changes "
                    + $"from {Names.Quote(firstOfEach[0][column])} "
                    + $"to {Names.Quote(firstOfEach[1][column])}, but all rows are read in one; convert them to it";
                problems.RowWarning(ProblemCode.Unit, firstOfEach[1], message, column);
            }
        }
    }

    /// <summary>Rows with the same labels may be of two sexes, fleets or areas, or of two tables.</summary>
    private string HintAtRepeat(GridRow row, GridRow earlier)
    {
        foreach (int column in layout.NumberColumns.Where(column => row[column] != earlier[column]))
        {
            bool isText = !row.HoldsData(column) && !NumberText.IsMissing(row[column]);
            if (isText || Labels.IsDescriptive(layout.Header[column]))
            {
                return $"; the rows differ in {Names.Quote(layout.Header[column])}, so add them up or keep one kind";
            }
        }

        return "; remove one, or if the file holds several tables, say which to read with range";
    }

    private void ReportRepeatedRow(GridRow row, Position position)
    {
        string rowLabels = request.Describe(position, ForEachAxis(layout.LabelsRowsBy));
        if (rowLabels.Length > 0)
        {
            int? column = layout.LabelColumns.Count == 1 ? layout.LabelColumns[0].Column : null;
            string message =
                $"{rowLabels} is given twice, here and on line {rowAt[position].Line}"
                + HintAtRepeat(row, rowAt[position]);
            problems.RowError(ProblemCode.Duplicate, row, message, column);
            return;
        }

        string headings = string.Join(" or ", request.Dimensions.Select(DimensionNames.Noun).DefaultIfEmpty("prey"));
        problems.RowError(
            ProblemCode.TableLayout,
            row,
            $"there is a second row of numbers, but no column headed {headings} to tell the rows apart"
        );
    }

    /// <summary>After any other error the lack of rows needs no explaining.</summary>
    private void ReportNoRows()
    {
        if (problems.Failures == 0)
        {
            const string Message = "there are no rows of numbers below the headings";
            problems.RowError(ProblemCode.MissingData, layout.Header, Message);
        }
    }

    private void CheckPlusGroup()
    {
        int ageAxis = request.AxisOf(Dimension.Age);
        if (labels.PlusGroup is { } plus && data.Keys.Any(position => position[ageAxis] > plus.Age))
        {
            string message = $"age {plus.Age}+ is a plus group, but the table has older ages too";
            problems.CellError(ProblemCode.Conflict, plus.Row, plus.Column, message);
        }
    }

    private LabelledTable ToTable()
    {
        bool[] varies = ForEachAxis(axis => axis == WideAxis || layout.LabelsRowsBy(axis));
        var table = new LabelledTable(varies, data, labels.PlusGroup?.Age, grid.PlaceOf(layout.Header));
        if (WideAxis is not null)
        {
            return table;
        }

        int column = layout.Values.Columns[0];
        return table with { Heading = layout.Header[column], HeadingCell = grid.CellOf(layout.Header, column) };
    }

    private bool[] ForEachAxis(Func<int, bool> test) =>
        [.. Enumerable.Range(0, request.Dimensions.Length).Select(test)];

    private readonly record struct HeadedColumn(int Column, int Label);
}
