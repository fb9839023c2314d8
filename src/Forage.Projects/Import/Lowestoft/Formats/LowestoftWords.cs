using Forage.Data.Tables;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>How one line of a Lowestoft file falls into words, and which words are numbers.</summary>
internal static class LowestoftWords
{
    private const string Missing = "NA";

    /// <summary>
    /// The words of a line, up to any # comment. An empty field between separators is a missing value.
    /// </summary>
    public static string[] Of(string line) => Fields(line) ?? SplitAtWhiteSpace(WithoutComment(line));

    /// <summary>Whether commas, and nothing else, part the words of a line.</summary>
    public static bool IsPartedByCommas(string line) =>
        !WithoutComment(line).Contains(';', StringComparison.Ordinal) && Fields(line)?.Length > 1;

    /// <summary>A line of text, without its quotes and the separators that a spreadsheet leaves after it.</summary>
    public static string Text(string line) => line.Trim().TrimEnd(',', ';').Trim().Trim('"').Trim();

    /// <summary>The words of each line after the title that is not blank, as far as a file is peeked at.</summary>
    public static string[][] PeekBelowTitle(string path) =>
        [.. SourceFiles.Peek(path).Skip(1).Select(Of).Where(words => words.Length > 0)];

    /// <summary>Whether a line starts with so many values.</summary>
    public static bool StartWithValues(string[] words, int count) => LeadingValues(words).Length >= count;

    public static string[] SplitAtWhiteSpace(string text) =>
        text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A word's number, with NaN for NA; null if it is anything else.</summary>
    public static double? Value(string word)
    {
        if (word.Equals(Missing, StringComparison.OrdinalIgnoreCase) || word == "NaN")
        {
            return double.NaN;
        }

        // A comma inside a word could mark decimals or thousands, so it is never read.
        if (word.Contains(',', StringComparison.Ordinal))
        {
            return null;
        }

        // Fortran marks the exponent of a double-precision number with D.
        string withPlainExponent = word.Replace('D', 'E').Replace('d', 'e');
        return NumberText.Parse(withPlainExponent, '.');
    }

    /// <summary>Whether there are enough words, and all of them are values.</summary>
    public static bool AreValues(string[] words, int atLeast) =>
        words.Length >= atLeast && Array.TrueForAll(words, word => Value(word) is not null);

    /// <summary>The values at the start of a line, up to the first word that is none.</summary>
    public static double[] LeadingValues(string[] words)
    {
        List<double> values = [];
        foreach (string word in words)
        {
            double? value = Value(word);
            if (value is null)
            {
                break;
            }

            values.Add(value.Value);
        }

        return [.. values];
    }

    private static string WithoutComment(string line) => line.Split('#')[0];

    /// <summary>
    /// The fields of a line that is parted by semicolons or commas. Null if it has neither, or if spaces part some of
    /// its words, as in <c>0,2 0,3</c>, whose commas are no separators.
    /// </summary>
    private static string[]? Fields(string line)
    {
        string text = WithoutComment(line);
        char separator = text.Contains(';', StringComparison.Ordinal) ? ';' : ',';
        string[] fields = text.Split(separator, StringSplitOptions.TrimEntries);
        if (fields.Length == 1 || fields.Any(field => field.Any(char.IsWhiteSpace)))
        {
            return null;
        }

        int count = Array.FindLastIndex(fields, field => field.Length > 0) + 1;
        return Array.ConvertAll(fields[..count], field => field.Length > 0 ? field.Trim('"') : Missing);
    }
}
