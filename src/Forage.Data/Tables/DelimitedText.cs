using Forage.Data.Files;
using Forage.Data.Problems;
using nietras.SeparatedValues;

namespace Forage.Data.Tables;

/// <summary>Reads text whose cells are separated by commas, semicolons or tabs.</summary>
internal static class DelimitedText
{
    private static readonly char[] Separators = ['\t', ';', ','];

    /// <summary>Null, with an error, if the file cannot be split into cells.</summary>
    public static Grid? Read(InputFile file, ProblemList problems)
    {
        if (TextDecoder.Decode(file, problems) is not { } text)
        {
            return null;
        }

        char separator = Separator(text);
        if (Fault(text, separator) is var (line, fault))
        {
            problems.Error(new(file.Name, line), fault);
            return null;
        }

        var rows = new List<GridRow>();
        using SepReader reader = Sep.New(separator)
            .Reader(options =>
                options with
                {
                    HasHeader = false,
                    DisableColCountCheck = true,
                    Unescape = true,
                    Trim = SepTrim.All,
                }
            )
            .FromText(text);

        // Without a header, Sep numbers the first row one line too high.
        int nextLine = 1;
        foreach (SepReader.Row row in reader)
        {
            int breaks = row.Span.Count('\n');
            string[] cells = new string[row.ColCount];
            for (int column = 0; column < cells.Length; column++)
            {
                // An apostrophe keeps a spreadsheet from running text as a formula, and is no part of that text.
                ReadOnlySpan<char> cell = row[column].Span.Trim().Trim("\u200B\uFEFF");
                cells[column] = (cell is ['\'', '=' or '+' or '-' or '@', ..] ? cell[1..] : cell).ToString();
            }

            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                rows.Add(new(nextLine, cells));
            }

            nextLine += 1 + breaks;
        }

        return new(file.Name, rows, separator);
    }

    /// <summary>
    /// The separator that sets most numbers apart in the first lines; titles and decimal commas then cannot mislead.
    /// </summary>
    private static char Separator(string text)
    {
        string[] lines = text[..Math.Min(text.Length, 20_000)].Split('\n');
        int Numbers(char separator) =>
            lines
                .Where(line => line.Contains(separator, StringComparison.Ordinal))
                .Sum(line => line.Split(separator).Count(cell => NumberText.LooksLikeNumber(cell.Trim(' ', '"'))));
        return Array.FindAll(Separators, separator => text.Contains(separator, StringComparison.Ordinal)) switch
        {
            [] => ',',
            [char only] => only,
            var several => several.MaxBy(Numbers),
        };
    }

    /// <summary>
    /// Finds a table beyond the limits, and a stray quotation mark that would swallow the rows after it.
    /// </summary>
    private static (int Line, string Fault)? Fault(string text, char separator)
    {
        int line = 1,
            columns = 1,
            cells = 0,
            quoteLine = 0;
        bool quoteStartsCell = false;
        for (int i = 0; i < text.Length; i++)
        {
            if (text[i] == '"')
            {
                quoteStartsCell =
                    quoteLine > 0
                    || i == 0
                    || text[i - 1] == separator
                    || text[i - 1] == '\n'
                    || (text[i - 1] == '"' && quoteStartsCell);
                quoteLine = quoteLine > 0 ? 0 : line;
            }
            else if (text[i] == separator && quoteLine == 0 && (++columns > Limits.Columns || ++cells > Limits.Cells))
            {
                return (line, $"the table has more than the limit of {Limits.Columns} columns or {Limits.Cells} cells");
            }
            else if (text[i] == '\n')
            {
                if (quoteLine > 0 && !quoteStartsCell)
                {
                    break;
                }

                columns = quoteLine > 0 ? columns : 1;
                if (++line > Limits.Rows + 1)
                {
                    return (line, $"the table has more than the limit of {Limits.Rows} rows");
                }
            }
        }

        return quoteLine > 0 ? (quoteLine, "a quotation mark (\") opens here and is not closed") : null;
    }
}
