using System.Globalization;
using System.Text;

namespace Forage.Data.Results;

/// <summary>Writes tables as UTF-8 CSV with a decimal point, every digit, and nothing for a missing number.</summary>
internal static class CsvWriter
{
    private const int BufferSize = 64 * 1024;

    /// <summary>Room for any double with all its digits, its sign and its exponent.</summary>
    private const int LongestNumber = 32;

    /// <summary>Writes a table with its row of headings.</summary>
    public static void Write(ResultTable table, Stream stream, CancellationToken cancellation)
    {
        Cell[] headings = [.. table.Columns.Select(column => (Cell)column.Name)];
        Write(table.Rows.Prepend(headings), stream, cancellation);
    }

    public static void Write(IEnumerable<Cell[]> rows, Stream stream, CancellationToken cancellation)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var writer = new StreamWriter(stream, encoding, BufferSize, leaveOpen: true);
        Span<char> digits = stackalloc char[LongestNumber];
        foreach (Cell[] row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < row.Length; i++)
            {
                if (row[i].Text is { } text)
                {
                    writer.Write(Escape(text));
                }
                else if (double.IsFinite(row[i].Number))
                {
                    int length = Format(row[i].Number, digits);
                    writer.Write(digits[..length]);
                }

                writer.Write(i + 1 < row.Length ? ',' : '\n');
            }
        }
    }

    /// <summary>
    /// A text as one cell. One that a spreadsheet would run as a formula gets a leading apostrophe, and one that could
    /// be taken for several cells goes in quotes.
    /// </summary>
    public static string Escape(string text, char separator = ',', bool isNumber = false)
    {
        if (!isNumber && StartsLikeFormula(text))
        {
            text = "'" + text;
        }

        bool needsQuotes = text.AsSpan().ContainsAny("\";\n\r") || text.Contains(separator, StringComparison.Ordinal);
        if (!needsQuotes)
        {
            return text;
        }

        string withDoubledQuotes = text.Replace("\"", "\"\"", StringComparison.Ordinal);
        return $"\"{withDoubledQuotes}\"";
    }

    private static bool StartsLikeFormula(string text) =>
        text.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    /// <summary>Spells a number and gives its length. Whole numbers take the much faster path of integers.</summary>
    private static int Format(double number, Span<char> digits)
    {
        int whole = (int)number;
        int length;
        if (number == whole)
        {
            whole.TryFormat(digits, out length, provider: CultureInfo.InvariantCulture);
        }
        else
        {
            number.TryFormat(digits, out length, provider: CultureInfo.InvariantCulture);
        }

        return length;
    }
}
