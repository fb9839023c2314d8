using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>A table of records with named columns, for data that is no grid of years and ages.</summary>
internal sealed class RecordTable
{
    /// <summary>The headings of a column that says how many fish a row stands for.</summary>
    public const string CountColumn = "count|counts|number|numbers|n|frequency";

    private const int MostErrors = 30;

    private readonly Grid grid;
    private readonly GridRow header;
    private readonly ProblemList problems;
    private readonly NumberStyle style;
    private readonly Dictionary<string, int> positions = [];
    private int errors;

    private RecordTable(Grid grid, int headerIndex, string[] numeric, char? mark, ProblemList problems)
    {
        (this.grid, header, this.problems) = (grid, grid.Rows[headerIndex], problems);

        // A lone cell is a note, unless the table has only one column.
        Rows =
        [
            .. grid
                .Rows.Skip(headerIndex + 1)
                .Where(row =>
                    Array.Find(row.Cells, cell => cell.Length > 0) is { } first
                    && !NumberText.IsComment(first)
                    && !Labels.IsTotal(first)
                    && (row.Filled > 1 || header.Filled == 1 || NumberText.LooksLikeNumber(first))
                ),
        ];
        int[] numbers = [.. numeric.Select(column => Find(header, column)).Where(position => position >= 0)];
        style = NumberStyle.Of(Rows.SelectMany(row => numbers.Select(position => row[position])), grid.Separator, mark);
        foreach (
            GridRow row in Rows.Where(row => row.Cells.Skip(header.Cells.Length).Any(NumberText.LooksLikeNumber))
                .Take(20)
        )
        {
            Error(
                row,
                "the row has more cells than there are headings"
                    + (grid.Separator == ',' ? "; a comma inside a number splits it in two" : "")
            );
        }

        foreach (
            IGrouping<string, string> twice in header
                .Cells.Where(cell => cell.Length > 0)
                .GroupBy(Names.Fold)
                .Where(same => same.Count() > 1)
        )
        {
            Error(header, $"{twice.Count()} columns are headed {Names.Quote(twice.First())}");
        }
    }

    public GridRow[] Rows { get; }

    public Place Place => grid.PlaceOf(header);

    /// <summary>
    /// Null, with an error, if the file cannot be read or lacks a column. A column may have several names, as in
    /// "age|class".
    /// </summary>
    /// <param name="grid">The file.</param>
    /// <param name="source">The keys that name it.</param>
    /// <param name="required">The columns that it must have.</param>
    /// <param name="numeric">The columns whose numbers show its decimal mark.</param>
    public static RecordTable? Of(Grid? grid, Section source, string[] required, string[] numeric)
    {
        char? mark = source.Choice(SourceKeys.Decimal)?[0];
        if (grid is null)
        {
            return null;
        }

        (int header, int failures) = (
            grid.Rows.Take(100).ToList().FindIndex(row => Array.TrueForAll(required, column => Find(row, column) >= 0)),
            source.Problems.Failures
        );
        if (header < 0 || header == grid.Rows.Count - 1)
        {
            GridRow? nearest = grid.Rows.Take(100).MaxBy(row => required.Count(column => Find(row, column) >= 0));
            string[] lacking = Array.FindAll(required, column => nearest is null || Find(nearest, column) < 0);
            source.Problems.Error(
                new(grid.File, nearest?.Line ?? 1),
                lacking is []
                    ? $"{source.Path} has no rows below its headings"
                    : $"{source.Path} needs the headings {string.Join(", ", lacking.Select(column => string.Join(" or ", column.Split('|').Take(4))))}"
            );
            return null;
        }

        var table = new RecordTable(grid, header, numeric, mark, source.Problems);
        return source.Problems.Failures > failures ? null : table;
    }

    public bool Has(string column) => Find(header, column) >= 0;

    /// <summary>Empty if the table has no such column.</summary>
    public string Text(GridRow row, string column) => Position(column) is >= 0 and int position ? row[position] : "";

    /// <summary>What a column's heading has in brackets; empty if nothing.</summary>
    public string Unit(string column) =>
        Position(column) is >= 0 and int position ? Labels.UnitIn(header[position]) : "";

    /// <summary>Names the columns that nothing has read, since one of them may be a misspelt optional one.</summary>
    public void WarnOfUnread()
    {
        if (
            header
                .Cells.Where(
                    (cell, position) => cell.Length > 0 && !Labels.IsRemark(cell) && !positions.ContainsValue(position)
                )
                .ToArray()
            is [_, ..] unread
        )
        {
            problems.Warning(Place, $"these columns are not used: {Prose.Some(unread.Select(Names.Quote), 20)}");
        }
    }

    /// <summary>NaN if it is missing, which is an error if it is required, or if it is faulty.</summary>
    public double Number(GridRow row, string column, Bounds bounds, bool required = true)
    {
        string text = Text(row, column);
        (double? value, string fault) = NumberText.IsMissing(text)
            ? (null, required ? "it is missing" : "")
            : style.Read(text);
        fault =
            value is { } number && !bounds.Contains(number)
                ? $"it must be {bounds.Expected(number)}, not {Prose.Number(number, 15)}"
                : fault;
        if (fault.Length > 0)
        {
            Error(row, column, fault);
        }

        return fault.Length > 0 ? double.NaN : value ?? double.NaN;
    }

    /// <summary>A year, season, age or class; null if it is faulty.</summary>
    public int? Label(GridRow row, string column)
    {
        int? number = Labels.Parse(Text(row, column))?.Number;
        if (number is null)
        {
            Error(
                row,
                column,
                Text(row, column).Length == 0
                    ? "it is missing"
                    : $"{Names.Quote(Text(row, column))} is not a whole number"
            );
        }

        return number;
    }

    public void Error(GridRow row, string column, string message) =>
        Error(row, $"cell {grid.CellOf(row, Find(header, column))} ({header[Find(header, column)]}): {message}");

    /// <summary>One mistake often recurs in every row, so only the first errors are listed.</summary>
    public void Error(GridRow row, string message) =>
        problems.Error(
            ++errors <= MostErrors ? PlaceOf(row) : new(grid.File),
            errors <= MostErrors ? message : $"there are more errors than these {MostErrors}"
        );

    public Place PlaceOf(GridRow row) => grid.PlaceOf(row);

    private int Position(string column) =>
        positions.TryGetValue(column, out int position) ? position : positions[column] = Find(header, column);

    private static int Find(GridRow row, string column) =>
        column
            .Split('|')
            .Select(name =>
                Array.FindIndex(row.Cells, cell => Names.Fold(Labels.WithoutUnit(cell)) == Names.Fold(name))
            )
            .FirstOrDefault(position => position >= 0, -1);
}
