using System.Globalization;

namespace Forage.Data.Tables;

/// <summary>The one place where text becomes a number. The machine's locale plays no part.</summary>
internal static class NumberText
{
    public static bool IsMissing(string text) =>
        text.Length <= 4
        && text.ToUpperInvariant()
            is ""
                or "NA"
                or "N/A"
                or "#N/A"
                or "N.A."
                or "NAN"
                or "NULL"
                or "."
                or "-"
                or "–"
                or "—";

    /// <summary>
    /// Whether a row's first cell marks it as a comment. A spreadsheet's errors, such as #REF! and ####, begin alike
    /// but stand for lost data.
    /// </summary>
    public static bool IsComment(string text) =>
        text is ['#', ..]
        && (
            text.Contains(' ', StringComparison.Ordinal)
            || !(text[^1] is '!' or '?' || text is ['#', 'N', _] or ['#', 'N', '/', _] or ['#', '#', '#', ..])
        );

    /// <summary>A number with every digit, in a form that can be read only one way: 1.234 becomes "1.2340".</summary>
    public static string Unambiguous(double value)
    {
        string text = value.ToString(CultureInfo.InvariantCulture);
        return Parse(text, ',') is { } other && other != value ? text + "0" : text;
    }

    public static bool LooksLikeNumber(string text) => Parse(text, '.') is not null || Parse(text, ',') is not null;

    /// <summary>
    /// The number, given its decimal mark. The other mark, a space or an apostrophe may separate groups of exactly
    /// three digits. Null if the text is not a finite number of that form.
    /// </summary>
    public static double? Parse(string text, char decimalMark)
    {
        if (text.Length is 0 or > 400)
        {
            return null;
        }

        Span<char> plain = stackalloc char[text.Length];
        int length = 0,
            digits = 0;
        char grouping = default;
        bool inWholePart = true;
        foreach (char c in text)
        {
            if (
                inWholePart
                && c != decimalMark
                && c is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’'
            )
            {
                if (
                    grouping == default
                        ? digits is < 1 or > 3 || plain[length - digits] == '0'
                        : digits != 3 || c != grouping
                )
                {
                    return null;
                }

                (grouping, digits) = (c, 0);
                continue;
            }

            if (c != decimalMark && c is '.' or ',')
            {
                return null;
            }

            digits += inWholePart && char.IsAsciiDigit(c) ? 1 : 0;
            inWholePart &= char.IsAsciiDigit(c) || (length == 0 && c is '-' or '+' or '−');
            plain[length++] =
                c == decimalMark ? '.'
                : c == '−' ? '-'
                : c;
        }

        const NumberStyles Style =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return
            (grouping == default || digits == 3)
            && double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value + 0.0
            : null;
    }
}
