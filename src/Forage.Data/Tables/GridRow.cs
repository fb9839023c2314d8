using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>One row of a file, with its cells trimmed. <c>Line</c> counts from 1.</summary>
internal sealed record GridRow(int Line, string[] Cells)
{
    /// <summary>
    /// The cells that a workbook holds as numbers, with NaN for the others. The text of such a cell is only for show.
    /// </summary>
    public double[] StoredNumbers { get; init; } = [];

    /// <summary>How many of its cells hold anything.</summary>
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The first column that holds anything. Every row of a grid has one.</summary>
    public int FirstFilledColumn => Array.FindIndex(Cells, cell => cell.Length > 0);

    /// <summary>The columns that hold anything.</summary>
    public IEnumerable<int> FilledColumns => Enumerable.Range(0, Cells.Length).Where(column => this[column].Length > 0);

    /// <summary>The text of a cell; empty beyond either end of the row.</summary>
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";

    /// <summary>The number that a workbook holds in a cell; null for text.</summary>
    public double? StoredNumber(int column)
    {
        bool isStored = column >= 0 && column < StoredNumbers.Length && !double.IsNaN(StoredNumbers[column]);
        return isStored ? StoredNumbers[column] : null;
    }

    /// <summary>Whether a cell holds a number or a percentage.</summary>
    public bool HoldsNumber(int column) =>
        StoredNumber(column) is not null || NumberText.LooksLikeNumber(NumberText.WithoutPercent(this[column]));

    /// <summary>Whether a cell holds a number, or a spreadsheet's error where one was lost.</summary>
    public bool HoldsData(int column) => HoldsNumber(column) || NumberText.IsLostValue(this[column]);

    /// <summary>The year, season, age or class in a cell; null if it holds none.</summary>
    public Label? LabelAt(int column) =>
        StoredNumber(column) is { } number
            ? Labels.OfNumber(number, isPlus: this[column].EndsWith('+'))
            : Labels.Parse(this[column]);

    /// <summary>The row with only some columns. Those before them are blanked, so that none changes place.</summary>
    public GridRow Within(InclusiveRange columns)
    {
        string[] cells = new string[Math.Min(Cells.Length, columns.Last + 1)];
        double[] numbers = new double[Math.Min(StoredNumbers.Length, cells.Length)];
        for (int column = 0; column < cells.Length; column++)
        {
            bool isInside = column >= columns.First;
            cells[column] = isInside ? Cells[column] : "";
            if (column < numbers.Length)
            {
                numbers[column] = isInside ? StoredNumbers[column] : double.NaN;
            }
        }

        return new GridRow(Line, cells) { StoredNumbers = numbers };
    }

    /// <summary>The row with another text, and perhaps a workbook's number, in one cell.</summary>
    public GridRow With(int column, string text, double? number = null)
    {
        int width = Math.Max(Cells.Length, column + 1);
        string[] cells = new string[width];
        double[] numbers = new double[width];
        for (int i = 0; i < width; i++)
        {
            cells[i] = this[i];
            numbers[i] = StoredNumber(i) ?? double.NaN;
        }

        cells[column] = text;
        numbers[column] = number ?? double.NaN;
        return new GridRow(Line, cells) { StoredNumbers = numbers };
    }

    /// <summary>The row with one cell as it is in another row.</summary>
    public GridRow WithCellOf(GridRow other, int column) => With(column, other[column], other.StoredNumber(column));
}
