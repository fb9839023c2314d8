using System.Globalization;

namespace Forage.Data.Tables;

/// <summary>The one place where text becomes a number. The machine's locale plays no part.</summary>
internal static class NumberText
{
    /// <summary>The significant digits with which a message shows a number just as its user wrote it.</summary>
    public const int AllDigits = 15;

    /// <summary>What stands in the cell of a formula that was saved without its value.</summary>
    public const string UnsavedFormula = "#UNCALCULATED!";

    /// <summary>The cause and the remedy for such a cell.</summary>
    public const string UnsavedFormulaFault =
        "the formula has no saved value; open the workbook in a spreadsheet program, recalculate it and save it";

    /// <summary>What a percentage is divided by to give a proportion.</summary>
    public const double Percent = 100;

    private const int LongestMissingMark = 4;
    private const int LongestNumber = 400;
    private const int DigitsInGroup = 3;
    private const char TypographicMinus = '−';

    private const NumberStyles PlainNumber =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>Whether a cell is blank, or holds one of the usual marks of a missing value.</summary>
    public static bool IsMissing(string text)
    {
        if (text.Length > LongestMissingMark)
        {
            return false;
        }

        return text is "" or "." or "-" or "–" or "—"
            || text.ToUpperInvariant() is "NA" or "N/A" or "#N/A" or "N.A." or "NAN" or "NULL";
    }

    /// <summary>
    /// Whether a row's first cell marks it as a comment. A spreadsheet's errors, such as #REF! and ####, begin alike
    /// but stand for lost data.
    /// </summary>
    public static bool IsComment(string text) => text.StartsWith('#') && !IsSpreadsheetError(text);

    /// <summary>Whether a cell holds a spreadsheet's error, other than the #N/A that marks a missing value.</summary>
    public static bool IsLostValue(string text) =>
        (text.StartsWith('#') && IsSpreadsheetError(text) && !IsMissing(text))
        || text.StartsWith("Err:5", StringComparison.Ordinal);

    /// <summary>"10" for "10%" or "10 %".</summary>
    public static string WithoutPercent(string text) => text.EndsWith('%') ? text[..^1].TrimEnd() : text;

    /// <summary>A number with every digit, in a form that can be read only one way: 1.234 becomes "1.2340".</summary>
    public static string Unambiguous(double value)
    {
        string text = value.ToString(CultureInfo.InvariantCulture);
        double? withComma = Parse(text, ',');
        bool readsTwoWays = withComma is not null && withComma != value;
        return readsTwoWays ? text + "0" : text;
    }

    /// <summary>Whether a text is a number with either decimal mark.</summary>
    public static bool LooksLikeNumber(string text) => Parse(text, '.') is not null || Parse(text, ',') is not null;

    /// <summary>
    /// The number, given its decimal mark. The other mark, a space or an apostrophe may separate groups of exactly
    /// three digits. Null if the text is not a finite number of that form.
    /// </summary>
    public static double? Parse(string text, char decimalMark)
    {
        if (text.Length is 0 or > LongestNumber)
        {
            return null;
        }

        // The number is copied into the one form that .NET reads: a plain sign, no groups, and a decimal point.
        var plain = new PlainForm(stackalloc char[text.Length]);
        int position = plain.CopySign(text);
        bool isWellFormed =
            plain.TryCopyWholePart(text, ref position, decimalMark)
            && plain.TryCopyRest(text.AsSpan(position), decimalMark);
        if (!isWellFormed)
        {
            return null;
        }

        bool isNumber = double.TryParse(plain.Text, PlainNumber, CultureInfo.InvariantCulture, out double value);

        // Adding zero turns -0 into 0.
        return isNumber && double.IsFinite(value) ? value + 0.0 : null;
    }

    private static bool IsSpreadsheetError(string text)
    {
        if (text.Contains(' ', StringComparison.Ordinal))
        {
            return false;
        }

        bool endsLikeError = text[^1] is '!' or '?';
        bool isNotAvailable = text is ['#', 'N', _] or ['#', 'N', '/', _];
        bool isTooWideToShow = text.StartsWith("###", StringComparison.Ordinal);
        return endsLikeError || isNotAvailable || isTooWideToShow;
    }

    /// <summary>Either mark, a space of any width, or an apostrophe.</summary>
    private static bool CanSeparateGroups(char character) =>
        character is '.' or ',' or ' ' or '\u00A0' or '\u202F' or '\u2009' or '\'' or '’';

    /// <summary>A number's plain form while it is written, part by part, into a buffer on the stack.</summary>
    private ref struct PlainForm(Span<char> buffer)
    {
        private readonly Span<char> buffer = buffer;
        private int length;

        public readonly ReadOnlySpan<char> Text => buffer[..length];

        /// <summary>Copies a leading sign, and gives the position that follows it.</summary>
        public int CopySign(string text)
        {
            if (text[0] is '-' or '+' or TypographicMinus)
            {
                Append(text[0] == '+' ? '+' : '-');
            }

            return length;
        }

        /// <summary>
        /// Copies the digits before the decimal mark. If they are grouped, the first group has one to three digits and
        /// no leading zero, every later one has three, and all are separated alike.
        /// </summary>
        public bool TryCopyWholePart(string text, ref int position, char decimalMark)
        {
            int start = position;
            int leadingDigits = CopyDigits(text, ref position);
            if (!StartsGroup(text, position, decimalMark))
            {
                return true;
            }

            if (leadingDigits is < 1 or > DigitsInGroup || text[start] == '0')
            {
                return false;
            }

            char separator = text[position];
            while (StartsGroup(text, position, decimalMark))
            {
                bool isSameSeparator = text[position] == separator;
                position++;
                int digits = CopyDigits(text, ref position);
                if (!isSameSeparator || digits != DigitsInGroup)
                {
                    return false;
                }
            }

            // Nobody groups the thousands before an exponent, so 8.965e-05 can be read only one way.
            return position == text.Length || text[position] is not ('e' or 'E');
        }

        /// <summary>Copies the fraction and the exponent, in which the other mark has no place.</summary>
        public bool TryCopyRest(ReadOnlySpan<char> rest, char decimalMark)
        {
            foreach (char character in rest)
            {
                if (character == decimalMark)
                {
                    Append('.');
                }
                else if (character is '.' or ',')
                {
                    return false;
                }
                else
                {
                    Append(character == TypographicMinus ? '-' : character);
                }
            }

            return true;
        }

        private static bool StartsGroup(string text, int position, char decimalMark) =>
            position < text.Length && text[position] != decimalMark && CanSeparateGroups(text[position]);

        /// <summary>Copies a run of digits, and gives how many there were.</summary>
        private int CopyDigits(string text, ref int position)
        {
            int start = position;
            while (position < text.Length && char.IsAsciiDigit(text[position]))
            {
                Append(text[position]);
                position++;
            }

            return position - start;
        }

        private void Append(char character)
        {
            buffer[length] = character;
            length++;
        }
    }
}
