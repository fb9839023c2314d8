using Forage.Models;
using Forage.Models.Stocks;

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
    /// in cm. Whether it warned.
    /// </summary>
    public static bool Warn(KeyWithUnit weightKey, Stock stock)
    {
        if (stock.Length is null || stock.Weight is null)
        {
            return false;
        }

        double kg = stock.Weight.At(stock.Years.Last, stock.Ages.Last, time: 0);
        double cm = stock.Length.At(stock.Years.Last, stock.Ages.Last, time: 0);
        double condition = 100 * GramsPerKg * kg / (cm * cm * cm);
        bool isOdd = kg > 0 && condition is < LeastLikelyCondition or > GreatestLikelyCondition;
        if (isOdd)
        {
            weightKey.Warn(
                $"has the oldest fish weigh {Prose.Number(kg, digits: 3)} kg at {Prose.Number(cm, digits: 3)} cm; "
                    + "check the units of weight and length"
            );
        }

        return isOdd;
    }
}
