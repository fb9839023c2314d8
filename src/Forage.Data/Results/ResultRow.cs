using System.Globalization;

namespace Forage.Data.Results;

/// <summary>One row of a result table. Asking for a column that the table lacks is a fault, and throws.</summary>
internal sealed class ResultRow(Dictionary<string, int> positions, Cell[] cells)
{
    /// <summary>The number in a column; NaN if it is missing.</summary>
    public double this[Column column] => Cell(column).Number;

    public bool Has(Column column) => positions.ContainsKey(column.Name);

    public Cell Cell(Column column) => cells[positions[column.Name]];

    /// <summary>
    /// The text in a column; empty if the cell is. A number is spelt out, since a text such as "2013" comes back from a
    /// saved table as one.
    /// </summary>
    public string Text(Column column)
    {
        (double number, string? text) = Cell(column);
        return text ?? (double.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture) : "");
    }
}
