using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>The ages that an assessment needs and Lowestoft files do not state, judged from the catch.</summary>
/// <param name="MostCaught">The age with the greatest catch in numbers, which is taken to be fully fished.</param>
/// <param name="PlusGroup">The age at which the plus group starts.</param>
internal sealed record AssumedAges(int MostCaught, int PlusGroup)
{
    private const int MostMeanFAges = 4;
    private const int MostShrinkageAges = 5;

    public int OldestTrueAge => PlusGroup - 1;

    /// <summary>The ages of mean F start at the age most caught, and stop short of the plus group.</summary>
    public InclusiveRange MeanFAges
    {
        get
        {
            int oldest = Math.Min(MostCaught + MostMeanFAges - 1, OldestTrueAge);
            return new InclusiveRange(MostCaught, Math.Max(MostCaught, oldest));
        }
    }

    /// <summary>
    /// How many younger ages the oldest age's F is shrunk towards. Ages that are only partly fished would pull it down.
    /// </summary>
    public int ShrinkageAgeCount => Math.Clamp(OldestTrueAge - MostCaught, 1, MostShrinkageAges);

    public static AssumedAges FromCatch(LowestoftStock stock, InclusiveRange years)
    {
        LowestoftTable catches = stock.Catch;
        var ages = new InclusiveRange(stock.Ages.First, stock.YoungestPlusGroup ?? stock.Ages.Last);
        IEnumerable<int> trueAges = ages.SkipLast(1).DefaultIfEmpty(ages.First);
        int mostCaught = trueAges.MaxBy(age => years.Sum(year => catches[year, age]));

        // Old ages that are often not caught at all cannot carry a VPA, so the first of them starts the plus group.
        IEnumerable<int> oldAges = ages.Where(age => age > mostCaught + 1);
        int plusGroup = oldAges.FirstOrDefault(age => AreOftenUncaught(catches, years, [age]), ages.Last);

        // Nor may the plus group itself be often empty.
        while (plusGroup > mostCaught + 2 && AreOftenUncaught(catches, years, stock.Ages with { First = plusGroup }))
        {
            plusGroup--;
        }

        return new AssumedAges(mostCaught, plusGroup);
    }

    /// <summary>Whether some ages together have no catch in over a third of the years.</summary>
    private static bool AreOftenUncaught(LowestoftTable catches, InclusiveRange years, IEnumerable<int> ages)
    {
        int yearsWithoutCatch = years.Count(year => ages.All(age => catches[year, age] == 0));
        return 3 * yearsWithoutCatch > years.Count;
    }
}
