using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>Compares the sum of products, Σ catch·(weight in the catch) over the ages, with the landings.</summary>
internal static class LandingsCheck
{
    /// <summary>Sums of products are mostly within a tenth of the landings, and old years within a fifth.</summary>
    private const double GreatestRatio = 1.2;

    /// <summary>The stock's weight at mid-year is a rougher guide to what was caught.</summary>
    private const double GreatestRatioByStockWeight = 1.5;

    /// <summary>Whether it warned.</summary>
    /// <param name="key">The key of the landings.</param>
    /// <param name="landings">Tonnes by year, with gaps.</param>
    /// <param name="caught">The sums of products.</param>
    public static bool Warn(KeyWithUnit key, Quantity landings, CatchInTonnes caught)
    {
        double greatest = caught.WeightKey.Key == SpeciesKeys.CatchWeight ? GreatestRatio : GreatestRatioByStockWeight;
        double Ratio(int year) => caught.InYear(year) / landings[year];

        int[] oddYears = [.. caught.Years.Where(year => Ratio(year) > greatest || Ratio(year) < 1 / greatest)];
        if (oddYears.Length == 0)
        {
            return false;
        }

        int first = oddYears[0];
        string example =
            $"{Prose.Number(landings[first], digits: 3)} t against {Prose.Number(caught.InYear(first), digits: 3)} t";
        string remedy = Remedy(key, caught, Median.Of(oddYears.Select(Ratio)), greatest);
        key.Warn(
            $"differs from catch times {caught.WeightKey.Key.Name} in {Prose.Runs("year", oddYears)} "
                + $"({example} in {first}); {remedy}"
        );
        return true;
    }

    private static string Remedy(KeyWithUnit key, CatchInTonnes caught, double ratio, double tolerance)
    {
        double exponent = Math.Round(Math.Log10(ratio));
        double power = Math.Pow(10, exponent);
        bool isNearPowerOfTen = exponent != 0 && ratio / power < tolerance && power / ratio < tolerance;
        if (!isNearPowerOfTen)
        {
            return "check the catch and weights of those years, and whether only one side counts discards";
        }

        string suspects = UnitSuspects.Describe([
            (caught.CatchKey, power),
            (caught.WeightKey, power),
            (key, 1 / power),
        ]);
        return $"that is a factor of about {Prose.Number(Math.Max(power, 1 / power))}, so {suspects}";
    }
}
