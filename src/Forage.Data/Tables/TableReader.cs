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
    private readonly Dictionary<Position, int> lineOfRow = [];

    private TableReader(Grid grid, TableRequest request, TableLayout layout, TableProblems problems)
    {
        this.grid = grid;
        this.request = request;
        this.layout = layout;
        this.problems = problems;
        labels = new LabelReader(request, problems);
    }

    private int? WideAxis => layout.Values.WideAxis;

    /// <summary>
    /// Null, with errors, if nothing can be made of the table. Otherwise a cell that gave an error is NaN.
    /// </summary>
    public static LabelledTable? Read(Grid grid, TableRequest request, ProblemList problems)
    {
        var tableProblems = new TableProblems(grid, request.Key, problems);
        TableLayout? layout = TableLayout.Find(grid, request, tableProblems);
        return layout is null ? null : new TableReader(grid, request, layout, tableProblems).ReadBody();
    }

    private LabelledTable? ReadBody()
    {
        List<HeadedColumn> columns = ReadHeadings();
        var selector = new RowSelector(layout, labels, problems);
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
        return ToTable();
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
            return;
        }

        bool isNew = lineOfRow.TryAdd(rowPosition, row.Line);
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

        NumberReading reading = style.Read(row[column]);
        if (reading.Value is null)
        {
            problems.CellError(ProblemCode.NotANumber, row, column, reading.Fault);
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
            string message = $"{Names.Quote(row[stray])} stands under no heading{grid.SplitNumberHint}";
            problems.CellError(ProblemCode.TableLayout, row, stray, message);
            return false;
        }

        if (row.Cells.Length <= layout.NumberColumns.Max())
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
        IEnumerable<int> labelColumns = layout.LabelColumns.Select(labelColumn => labelColumn.Column);
        int leftEdge = labelColumns.Concat(layout.Values.Columns).Min();
        for (int column = leftEdge + 1; column < row.Cells.Length; column++)
        {
            if (layout.Header[column].Length == 0 && NumberText.LooksLikeNumber(row[column]))
            {
                return column;
            }
        }

        return null;
    }

    private void ReportRepeatedRow(GridRow row, Position position)
    {
        string rowLabels = request.Describe(position, ForEachAxis(layout.LabelsRowsBy));
        if (rowLabels.Length > 0)
        {
            int? column = layout.LabelColumns.Count == 1 ? layout.LabelColumns[0].Column : null;
            string message = $"{rowLabels} is given twice, here and on line {lineOfRow[position]}";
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
