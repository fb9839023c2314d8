using Forage.Data.Files;
using Forage.Data.Problems;
using nietras.SeparatedValues;

namespace Forage.Data.Tables;

/// <summary>Reads text whose cells are separated by commas, semicolons, tabs or spaces.</summary>
internal static class DelimitedText
{
    /// <summary>How many characters at the start of a file decide its separator.</summary>
    private const int SampleLength = 20_000;

    /// <summary>A space of no width and a byte-order mark, which copying from a web page leaves in cells.</summary>
    private const string InvisibleCharacters = "\u200B\uFEFF";

    /// <summary>Of two that fit equally well, the earlier is taken.</summary>
    private static readonly char[] Separators = ['\t', ';', ','];

    /// <summary>Null, with an error, if the file cannot be split into cells.</summary>
    public static Grid? Read(InputFile file, ProblemList problems, KeyPath key = default)
    {
        if (TextDecoder.Decode(file, problems, key) is not { } text)
        {
            return null;
        }

        char separator = FindSeparator(text);
        if (FindFault(text, separator) is { } fault)
        {
            problems.Error(fault.Code, new Place(file.Name, fault.Line), fault.Message, key);
            return null;
        }

        List<GridRow> rows = separator == ' ' ? SpacedText.SplitIntoRows(text) : SplitIntoRows(text, separator);
        return new Grid(file.Name, rows, separator);
    }

    /// <summary>A cell without the spaces and invisible characters around it.</summary>
    public static string Trim(string cell) => cell.AsSpan().Trim().Trim(InvisibleCharacters).ToString();

    /// <summary>
    /// The separator that sets most numbers apart in the first lines; titles and decimal commas then cannot mislead.
    /// </summary>
    private static char FindSeparator(string text)
    {
        char[] present = Array.FindAll(Separators, separator => text.Contains(separator, StringComparison.Ordinal));
        string[] firstLines = text[..Math.Min(text.Length, SampleLength)].Split('\n');
        char best = present.DefaultIfEmpty(',').MaxBy(separator => CountNumbersSetApart(firstLines, separator));
        return IsSpaced(firstLines, best) ? ' ' : best;
    }

    /// <summary>
    /// Spaces also stand in titles, in names and inside numbers. They separate cells only if the best of the other
    /// separators does not, though decimal commas may make it seem to.
    /// </summary>
    private static bool IsSpaced(string[] lines, char rival)
    {
        bool HasHeadings(string line) =>
            line.Contains(rival, StringComparison.Ordinal)
            && Array.Exists(line.Split(rival), cell => Labels.DimensionOf(cell.Trim(' ', '"')) is not null);

        int byRival = CountNumbersSetApart(lines, rival);
        bool isOnEveryLine = Array.TrueForAll(lines, line =>
            line.Length == 0 || line.Contains(rival, StringComparison.Ordinal)
        );
        if (isOnEveryLine || (rival != ',' && byRival > 0) || Array.Exists(lines, HasHeadings))
        {
            return false;
        }

        return SpacedText.CountNumbersSetApart(lines) > byRival;
    }

    private static int CountNumbersSetApart(string[] lines, char separator)
    {
        int numbers = 0;
        foreach (string line in lines)
        {
            string[] cells = line.Split(separator);
            if (cells.Length > 1)
            {
                numbers += cells.Count(cell => NumberText.LooksLikeNumber(cell.Trim(' ', '"')));
            }
        }

        return numbers;
    }

    /// <summary>
    /// Finds a table beyond the limits, and a stray quotation mark that would swallow the rows after it.
    /// </summary>
    private static Fault? FindFault(string text, char separator)
    {
        int line = 1;
        int columns = 1;
        int cells = 0;
        bool inQuotes = false;
        int lineOfQuote = 0;
        bool quoteMaySpanLines = false;
        for (int i = 0; i < text.Length; i++)
        {
            char character = text[i];
            if (character == '"')
            {
                inQuotes = !inQuotes;
                if (inQuotes)
                {
                    lineOfQuote = line;
                    quoteMaySpanLines = separator != ' ' && OpensQuotedCell(text, i, separator);
                }
            }
            else if (character == separator && !inQuotes && !IsPadding(text, i))
            {
                columns++;
                cells++;
                if (columns > Limits.Columns || cells > Limits.Cells)
                {
                    return Fault.TooLarge(line, $"{Limits.Columns} columns or {Limits.Cells} cells");
                }
            }
            else if (character == '\n')
            {
                if (inQuotes && !quoteMaySpanLines)
                {
                    return Fault.UnclosedQuote(lineOfQuote);
                }

                columns = inQuotes ? columns : 1;
                line++;
                if (line > Limits.Rows + 1)
                {
                    return Fault.TooLarge(line, $"{Limits.Rows} rows");
                }
            }
        }

        return inQuotes ? Fault.UnclosedQuote(lineOfQuote) : null;
    }

    /// <summary>Whether a character is a space that only lines up the columns.</summary>
    private static bool IsPadding(string text, int position) =>
        text[position] == ' ' && (position == 0 || text[position - 1] is ' ' or '\n');

    /// <summary>Whether a quotation mark starts a cell, or is the second of a doubled pair inside one.</summary>
    private static bool OpensQuotedCell(string text, int position, char separator) =>
        position == 0 || text[position - 1] == separator || text[position - 1] is '\n' or '"';

    private static List<GridRow> SplitIntoRows(string text, char separator)
    {
        SepReaderOptions options = Sep.New(separator).Reader() with
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
            Trim = SepTrim.All,
        };
        using SepReader reader = options.FromText(text);

        // Lines are counted here, since without a header Sep numbers the first row one line too high.
        int line = 1;
        List<GridRow> rows = [];
        foreach (SepReader.Row row in reader)
        {
            int breaksInsideCells = row.Span.Count('\n');
            string[] cells = new string[row.ColCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = Clean(row[column].Span);
            }

            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                rows.Add(new GridRow(line, cells));
            }

            line += 1 + breaksInsideCells;
        }

        return rows;
    }

    /// <summary>An apostrophe keeps a spreadsheet from running text as a formula, and is no part of it.</summary>
    private static string Clean(ReadOnlySpan<char> cell)
    {
        ReadOnlySpan<char> trimmed = cell.Trim().Trim(InvisibleCharacters);
        bool isGuarded = trimmed is ['\'', '=' or '+' or '-' or '@', ..];
        return isGuarded ? trimmed[1..].ToString() : trimmed.ToString();
    }

    /// <summary>Why a file cannot be split into cells, and the line at which that shows.</summary>
    private sealed record Fault(ProblemCode Code, int Line, string Message)
    {
        public static Fault TooLarge(int line, string limit) =>
            new(ProblemCode.TooLarge, line, $"the table has more than the limit of {limit}");

        public static Fault UnclosedQuote(int line) =>
            new(ProblemCode.Syntax, line, "a quotation mark (\") opens here and is not closed");
    }
}
