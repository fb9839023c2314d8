using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// Finds a plus group that no heading marks, as in FLR's output, by the shape of the catch: its last age holds more
/// fish than the ages before it lead to.
/// </summary>
internal static class UnmarkedPlusGroupCheck
{
    /// <summary>A strong year class makes a pile in one year. Only a plus group makes one in most.</summary>
    private const double LeastShareOfYears = 2.0 / 3;

    /// <summary>
    /// A plus group holds 1/(1 − e^(−Z)) times its youngest age, which is above this for any Z up to 1.1.
    /// The limit is calibrated: Baltic sprat, which has no plus group, reaches 1.4.
    /// </summary>
    private const double LeastExcess = 1.5;

    private const int FewestYears = 5;
    private const int FewestAges = 3;

    /// <param name="species">The keys of a stock without a plus group.</param>
    /// <param name="written">The catch as it was read.</param>
    /// <param name="catches">The catch in the years of the assessment.</param>
    public static void Warn(Section species, Quantity written, YearAgeTable catches)
    {
        if (
            catches.Ages.Count < FewestAges
            || catches.Years.Count < FewestYears
            || DescribeSign(catches) is not { } sign
        )
        {
            return;
        }

        int last = catches.Ages.Last;
        string message =
            $"{written.Key} {sign}, as a plus group does, but {last} counts as a true age; "
            + "if it holds the older fish too, the biomass may be far too high: "
            + $"head it {last}+, or set {species.PathOf(SpeciesKeys.PlusAge)} = {last}";
        species.Problems.Warning(ProblemCode.Implausible, written.Place, message, written.Key);
    }

    /// <summary>Null if the last age looks like a true one.</summary>
    private static string? DescribeSign(YearAgeTable catches)
    {
        int last = catches.Ages.Last;
        bool RisesAgain(int year) => catches[year, last - 1] < Math.Min(catches[year, last - 2], catches[year, last]);
        int yearsWithPile = catches.Years.Count(RisesAgain);
        if (yearsWithPile >= LeastShareOfYears * catches.Years.Count)
        {
            return $"rises again at its last age in {yearsWithPile} of {catches.Years.Count} years";
        }

        double excess = Median.Of(
            catches.Years.Skip(1).Select(year => ExcessOfLastAge(catches, year)).Where(ratio => ratio > 0)
        );
        return excess > LeastExcess
            ? $"has {Prose.Number(excess, digits: 2)} times the fish at its last age that younger ages lead to"
            : null;
    }

    /// <summary>
    /// The catch ratio into the last age, C(y, A) ÷ C(y − 1, A − 1), over that into the age before it. It is 1 for true
    /// ages that are fished alike.
    /// </summary>
    private static double ExcessOfLastAge(YearAgeTable catches, int year)
    {
        int last = catches.Ages.Last;
        double intoLast = catches[year, last] / catches[year - 1, last - 1];
        double intoNextToLast = catches[year, last - 1] / catches[year - 1, last - 2];
        return intoLast / intoNextToLast;
    }
}
