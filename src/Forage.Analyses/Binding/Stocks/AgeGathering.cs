using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>Gathers the oldest ages of a table into a plus group, as the Lowestoft program does.</summary>
internal static class AgeGathering
{
    /// <summary>C(y, plus) = Σ C(y, a), over the plus age and all older ones.</summary>
    public static YearAgeTable Sum(YearAgeTable catches, int plusAge)
    {
        var gatheredAges = new InclusiveRange(plusAge, catches.Ages.Last);
        return WithPlusGroup(catches, plusAge, year => gatheredAges.Sum(age => catches[year, age]));
    }

    /// <summary>
    /// W(y, plus) = Σ C(y, a)·W(y, a) ÷ Σ C(y, a), over the plus age and all older ones, for weights or lengths. In a
    /// year without any catch at those ages, the youngest of them stands for all.
    /// </summary>
    public static YearAgeTable MeanByCatch(YearAgeTable sizes, YearAgeTable catches, int plusAge)
    {
        var gatheredAges = new InclusiveRange(plusAge, sizes.Ages.Last);
        double MeanSize(int year)
        {
            double totalCatch = gatheredAges.Sum(age => catches[year, age]);
            if (totalCatch > 0)
            {
                double totalSize = gatheredAges.Sum(age => catches[year, age] * sizes[year, age]);
                return totalSize / totalCatch;
            }

            return sizes[year, plusAge];
        }

        return WithPlusGroup(sizes, plusAge, MeanSize);
    }

    private static YearAgeTable WithPlusGroup(YearAgeTable table, int plusAge, Func<int, double> plusGroupInYear)
    {
        var ages = new InclusiveRange(table.Ages.First, plusAge);
        double Value(int year, int age) => age < plusAge ? table[year, age] : plusGroupInYear(year);

        return new YearAgeTable(table.Years, ages, Value);
    }
}
