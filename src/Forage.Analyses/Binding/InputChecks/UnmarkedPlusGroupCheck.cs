using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// Finds a plus group that no heading marks, by its shape: a catch that falls with age, and rises again at the last.
/// </summary>
internal static class UnmarkedPlusGroupCheck
{
    /// <summary>A strong year class makes that shape in one year. Only a plus group makes it in most.</summary>
    private const double LeastShareOfYears = 2.0 / 3;

    private const int FewestYears = 5;
    private const int FewestAges = 3;

    /// <param name="species">The keys of a stock without a plus group.</param>
    /// <param name="written">The catch as it was read.</param>
    /// <param name="catches">The catch in the years of the assessment.</param>
    public static void Warn(Section species, Quantity written, YearAgeTable catches)
    {
        if (catches.Ages.Count < FewestAges || catches.Years.Count < FewestYears)
        {
            return;
        }

        int last = catches.Ages.Last;
        bool RisesAgain(int year) => catches[year, last - 1] < Math.Min(catches[year, last - 2], catches[year, last]);

        int yearsWithPile = catches.Years.Count(RisesAgain);
        if (yearsWithPile >= LeastShareOfYears * catches.Years.Count)
        {
            string message =
                $"{written.Key} rises again at its last age in {yearsWithPile} of {catches.Years.Count} years, as a "
                + $"plus group does, but {last} counts as a true age; if it holds the older fish too, the biomass may "
                + $"be far too high: head it {last}+, or set {species.PathOf(SpeciesKeys.PlusAge)} = {last}";
            species.Problems.Warning(ProblemCode.Implausible, written.Place, message, written.Key);
        }
    }
}
