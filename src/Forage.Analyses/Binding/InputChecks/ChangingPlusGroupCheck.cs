using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// Finds years in which the catch was reported with a younger plus group than in the rest: its oldest ages are empty,
/// and the last that is filled holds a pile.
/// </summary>
internal static class ChangingPlusGroupCheck
{
    /// <summary>Sparse sampling leaves old ages empty too, but seldom from the same age for so many years.</summary>
    private const int ShortestRun = 3;

    /// <summary>An age with less of the catch in numbers is a tail that thins out, and no pile.</summary>
    private const double LeastShareOfPile = 0.005;

    /// <summary>Whether it warned.</summary>
    /// <param name="species">The stock's keys.</param>
    /// <param name="written">The catch as it was read.</param>
    /// <param name="catches">The catch as it is modelled, with its oldest ages gathered.</param>
    public static bool Warn(Section species, Quantity written, YearAgeTable catches)
    {
        // The youngest such age comes first, since a plus group there mends all the others.
        for (int age = catches.Ages.First + 1; age < catches.Ages.Last; age++)
        {
            int[] years =
            [
                .. RunsEndingAt(catches, age).Where(run => HoldsPile(catches, run, age)).SelectMany(run => run),
            ];
            if (years.Length > 0)
            {
                string message =
                    $"{written.Key} seems to have the plus group {age}+ in {Prose.Runs("year", years)}: that age "
                    + "holds a pile there, and older ages are empty; it counts as a true age, so the biomass may be "
                    + $"far too high: set {species.PathOf(SpeciesKeys.PlusAge)} = {age}, or leave those years out";
                species.Problems.Warning(ProblemCode.Implausible, written.Place, message, written.Key);
                return true;
            }
        }

        return false;
    }

    /// <summary>The runs of years in which an age is the oldest that was caught.</summary>
    private static List<InclusiveRange> RunsEndingAt(YearAgeTable catches, int age)
    {
        List<InclusiveRange> runs = [];
        foreach (int year in catches.Years)
        {
            bool isOldestCaught = catches[year, age] > 0 && CaughtFrom(catches, year, age + 1) == 0;
            if (!isOldestCaught)
            {
                continue;
            }

            if (runs.Count > 0 && runs[^1].Last == year - 1)
            {
                runs[^1] = runs[^1] with { Last = year };
            }
            else
            {
                runs.Add(new InclusiveRange(year, year));
            }
        }

        return runs.FindAll(run => run.Count >= ShortestRun);
    }

    /// <summary>
    /// The years with older fish show what C(a) ÷ C(a − 1) is for a true age, and what it would be for a plus group.
    /// The run holds a pile if its own ratio is nearer to the second on a log scale, or is above 1.
    /// </summary>
    private static bool HoldsPile(YearAgeTable catches, InclusiveRange run, int age)
    {
        double share = Median.Of(
            run.Select(year => catches[year, age] / CaughtFrom(catches, year, catches.Ages.First))
        );
        int[] fullYears = [.. catches.Years.Where(year => CaughtFrom(catches, year, age + 1) > 0)];
        if (share < LeastShareOfPile || fullYears.Length == 0)
        {
            return false;
        }

        double OverYoungerAge(int year) => catches[year, age] / catches[year, age - 1];

        double inRun = Median.Of(run.Select(OverYoungerAge));
        double asTrueAge = Median.Of(fullYears.Select(OverYoungerAge));
        double asPlusGroup = Median.Of(
            fullYears.Select(year => CaughtFrom(catches, year, age) / catches[year, age - 1])
        );
        return inRun > Math.Min(1, Math.Sqrt(asTrueAge * asPlusGroup));
    }

    /// <summary>The catch of an age and all older ones. A missing catch counts as none.</summary>
    private static double CaughtFrom(YearAgeTable catches, int year, int firstAge)
    {
        double total = 0;
        for (int age = firstAge; age <= catches.Ages.Last; age++)
        {
            total += catches[year, age] > 0 ? catches[year, age] : 0;
        }

        return total;
    }
}
