using System.Globalization;
using Forage.Data;
using Forage.Models;

namespace Forage.Analyses.StateSpace;

/// <summary>Reads ages or years that are written as text: "1", "3-5", "7+", or several of those with commas.</summary>
internal static class LabelText
{
    /// <summary>The labels in rising order; null if the text names none, or any that is not allowed.</summary>
    /// <param name="text">The text.</param>
    /// <param name="allowed">The labels that it may name. "7+" runs to the last of them.</param>
    /// <param name="fault">Why the text is refused, in words that can follow "which".</param>
    public static int[]? Parse(string text, AllowedLabels allowed, out string fault)
    {
        SortedSet<int> labels = [];
        foreach (string part in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (ParseSpan(part, allowed.Range.Last) is not { Count: > 0 } span)
            {
                fault = $"is not a list of {allowed.Noun}s such as {allowed.Examples}";
                return null;
            }

            if (!allowed.Range.Covers(span))
            {
                int outside = allowed.Range.Contains(span.First) ? span.Last : span.First;
                fault = $"names {allowed.Noun} {outside}, but {allowed.Limits}";
                return null;
            }

            labels.UnionWith(span);
        }

        fault = "";
        return [.. labels];
    }

    /// <summary>The start of a message about one text of a key, which the key's name goes before.</summary>
    public static string Holds(string text) => $"holds {Names.Quote(text)}, which";

    /// <summary>Null unless the text is digits alone.</summary>
    public static int? ParseLabel(string text) =>
        int.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out int label) ? label : null;

    private static InclusiveRange? ParseSpan(string text, int lastAllowed)
    {
        if (text.EndsWith('+'))
        {
            return ParseLabel(text[..^1]) is { } from ? new InclusiveRange(from, Math.Max(from, lastAllowed)) : null;
        }

        string[] ends = text.Split('-', '–');
        if (ends.Length > 2 || ParseLabel(ends[0]) is not { } first || ParseLabel(ends[^1]) is not { } last)
        {
            return null;
        }

        return new InclusiveRange(first, last);
    }
}

/// <summary>The ages or years that a text may name.</summary>
/// <param name="Range">Those labels.</param>
/// <param name="Noun">"age" or "year".</param>
/// <param name="Examples">How such labels are written.</param>
/// <param name="Limits">A clause that says why there are no others.</param>
internal sealed record AllowedLabels(InclusiveRange Range, string Noun, string Examples, string Limits)
{
    /// <param name="ages">The ages.</param>
    /// <param name="owner">What has them, such as "the catch".</param>
    public static AllowedLabels Ages(InclusiveRange ages, string owner) =>
        new(ages, "age", "\"2\", \"3-5\", \"6, 8\" or \"7+\"", $"{owner} has only {Prose.Runs("age", ages)}");

    public static AllowedLabels Years(InclusiveRange years, string owner) =>
        new(
            years,
            "year",
            "\"1993\", \"1993-1995\" or \"1993, 1997 at ages 1-3\"",
            $"{owner} has only {Prose.Runs("year", years)}"
        );
}
