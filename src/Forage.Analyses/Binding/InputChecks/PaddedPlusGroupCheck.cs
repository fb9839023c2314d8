using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// Finds a catch whose oldest ages are empty in every year. Files are padded so to fit a program's fixed width. The
/// real plus group then passes for a true age, which inflates the stock.
/// </summary>
internal static class PaddedPlusGroupCheck
{
    /// <summary>Whether it warned.</summary>
    /// <param name="species">The stock's keys.</param>
    /// <param name="written">The catch as it was read.</param>
    /// <param name="catches">The catch as it is modelled, with its oldest ages gathered.</param>
    public static bool Warn(Section species, Quantity written, YearAgeTable catches)
    {
        int[] caughtAges = [.. catches.Ages.Where(age => catches.Years.Any(year => catches[year, age] > 0))];
        if (caughtAges.Length == 0 || caughtAges[^1] == catches.Ages.Last)
        {
            return false;
        }

        int oldestCaught = caughtAges[^1];
        var emptyAges = new InclusiveRange(oldestCaught + 1, catches.Ages.Last);
        string message =
            $"{written.Key} is empty at {Prose.Runs("age", emptyAges)} in every year, so age {oldestCaught} counts "
            + "as a true age; if it holds the older fish too, the biomass may be far too high: "
            + $"set {species.PathOf(SpeciesKeys.PlusAge)} = {oldestCaught}";
        species.Problems.Warning(ProblemCode.Implausible, written.Place, message, written.Key);
        return true;
    }
}
