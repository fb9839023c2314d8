using System.Globalization;

namespace Forage.Models;

/// <summary>Numbers and lists as messages spell them, whatever the locale.</summary>
internal static class Prose
{
    /// <summary>From this size on, a number is easier to read with an exponent than written out.</summary>
    private const double LeastWithExponent = 1e9;

    /// <summary>
    /// A number to so many significant digits. Its whole part is written out even if that takes more: "12345" and not
    /// "1.2e+04".
    /// </summary>
    public static string Number(double value, int digits = 6)
    {
        double magnitude = Math.Abs(value);
        int digitsShown = digits;
        if (magnitude >= 1 && magnitude < LeastWithExponent)
        {
            // The half allows for a number that rounds up to the next power of ten.
            int wholeDigits = (int)Math.Log10(magnitude + 0.5) + 1;
            digitsShown = Math.Max(digits, wholeDigits);
        }

        string text = value.ToString($"G{digitsShown}", CultureInfo.InvariantCulture);
        return text.Replace("E-0", "e-", StringComparison.Ordinal).Replace('E', 'e');
    }

    /// <summary>As <see cref="Number"/>, with its thousands grouped: "12,345".</summary>
    public static string Grouped(double value, int digits = 6)
    {
        string text = Number(value, digits);
        if (!double.IsFinite(value) || text.Contains('e', StringComparison.Ordinal))
        {
            return text;
        }

        int point = text.IndexOf('.', StringComparison.Ordinal);
        int decimals = point < 0 ? 0 : text.Length - point - 1;
        return value.ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }

    /// <summary>"year 1982" or "years 1982-1985, 1990".</summary>
    public static string Runs(string noun, IEnumerable<int> values)
    {
        List<InclusiveRange> runs = RunsOf(values);
        return $"{Plural(noun, runs.Sum(run => run.Count))} {string.Join(", ", runs)}";
    }

    /// <summary>Some years or ages as runs of consecutive ones, in rising order.</summary>
    public static List<InclusiveRange> RunsOf(IEnumerable<int> values)
    {
        var runs = new List<InclusiveRange>();
        foreach (int value in values.Distinct().Order())
        {
            bool continuesLastRun = runs.Count > 0 && runs[^1].Last == value - 1;
            if (continuesLastRun)
            {
                runs[^1] = runs[^1] with { Last = value };
            }
            else
            {
                runs.Add(new InclusiveRange(value, value));
            }
        }

        return runs;
    }

    /// <summary>"1 pass" or "3 passes".</summary>
    public static string Count(int count, string noun) => $"{count} {Plural(noun, count)}";

    /// <summary>The first few items, then how many are left: "cod, hake and 3 more".</summary>
    public static string Some(IEnumerable<string> items, int most = 8, string separator = ", ")
    {
        string[] all = [.. items];
        string shown = string.Join(separator, all.Take(most));
        int left = all.Length - most;
        return left > 0 ? $"{shown} and {left} more" : shown;
    }

    /// <summary>The same with "and" before the last item: "cod, hake and sprat".</summary>
    public static string And(IEnumerable<string> items, int most = 8)
    {
        string[] all = [.. items];
        return all.Length < 2 || all.Length > most ? Some(all, most) : $"{Some(all[..^1], most)} and {all[^1]}";
    }

    private static string Plural(string noun, int count)
    {
        if (count == 1)
        {
            return noun;
        }

        return noun.EndsWith('s') ? noun + "es" : noun + "s";
    }
}
