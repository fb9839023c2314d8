using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>
/// A table of records with named columns, for data that is no grid of years and ages. A column may have several names,
/// as in "age|class".
/// </summary>
internal sealed class RecordTable
{
    /// <summary>The headings of a column that says how many fish a row stands for.</summary>
    public const string CountColumn = "count|counts|number|numbers|n|frequency";

    /// <summary>One mistake often recurs in every row, so only the first errors are listed.</summary>
    private const int MostErrors = 30;

    /// <summary>Errors with the same code in the same column are taken to have one cause.</summary>
    private const int MostOfOneCause = 10;

    private const int MostLongRows = 20;
    private const int MostColumnsListed = 20;

    private readonly Grid grid;
    private readonly GridRow header;
    private readonly GridRow[] body;
    private readonly List<int> numberColumns;
    private readonly Section source;
    private readonly NumberStyle style;

    /// <summary>The position of each column that has been read; -1 for one that the table lacks.</summary>
    private readonly Dictionary<string, int> readColumns = [];
    private readonly Dictionary<(ProblemCode Code, int? Column), int> errorsOfCause = [];
    private int errors;

    private RecordTable(Grid grid, int headerRow, Section source, string[] numeric, char? decimalMark)
    {
        this.grid = grid;
        this.source = source;
        header = RowNames.Align(grid, headerRow);
        numberColumns = [.. numeric.Select(Find).Where(position => position >= 0)];
        body = [.. grid.Rows.Skip(headerRow + 1)];
        grid.FillMergedCells(body, [.. header.FilledColumns.Except(numberColumns)]);
        Rows = Array.FindAll(body, IsRecord);
        style = NumberStyle.Of(Rows, numberColumns, grid.Separator, decimalMark);
    }

    /// <summary>The records, without comments, totals and notes.</summary>
    public GridRow[] Rows { get; }

    /// <summary>The row of headings.</summary>
    public Place Place => grid.PlaceOf(header);

    /// <summary>The key that names the table.</summary>
    public KeyPath Key => source.Path;

    /// <summary>Null, with an error, if the file cannot be read or lacks a column.</summary>
    /// <param name="grid">The file.</param>
    /// <param name="source">The keys that name it.</param>
    /// <param name="required">The columns that it must have.</param>
    /// <param name="numeric">The columns whose numbers show its decimal mark.</param>
    public static RecordTable? Of(Grid? grid, Section source, string[] required, string[] numeric)
    {
        char? decimalMark = source.Choice(SourceKeys.Decimal)?[0];
        if (grid is null || RecordHeadings.FindRow(grid, source, required) is not { } headerRow)
        {
            return null;
        }

        var table = new RecordTable(grid, headerRow, source, numeric, decimalMark);
        table.ReportLongRows();
        table.ReportRepeatedHeadings();
        table.WarnOfUnusedNumbers();
        return table.errors > 0 ? null : table;
    }

    public bool Has(string column) => Find(column) >= 0;

    public Place PlaceOf(GridRow row) => grid.PlaceOf(row);

    /// <summary>Empty if the table has no such column.</summary>
    public string Text(GridRow row, string column)
    {
        int position = FindAndMarkRead(column);
        return row[position];
    }

    /// <summary>What a column's heading has in brackets; empty if nothing.</summary>
    public string Unit(string column) => Labels.UnitIn(Text(header, column));

    /// <summary>NaN if it is missing, which is an error if it is required, or if it is faulty.</summary>
    public double Number(GridRow row, string column, Bounds bounds, bool required = true)
    {
        string text = Text(row, column);
        if (NumberText.IsMissing(text))
        {
            if (required)
            {
                Error(ProblemCode.MissingData, row, column, "it is missing");
            }

            return double.NaN;
        }

        NumberReading reading = style.Read(row, FindAndMarkRead(column), bounds.Max == 1 ? NumberText.Percent : null);
        if (reading.Value is not { } number)
        {
            Error(ProblemCode.NotANumber, row, column, reading.Fault);
            return double.NaN;
        }

        if (!bounds.Contains(number))
        {
            string written = Prose.Number(number, NumberText.AllDigits);
            Error(ProblemCode.OutOfRange, row, column, $"it must be {bounds.Expected(number)}, not {written}");
            return double.NaN;
        }

        return number;
    }

    /// <summary>A year, season, age or class; null if it is faulty.</summary>
    public int? Label(GridRow row, string column)
    {
        string text = Text(row, column);
        if (text.Length == 0)
        {
            Error(ProblemCode.MissingData, row, column, "it is missing");
            return null;
        }

        int? number = row.LabelAt(FindAndMarkRead(column))?.Number;
        if (number is null)
        {
            bool isUnsaved = text == NumberText.UnsavedFormula;
            string fault = isUnsaved ? NumberText.UnsavedFormulaFault : $"{Names.Quote(text)} is not a whole number";
            Error(ProblemCode.NotANumber, row, column, fault);
        }

        return number;
    }

    /// <summary>Names the columns that nothing has read, since one of them may be a misspelt optional one.</summary>
    public void WarnOfUnread()
    {
        int[] unread = [.. Enumerable.Range(0, header.Cells.Length).Where(IsUnread)];
        if (unread.Length == 0)
        {
            return;
        }

        string headings = Prose.Some(unread.Select(position => Names.Quote(header[position])), MostColumnsListed);
        CellAddress? cell = unread.Length == 1 ? grid.CellOf(header, unread[0]) : null;
        source.Problems.Warning(ProblemCode.UnusedData, Place, $"these columns are not used: {headings}", Key, cell);
    }

    /// <summary>An error about one cell, whose name and heading go before the message.</summary>
    public void Error(ProblemCode code, GridRow row, string column, string message)
    {
        int position = Find(column);
        CellAddress cell = grid.CellOf(row, position);
        Report(code, row, $"cell {cell} ({header[position]}): {message}", cell);
    }

    /// <summary>An error about a row as a whole.</summary>
    public void Error(ProblemCode code, GridRow row, string message) => Report(code, row, message, cell: null);

    /// <summary>An error about a cell whose value is not allowed.</summary>
    public void Error(GridRow row, string column, string message) =>
        Error(ProblemCode.InvalidValue, row, column, message);

    /// <summary>An error about a row whose values are not allowed.</summary>
    public void Error(GridRow row, string message) => Error(ProblemCode.InvalidValue, row, message);

    private bool IsRecord(GridRow row)
    {
        string first = row[row.FirstFilledColumn];
        if (NumberText.IsComment(first) || Labels.IsTotal(first))
        {
            return false;
        }

        // A lone cell of text is a note, unless the table has only one column.
        return row.Filled > 1 || header.Filled == 1 || row.HoldsData(row.FirstFilledColumn);
    }

    private bool IsUnread(int position) =>
        header[position].Length > 0 && !Labels.IsRemark(header[position]) && !readColumns.ContainsValue(position);

    private void ReportLongRows()
    {
        foreach (GridRow row in Rows.Where(HasNumberBeyondHeadings).Take(MostLongRows))
        {
            string message = $"the row has more cells than there are headings{grid.SplitNumberHint}";
            Error(ProblemCode.TableLayout, row, message);
        }
    }

    private bool HasNumberBeyondHeadings(GridRow row) =>
        grid.Sheet is null && row.Cells.Skip(header.Cells.Length).Any(NumberText.LooksLikeNumber);

    /// <summary>Names records that are commented out, and numbers under no heading.</summary>
    private void WarnOfUnusedNumbers()
    {
        GridRow[] comments = Array.FindAll(body, IsCommentedRecord);
        if (comments.Length > 0)
        {
            string lines = Prose.Runs("line", comments.Select(row => row.Line));
            string message = $"the numbers on {lines} are not used, since # marks a comment; remove it to use them";
            source.Problems.Warning(ProblemCode.UnusedData, PlaceOf(comments[0]), message, Key);
        }

        foreach (GridRow row in errors == 0 ? Rows : [])
        {
            for (int column = header.FirstFilledColumn; column < row.Cells.Length; column++)
            {
                if (header[column].Length == 0 && row.HoldsNumber(column))
                {
                    CellAddress cell = grid.CellOf(row, column);
                    string message = $"cell {cell}: numbers that stand under no heading are not used";
                    source.Problems.Warning(ProblemCode.UnusedData, PlaceOf(row), message, Key, cell);
                    return;
                }
            }
        }
    }

    private bool IsCommentedRecord(GridRow row) =>
        NumberText.IsComment(row[row.FirstFilledColumn])
        && row.Cells.Length >= header.Cells.Length
        && numberColumns.Exists(row.HoldsNumber);

    private void ReportRepeatedHeadings()
    {
        IEnumerable<int> headed = Enumerable.Range(0, header.Cells.Length).Where(column => header[column].Length > 0);
        foreach (IEnumerable<int> alike in headed.GroupBy(column => Names.Fold(header[column])))
        {
            int[] columns = [.. alike];
            if (columns.Length > 1)
            {
                string message = $"{columns.Length} columns are headed {Names.Quote(header[columns[0]])}";
                Report(ProblemCode.Duplicate, header, message, grid.CellOf(header, columns[1]));
            }
        }
    }

    private void Report(ProblemCode code, GridRow row, string message, CellAddress? cell)
    {
        (ProblemCode, int?) cause = (code, cell?.Column);
        int alike = errorsOfCause.GetValueOrDefault(cause) + 1;
        errorsOfCause[cause] = alike;
        if (alike > MostOfOneCause && cell is { } address)
        {
            string more =
                $"more cells under {Names.Quote(header[address.Column])} have the same fault as those {MostOfOneCause}";
            source.Problems.Error(code, Place, more, Key);
            return;
        }

        errors++;
        if (errors <= MostErrors)
        {
            source.Problems.Error(code, PlaceOf(row), message, Key, cell);
        }
        else
        {
            string summary = $"there are more errors than these {MostErrors}";
            source.Problems.Error(ProblemCode.TooLarge, new Place(grid.File), summary, Key);
        }
    }

    private int Find(string column) => RecordHeadings.FindColumn(header, column);

    private int FindAndMarkRead(string column)
    {
        if (!readColumns.TryGetValue(column, out int position))
        {
            position = Find(column);
            readColumns.Add(column, position);
        }

        return position;
    }
}
