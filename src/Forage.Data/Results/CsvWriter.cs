using System.Globalization;
using System.Text;

namespace Forage.Data.Results;

/// <summary>Writes tables as UTF-8 CSV with a decimal point, every digit, and nothing for a missing number.</summary>
internal static class CsvWriter
{
    public static void Write(IEnumerable<Cell[]> rows, Stream stream, CancellationToken cancellation)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        Span<char> digits = stackalloc char[32];
        foreach (Cell[] row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < row.Length; i++)
            {
                if (row[i].Text is { } text)
                {
                    writer.Write(Escape(text));
                }
                else if (double.IsFinite(row[i].Number) && Format(row[i].Number, digits, out int length))
                {
                    writer.Write(digits[..length]);
                }

                writer.Write(i + 1 < row.Length ? ',' : '\n');
            }
        }
    }

    public static void Write(ResultTable table, Stream stream, CancellationToken cancellation) =>
        Write(table.Rows.Prepend([.. table.Columns.Select(column => (Cell)column.Name)]), stream, cancellation);

    private static bool Format(double number, Span<char> digits, out int length) =>
        number == (int)number
            ? ((int)number).TryFormat(digits, out length, provider: CultureInfo.InvariantCulture)
            : number.TryFormat(digits, out length, provider: CultureInfo.InvariantCulture);

    /// <summary>Text that a spreadsheet would run as a formula gets a leading apostrophe.</summary>
    public static string Escape(string text, char separator = ',', bool isNumber = false)
    {
        text =
            !isNumber && text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
                ? "'" + text
                : text;
        return text.AsSpan().ContainsAny("\";\n\r") || text.Contains(separator, StringComparison.Ordinal)
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : text;
    }
}
