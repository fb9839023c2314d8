using System.Globalization;
using Forage.Data;
using Forage.Data.Results;

namespace Forage.Projects;

/// <summary>One row of a result table.</summary>
public sealed class TableRow
{
    private readonly string table;
    private readonly Dictionary<string, int> positions;
    private readonly Cell[] cells;

    internal TableRow(string table, Dictionary<string, int> positions, Cell[] cells)
    {
        this.table = table;
        this.positions = positions;
        this.cells = cells;
    }

    /// <summary>The number in a column; NaN where the CSV file has an empty cell.</summary>
    /// <exception cref="KeyNotFoundException">The table has no such column.</exception>
    /// <exception cref="InvalidOperationException">The cell holds text.</exception>
    public double Number(string column)
    {
        Cell cell = CellIn(column);
        if (!string.IsNullOrEmpty(cell.Text))
        {
            throw new InvalidOperationException(
                $"The column {column} of {table} holds the text {Names.Quote(cell.Text)}, not a number."
            );
        }

        return double.IsFinite(cell.Number) ? cell.Number : double.NaN;
    }

    /// <summary>
    /// The text in a column, or its number with a decimal point and every digit; empty for a missing one.
    /// </summary>
    /// <exception cref="KeyNotFoundException">The table has no such column.</exception>
    public string Text(string column)
    {
        Cell cell = CellIn(column);
        if (cell.Text is not null)
        {
            return cell.Text;
        }

        return double.IsFinite(cell.Number) ? cell.Number.ToString(CultureInfo.InvariantCulture) : "";
    }

    private Cell CellIn(string column)
    {
        if (positions.TryGetValue(column, out int position))
        {
            return cells[position];
        }

        string suggestion = Names.Suggest(column, positions.Keys);
        throw new KeyNotFoundException($"The table {table} has no column {Names.Quote(column)}{suggestion}");
    }
}
