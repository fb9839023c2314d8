namespace Forage.Projects.Tables;

/// <summary>One row of a file, with its cells trimmed. <c>Line</c> counts from 1.</summary>
internal sealed record GridRow(int Line, string[] Cells)
{
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public int Filled => Cells.Count(cell => cell.Length > 0);
}

/// <summary>The rows of a table file that are not blank, before any meaning is given to them.</summary>
/// <param name="File">The file's name in messages.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Separator">What separates the cells.</param>
internal sealed record Grid(string File, IReadOnlyList<GridRow> Rows, char Separator)
{
    /// <summary>A cell as a spreadsheet names it: "C5".</summary>
    public static string CellName(GridRow row, int column) => $"{ColumnName(column)}{row.Line}";

    public static string ColumnName(int column) => (column >= 26 ? ColumnName((column / 26) - 1) : "") + (char)('A' + (column % 26));

    public Place PlaceOf(GridRow row) => new(File, row.Line);
}
