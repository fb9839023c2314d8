using System.Globalization;
using Forage.Models;

namespace Forage.Reports;

/// <summary>A unit chosen to suit the size of some numbers, and what they are divided by to be in it.</summary>
internal readonly record struct DisplayUnit(string Name, double Divisor)
{
    public static DisplayUnit OfTonnes(IEnumerable<double> tonnes) =>
        Largest(tonnes) >= 5_000 ? new("1000 t", 1e3) : new("t", 1);

    public static DisplayUnit OfThousands(IEnumerable<double> thousands) =>
        Largest(thousands) switch
        {
            >= 5e6 => new("billions", 1e6),
            >= 5e3 => new("millions", 1e3),
            _ => new("thousands", 1),
        };

    private static double Largest(IEnumerable<double> values) => values.Where(double.IsFinite).DefaultIfEmpty(0).Max();
}

/// <summary>Numbers as a report's tables show them. The CSV files keep every digit.</summary>
internal static class Figures
{
    public static string Whole(double value) => value.ToString("0", CultureInfo.InvariantCulture);

    public static string Rate(double value) =>
        Math.Abs(value) < 1e6 ? value.ToString("0.000", CultureInfo.InvariantCulture) : Amount(value);

    /// <summary>A percentage with its sign.</summary>
    public static string Change(double percent) =>
        double.IsFinite(percent) ? percent.ToString("+0.0;−0.0;0.0", CultureInfo.InvariantCulture) + "%" : "–";

    /// <summary>At least three significant digits, with thousands grouped.</summary>
    public static string Amount(double value) =>
        Math.Abs(value) switch
        {
            var size when !double.IsFinite(size) => "–",
            0 => "0",
            < 1e-3 or >= 1e12 => Prose.Number(value, 3),
            var size => value.ToString(
                $"N{Math.Max(0, 2 - (int)Math.Floor(Math.Log10(size)))}",
                CultureInfo.InvariantCulture
            ),
        };
}
