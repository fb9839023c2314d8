using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>Finds weights that no fished stock has, by the heaviest age of each year.</summary>
internal static class FishWeightCheck
{
    /// <summary>The largest tunas and billfishes stay under a tonne.</summary>
    private const double GreatestKg = 1000;

    /// <summary>Even krill and the smallest anchovies grow to about a gram.</summary>
    private const double LeastKg = 0.0005;

    private const double GramsPerKg = 1000;

    /// <summary>Whether it warned.</summary>
    /// <param name="key">The key of the weights.</param>
    /// <param name="years">Their years.</param>
    /// <param name="ages">Their ages.</param>
    /// <param name="weight">The weight in kg, by year and age.</param>
    public static bool Warn(KeyWithUnit key, InclusiveRange years, InclusiveRange ages, Func<int, int, double> weight)
    {
        double Heaviest(int year) => ages.Max(age => weight(year, age));

        int[] heavyYears = [.. years.Where(year => Heaviest(year) > GreatestKg)];
        if (heavyYears.Length > 0)
        {
            string kg = Prose.Number(heavyYears.Max(Heaviest), digits: 3);
            key.Warn(
                $"has fish of up to {kg} kg in {Prose.Runs("year", heavyYears)}, heavier than those of any stock; "
                    + key.Remedy(excess: GramsPerKg)
            );
            return true;
        }

        int[] lightYears = [.. years.Where(year => Heaviest(year) is > 0 and < LeastKg)];
        if (lightYears.Length > 0)
        {
            string grams = Prose.Number(GramsPerKg * lightYears.Max(Heaviest), digits: 3);
            key.Warn(
                $"has no fish above {grams} g in {Prose.Runs("year", lightYears)}, lighter than those of any stock; "
                    + key.Remedy(excess: 1 / GramsPerKg)
            );
            return true;
        }

        return false;
    }
}
