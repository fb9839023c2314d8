using Forage.Data.Tables;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>How one line of a Lowestoft file falls into words, and which words are numbers.</summary>
internal static class LowestoftWords
{
    /// <summary>The words of a line, up to any # comment.</summary>
    public static string[] Of(string line)
    {
        string beforeComment = line.Split('#')[0];
        return SplitAtWhiteSpace(beforeComment);
    }

    public static string[] SplitAtWhiteSpace(string text) =>
        text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A word's number, with NaN for NA; null if it is anything else.</summary>
    public static double? Value(string word)
    {
        if (word.Equals("NA", StringComparison.OrdinalIgnoreCase) || word == "NaN")
        {
            return double.NaN;
        }

        // A comma could be a decimal mark or a separator, so it is never read.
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
}
