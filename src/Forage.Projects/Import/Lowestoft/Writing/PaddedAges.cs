using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// Finds a plus group that is younger than the oldest age of the files, whose older columns are then empty. Taken as a
/// true age, such a group would inflate every cohort that passes through it.
/// </summary>
internal static class PaddedAges
{
    /// <summary>The catch may stop at the same age by chance in fewer years running than this.</summary>
    private const int FewestYearsRunning = 3;

    /// <summary>
    /// A catch that dwindles with age has a small part of the age before at its last age. A plus group has at least
    /// this part.
    /// </summary>
    private const double LeastShareOfAgeBefore = 0.5;

    /// <summary>
    /// A last age with less than this share of the catch may be followed by zeros through sampling alone.
    /// </summary>
    private const double LeastShareOfCatch = 0.005;

    /// <summary>The stock without the ages that are empty in every year, and with the plus group of the rest.</summary>
    /// <param name="stock">The stock as its files have it.</param>
    /// <param name="keepsAges">Whether a configuration fixes its ages, so that only the VPA gathers them.</param>
    /// <param name="problems">Takes a warning of each assumption.</param>
    public static LowestoftStock Settle(LowestoftStock stock, bool keepsAges, ProblemList problems)
    {
        if (!keepsAges)
        {
            return FindChangingPlusGroup(WithoutEmptyAges(stock, problems), problems);
        }

        LowestoftStock settled = Settle(stock, keepsAges: false, new ProblemList());
        int plusGroup = settled.YoungestPlusGroup ?? settled.Ages.Last;
        if (plusGroup == stock.Ages.Last)
        {
            return stock;
        }

        problems.Warning(
            ProblemCode.Assumed,
            new Place(stock.Catch.Path),
            $"the catch stops short at age {plusGroup} in several years, as it does at a plus group, so the VPA "
                + $"gathers all years into {plusGroup}+; the state-space model keeps the configuration's ages"
        );
        int[] shortYears = [.. stock.Years.Where(year => OldestCaught(stock, year) == plusGroup)];
        return WithPaddingFilled(stock, shortYears, plusGroup) with { YoungestPlusGroup = plusGroup };
    }

    private static LowestoftStock WithoutEmptyAges(LowestoftStock stock, ProblemList problems)
    {
        int oldestCaught = stock.Years.Max(year => OldestCaught(stock, year));
        if (oldestCaught == stock.Ages.Last || oldestCaught <= stock.Ages.First)
        {
            return stock;
        }

        IEnumerable<int> emptyAges = stock.Ages with { First = oldestCaught + 1 };
        problems.Warning(
            ProblemCode.Assumed,
            new Place(stock.Catch.Path),
            $"no year has a catch at {Prose.Runs("age", emptyAges)}, so age {oldestCaught} is taken as the plus group, "
                + "and the older ages of the catch, M, weights and maturity are not imported"
        );
        InclusiveRange ages = stock.Ages with { Last = oldestCaught };
        return WithCatch(stock, stock.Catch with { Values = stock.Catch.Values.Slice(stock.Years, ages) });
    }

    /// <summary>If the plus group starts younger in some years, all years must be gathered from that age.</summary>
    private static LowestoftStock FindChangingPlusGroup(LowestoftStock stock, ProblemList problems)
    {
        foreach (int age in stock.Ages.Skip(1).SkipLast(1))
        {
            int[] years = [.. stock.Years.Where(year => OldestCaught(stock, year) == age)];
            if (!HasRun(years) || !LooksLikePlusGroup(stock, years, age))
            {
                continue;
            }

            problems.Warning(
                ProblemCode.Assumed,
                new Place(stock.Catch.Path),
                $"the catch stops short at age {age} in {Prose.Runs("year", years)}, as it does at a plus group, "
                    + $"so all years are gathered into {age}+; plus_group_age sets this"
            );
            return WithPaddingFilled(stock, years, age) with { YoungestPlusGroup = age };
        }

        return stock;
    }

    /// <summary>The oldest age with a catch in a year; below the first age if there is none.</summary>
    private static int OldestCaught(LowestoftStock stock, int year) =>
        stock.Ages.LastOrDefault(age => stock.Catch[year, age] > 0, stock.Ages.First - 1);

    private static bool HasRun(int[] years) =>
        years.Zip(years.Skip(FewestYearsRunning - 1)).Any(pair => pair.Second - pair.First == FewestYearsRunning - 1);

    private static bool LooksLikePlusGroup(LowestoftStock stock, int[] years, int age)
    {
        double CaughtAt(int someAge) => years.Select(year => stock.Catch[year, someAge]).Where(double.IsFinite).Sum();

        double caught = CaughtAt(age);
        return caught >= LeastShareOfAgeBefore * CaughtAt(age - 1)
            && caught >= LeastShareOfCatch * stock.Ages.Sum(CaughtAt);
    }

    /// <summary>
    /// Padding that is marked as missing is no gap: its catch is 0, and the plus group's values stand for its others.
    /// </summary>
    private static LowestoftStock WithPaddingFilled(LowestoftStock stock, int[] years, int plusGroup)
    {
        LowestoftTable Filled(Content content, LowestoftTable table)
        {
            double ValueAt(int year, int age)
            {
                if (age <= plusGroup || !years.Contains(year) || !double.IsNaN(table[year, age]))
                {
                    return table[year, age];
                }

                return content.IsNumbers() ? 0 : table[year, plusGroup];
            }

            InclusiveRange ages = stock.Ages with { First = table.Values.Ages.First };
            bool hasNoPadding = content.IsTonnes() || ages.Count == 0;
            return hasNoPadding ? table : table with { Values = new YearAgeTable(table.Values.Years, ages, ValueAt) };
        }

        return stock with
        {
            Tables = stock.Tables.ToDictionary(entry => entry.Key, entry => Filled(entry.Key, entry.Value)),
        };
    }

    private static LowestoftStock WithCatch(LowestoftStock stock, LowestoftTable catches) =>
        stock with
        {
            Tables = new Dictionary<Content, LowestoftTable>(stock.Tables) { [Content.CatchNumbers] = catches },
        };
}
