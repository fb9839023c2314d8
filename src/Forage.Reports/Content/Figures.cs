using System.Globalization;
using Forage.Models;

namespace Forage.Reports;

/// <summary>Numbers as a report's tables show them. The CSV files keep every digit.</summary>
internal static class Figures
{
    /// <summary>What stands in place of a missing number.</summary>
    public const string Missing = "–";

    private const int SignificantDigits = 3;

    /// <summary>A rate this large is written as an amount, since its decimals say nothing.</summary>
    private const double HugeRate = 1e6;

    // An amount outside these limits would need a long run of digits to be written out in full.
    private const double TinyAmount = 1e-3;
    private const double HugeAmount = 1e12;

    /// <summary>A year, an age or a count.</summary>
    public static string Whole(double value) => value.ToString("0", CultureInfo.InvariantCulture);

    /// <summary>A mortality rate or a ratio, with three decimals.</summary>
    public static string Rate(double value)
    {
        if (!(Math.Abs(value) < HugeRate))
        {
            return Amount(value);
        }

        // With a section of its own, a negative number that rounds to 0 loses its sign.
        return value.ToString("0.000;-0.000;0.000", CultureInfo.InvariantCulture);
    }

    /// <summary>"10 to 20" for the least and the greatest of some amounts, or one amount if they read alike.</summary>
    public static string Span(IReadOnlyCollection<double> values)
    {
        string least = Amount(values.Min());
        string greatest = Amount(values.Max());
        return least == greatest ? least : $"{least} to {greatest}";
    }

    /// <summary>A percentage with its sign.</summary>
    public static string Change(double percent) =>
        double.IsFinite(percent) ? percent.ToString("+0.0;−0.0;0.0", CultureInfo.InvariantCulture) + "%" : Missing;

    /// <summary>At least three significant digits, with thousands grouped.</summary>
    public static string Amount(double value)
    {
        if (!double.IsFinite(value))
        {
            return Missing;
        }

        if (value == 0)
        {
            return "0";
        }

        double size = Math.Abs(value);
        if (size is < TinyAmount or >= HugeAmount)
        {
            return Prose.Number(value, SignificantDigits);
        }

        int wholeDigits = (int)Math.Floor(Math.Log10(size)) + 1;
        int decimals = Math.Max(0, SignificantDigits - wholeDigits);
        return value.ToString($"N{decimals}", CultureInfo.InvariantCulture);
    }
}
