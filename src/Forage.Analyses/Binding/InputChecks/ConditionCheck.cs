using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>Finds a weight or a length in the wrong unit, by the shape of the fish that the two imply.</summary>
internal static class ConditionCheck
{
    private const double GramsPerKg = 1000;

    // Fulton's condition factor is near 1 for most fish and 0.05 for the thinnest. A wrong unit moves it a
    // thousandfold.
    private const double LeastLikelyCondition = 0.02;
    private const double GreatestLikelyCondition = 30;

    /// <summary>
    /// Checks the units by Fulton's condition factor of the oldest fish in the last year: 100·W ÷ L³, with W in g and L
    /// in cm.
    /// </summary>
    public static void WarnOfOddUnits(Section species, StockSizes sizes, InclusiveRange? years, InclusiveRange? ages)
    {
        if (sizes.Length is null || sizes.Weight is null || years is null || ages is null)
        {
            return;
        }

        double kg = sizes.Weight.At(years.Value.Last, ages.Value.Last, time: 0);
        double cm = sizes.Length.At(years.Value.Last, ages.Value.Last, time: 0);
        double condition = 100 * GramsPerKg * kg / (cm * cm * cm);
        if (kg > 0 && condition is < LeastLikelyCondition or > GreatestLikelyCondition)
        {
            species.Warning(
                ProblemCode.Implausible,
                SpeciesKeys.Weight,
                $"has the oldest fish weigh {Prose.Number(kg, digits: 3)} kg at {Prose.Number(cm, digits: 3)} cm; "
                    + "check the units of weight and length"
            );
        }
    }
}
