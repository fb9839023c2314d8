using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Forage.Data.Tables;

/// <summary>What a number format adds to the meaning of a cell.</summary>
internal enum CellFormat
{
    /// <summary>Nothing. Excel's own percentages are of this kind, since a cell that shows 10% holds 0.1.</summary>
    Plain,

    Date,

    /// <summary>The cell holds 5 and shows 5+.</summary>
    PlusGroup,

    /// <summary>The cell holds 10 and shows 10%.</summary>
    PercentSign,
}

/// <summary>Reads the number formats of a workbook.</summary>
internal static partial class CellFormats
{
    private static readonly SearchValues<char> DateLetters = SearchValues.Create("dmyhsDMYHS");

    /// <summary>The day that Excel numbers 2,958,465 is the last of the year 9999.</summary>
    private const double LastDay = 2_958_465;

    /// <summary>The formats that Excel knows by number alone.</summary>
    public static CellFormat OfBuiltIn(int id) =>
        id is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58)
            ? CellFormat.Date
            : CellFormat.Plain;

    /// <summary>The meaning of a format's code, by its first section, which is that for positive numbers.</summary>
    public static CellFormat Of(string? code)
    {
        string section = Decoration().Replace(code ?? "", "").Split(';')[0];
        string placeholders = Literal().Replace(section, "");
        if (placeholders.AsSpan().ContainsAny(DateLetters))
        {
            return CellFormat.Date;
        }

        if (PlusAfterNumber().IsMatch(section))
        {
            return CellFormat.PlusGroup;
        }

        bool showsPercent = section.Contains('%', StringComparison.Ordinal);
        bool multiplies = placeholders.Contains('%', StringComparison.Ordinal);
        return showsPercent && !multiplies ? CellFormat.PercentSign : CellFormat.Plain;
    }

    /// <summary>The text of a cell that holds a number, with all its digits.</summary>
    public static string Show(double number, CellFormat format) =>
        format switch
        {
            CellFormat.Date when number is >= 0 and <= LastDay => Show(DateTime.FromOADate(number)),
            CellFormat.Date => "a date",
            CellFormat.PlusGroup => NumberText.Unambiguous(number) + "+",
            CellFormat.PercentSign => NumberText.Unambiguous(number) + "%",
            _ => NumberText.Unambiguous(number),
        };

    /// <summary>A date stays a date, so that a number which the spreadsheet turned into one gives an error.</summary>
    public static string Show(DateTime date) => $"the date {date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)}";

    /// <summary>Colours, conditions, locales and padding.</summary>
    [GeneratedRegex(@"\[[^\[\]]*\]|[_*].")]
    private static partial Regex Decoration();

    /// <summary>Text that is shown as it stands.</summary>
    [GeneratedRegex(@"""[^""]*""|\\.")]
    private static partial Regex Literal();

    /// <summary>The plus of an exponent, as in 0.0E+00, follows no digit.</summary>
    [GeneratedRegex(@"(?:[0#]|General)[\\"" ]*(?:\+|plus)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PlusAfterNumber();
}
