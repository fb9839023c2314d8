using System.Globalization;

namespace Forage.Models;

/// <summary>Numbers and lists as messages spell them, whatever the locale.</summary>
internal static class Prose
{
    public static string Number(double value, int digits = 6) =>
        value
            .ToString(
                $"G{(Math.Abs(value) is >= 1 and < 1e9 ? Math.Max(digits, (int)Math.Log10(Math.Abs(value) + 0.5) + 1) : digits)}",
                CultureInfo.InvariantCulture
            )
            .Replace("E-0", "e-", StringComparison.Ordinal)
            .Replace('E', 'e');

    /// <summary>"year 1982" or "years 1982-1985, 1990".</summary>
    public static string Runs(string noun, IEnumerable<int> values)
    {
        int[] sorted = [.. values.Distinct().Order()];
        var runs = new List<InclusiveRange>();
        foreach (int value in sorted)
        {
            if (runs.Count > 0 && runs[^1].Last == value - 1)
            {
                runs[^1] = new(runs[^1].First, value);
            }
            else
            {
                runs.Add(new(value, value));
            }
        }

        return $"{Plural(noun, sorted.Length)} {string.Join(", ", runs)}";
    }

    /// <summary>"1 pass" or "3 passes".</summary>
    public static string Count(int count, string noun) => $"{count} {Plural(noun, count)}";

    /// <summary>The first few items, then how many are left.</summary>
    public static string Some(IEnumerable<string> items, int most = 8, string separator = ", ")
    {
        string[] all = [.. items];
        return string.Join(separator, all.Take(most)) + (all.Length > most ? $" and {all.Length - most} more" : "");
    }

    private static string Plural(string noun, int count) =>
        count == 1 ? noun : noun + (noun.EndsWith('s') ? "es" : "s");
}
