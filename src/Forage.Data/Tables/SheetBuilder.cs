namespace Forage.Data.Tables;

/// <summary>
/// Gathers the filled cells of a sheet, row by row. Empty cells cost nothing, however they are formatted.
/// </summary>
internal sealed class SheetBuilder(string file, string sheet)
{
    private readonly List<GridRow> rows = [];
    private readonly List<string> texts = [];
    private readonly List<double> numbers = [];
    private int currentLine;
    private int filledInRow;
    private long cells;

    public List<CellRange> Merges { get; } = [];

    /// <summary>Adds a number, which keeps every bit unless its format shows that it is a date.</summary>
    public void AddNumber(int line, int column, double number, CellFormat format)
    {
        if (!double.IsFinite(number))
        {
            AddText(line, column, "#NUM!");
            return;
        }

        // Adding zero turns -0 into 0.
        double stored = format == CellFormat.Date ? double.NaN : number + 0.0;
        Add(line, column, CellFormats.Show(number, format), stored);
    }

    public void AddText(int line, int column, string text)
    {
        string trimmed = DelimitedText.Trim(text);
        if (trimmed.Length > 0)
        {
            Add(line, column, trimmed, double.NaN);
        }
    }

    public Grid ToGrid()
    {
        EndRow();
        return new Grid(file, rows, Separator: default) { Sheet = sheet, Merges = Merges };
    }

    private void Add(int line, int column, string text, double number)
    {
        if (line < Math.Max(currentLine, 1))
        {
            throw new InvalidDataException("The rows are out of order.");
        }

        if (line > currentLine)
        {
            EndRow();
            currentLine = line;
        }

        filledInRow++;
        cells += Math.Max(0, column + 1 - texts.Count);
        if (rows.Count >= Limits.Rows || filledInRow > Limits.Columns || cells > Limits.Cells)
        {
            throw new WorkbookReader.TooLargeException(
                $"{Limits.Rows} rows, {Limits.Columns} columns or {Limits.Cells} cells "
                    + $"on the sheet {Names.Quote(sheet)}"
            );
        }

        while (texts.Count <= column)
        {
            texts.Add("");
            numbers.Add(double.NaN);
        }

        texts[column] = text;
        numbers[column] = number;
    }

    private void EndRow()
    {
        if (texts.Count > 0)
        {
            rows.Add(new GridRow(currentLine, [.. texts]) { StoredNumbers = [.. numbers] });
        }

        texts.Clear();
        numbers.Clear();
        filledInRow = 0;
    }
}
