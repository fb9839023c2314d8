using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>Finds weights in the catch and in the stock that are in different units.</summary>
internal static class CatchWeightCheck
{
    /// <summary>
    /// The youngest fish may weigh many times more in the catch than on 1 January, but most ages differ by less than
    /// twofold. This lies halfway from 1 to 1000 on a log scale.
    /// </summary>
    private const double GreatestRatio = 30;

    private const double GramsPerKg = 1000;
    private const double MidYear = 0.5;

    /// <summary>Compares the two by the median of their ratio over all years and ages. Whether it warned.</summary>
    public static bool Warn(KeyWithUnit catchKey, YearAgeTable inCatch, KeyWithUnit stockKey, SizeAtAge inStock)
    {
        IEnumerable<double> RatiosOf(int year) =>
            inCatch.Ages.Select(age => inCatch[year, age] / inStock.At(year, age, MidYear));

        double ratio = Median.Of(inCatch.Years.SelectMany(RatiosOf).Where(ratio => ratio > 0));
        bool isFarApart = ratio is > GreatestRatio or < 1 / GreatestRatio;
        if (!isFarApart)
        {
            return false;
        }

        double excess = ratio > 1 ? GramsPerKg : 1 / GramsPerKg;
        string suspects = UnitSuspects.Describe([(catchKey, excess), (stockKey, 1 / excess)]);
        catchKey.Warn($"is about {Prose.Number(ratio, digits: 2)} times {stockKey.Path} at the same ages; {suspects}");
        return true;
    }
}
