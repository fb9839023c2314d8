namespace Forage.Data.Problems;

/// <summary>One cell of a table file.</summary>
/// <param name="Sheet">The sheet of a workbook; null in a text file.</param>
/// <param name="Column">The column, from 0.</param>
/// <param name="Row">The row, from 1.</param>
internal readonly record struct CellAddress(string? Sheet, int Column, int Row)
{
    private const int Letters = 26;

    /// <summary>A column as a spreadsheet names it: A to Z, then AA.</summary>
    public static string ColumnName(int column)
    {
        string leading = column >= Letters ? ColumnName((column / Letters) - 1) : "";
        char last = (char)('A' + (column % Letters));
        return leading + last;
    }

    /// <summary>The cell as a spreadsheet names it: "C5", or "catch!C5" in a workbook.</summary>
    public override string ToString()
    {
        string cell = $"{ColumnName(Column)}{Row}";
        return Sheet is null ? cell : $"{Sheet}!{cell}";
    }
}
