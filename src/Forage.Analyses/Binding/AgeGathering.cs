using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>Gathers the oldest ages of a table into a plus group, as the Lowestoft program does.</summary>
internal static class AgeGathering
{
    public static YearAgeTable Sum(YearAgeTable catches, int plusAge) =>
        Gather(catches, plusAge, (year, old) => old.Sum(age => catches[year, age]));

    /// <summary>In a year without any catch at those ages, the youngest of them stands for all.</summary>
    public static YearAgeTable MeanByCatch(YearAgeTable sizes, YearAgeTable catches, int plusAge) =>
        Gather(sizes, plusAge, (year, old) =>
            old.Sum(age => catches[year, age]) is > 0 and double total
                ? old.Sum(age => catches[year, age] * sizes[year, age]) / total
                : sizes[year, plusAge]
        );

    private static YearAgeTable Gather(YearAgeTable table, int plusAge, Func<int, InclusiveRange, double> gather) =>
        new(table.Years, table.Ages with { Last = plusAge }, (year, age) =>
            age < plusAge ? table[year, age] : gather(year, table.Ages with { First = plusAge })
        );
}
