using System.Text.RegularExpressions;

namespace Forage.Data.Keys;

/// <summary>A unit as a text states it: "thousands", "kg" or "'000 t".</summary>
/// <param name="Multiple">The thousand or million that it holds; 1 if none.</param>
/// <param name="Measure">The unit of weight or length; empty for a count.</param>
internal readonly record struct UnitPhrase(double Multiple, string Measure);

/// <summary>Finds the units in titles and headings.</summary>
internal static partial class UnitPhrases
{
    // ICES tables say "Numbers*10**-3" for thousands.
    private const string Power = @"10\s?(?:\^|\*\*)\s?-?";
    private const string Thousand =
        "(?<thousand>thousands?|(?:x ?)?1[ ,]?000s?|['’]?000['’]?s?|10³|1e\\+?0?3|" + Power + "3)";
    private const string Million = "(?<million>millions?|10⁶|1e\\+?0?6|" + Power + "6)";
    private const string Billion = "(?<billion>billions?|10⁹|1e\\+?0?9|" + Power + "9)";
    private const string Multiple = $"(?:{Thousand}|{Million}|{Billion}|(?<hundred>hundreds))";

    // A short symbol counts only at the end of a phrase, which leaves out "e.g." and "N(t)".
    private const string Measure =
        "(?<measure>tonnes?|metric tons?|kilogram(?:me)?s?|gram(?:me)?s?|pounds|(?:centi|milli)met(?:re|er)s|inches"
        + @"|kgs?|lbs?|cm|mm|(?<!\p{L}[(.])(?-i:t|g|kt|mt|gr)(?=\s*(?:$|[)\],;])))";

    private const string Start = @"(?<![\p{L}\d]|\d[.,])";
    private const string End = @"(?![\p{L}\d/])";

    public static IEnumerable<UnitPhrase> In(string text) =>
        Phrase().Matches(text).Select(match => new UnitPhrase(MultipleOf(match), match.Groups["measure"].Value));

    private static double MultipleOf(Match match) =>
        match switch
        {
            _ when match.Groups["hundred"].Success => 1e2,
            _ when match.Groups["thousand"].Success => 1e3,
            _ when match.Groups["million"].Success => 1e6,
            _ when match.Groups["billion"].Success => 1e9,
            _ => 1,
        };

    [GeneratedRegex(
        $@"{Start}(?:{Multiple}(?:[\s_]*(?:of\s)?{Measure})?|{Measure}|(?<=^|\(|in )individuals){End}",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Phrase();
}
