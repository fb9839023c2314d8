using System.Text.RegularExpressions;

namespace Forage.Data.Tables;

/// <summary>Reads text whose cells are separated by spaces, as R's write.table writes it.</summary>
internal static partial class SpacedText
{
    /// <summary>How many numbers spaces set apart; none unless half of the lines have some, or two have several.</summary>
    public static int CountNumbersSetApart(string[] lines)
    {
        int[] counts = [.. lines.Select(Split).Where(words => words.Length > 0).Select(CountNumbers)];
        bool isTable = 2 * counts.Count(count => count > 0) >= counts.Length || counts.Count(count => count > 2) > 1;
        return isTable ? counts.Sum() : 0;
    }

    /// <summary>Titles and notes have spaces too, and each stays whole in one cell.</summary>
    public static List<GridRow> SplitIntoRows(string text)
    {
        string[] lines = text.Split('\n');
        List<GridRow> rows =
        [
            .. lines.Select((line, i) => new GridRow(i + 1, Split(line))).Where(row => row.Filled > 0),
        ];
        int width = rows.CountBy(row => row.Cells.Length).MaxBy(count => (count.Value, count.Key)).Key;
        int firstFull = rows.FindIndex(row => row.Cells.Length == width && CountNumbers(row.Cells) > 0);
        for (int i = 0; i < rows.Count; i++)
        {
            string[] words = rows[i].Cells;
            bool fitsTable = words.Length == width || words.Length == width - 1;
            bool mayBeHeadings = fitsTable && i == firstFull - 1;
            bool isMostlyNumbered = 2 * words.Count(IsNumberOrLabel) >= words.Length;
            bool mayBeData = i >= firstFull && (words.Length == width || CountNumbers(words) > 0);
            if (!mayBeHeadings && !isMostlyNumbered && !mayBeData)
            {
                rows[i] = new GridRow(rows[i].Line, [string.Join(' ', words)]);
            }
        }

        return rows;
    }

    private static bool IsNumberOrLabel(string word) =>
        NumberText.LooksLikeNumber(word) || Labels.Parse(word) is not null;

    private static int CountNumbers(string[] words) => words.Length > 1 ? words.Count(NumberText.LooksLikeNumber) : 0;

    private static string[] Split(string line) =>
        [.. Word().Matches(line).Select(word => DelimitedText.Trim(word.Value.Trim('"')))];

    [GeneratedRegex("\"[^\"]*\"|[^ \t]+")]
    private static partial Regex Word();
}
