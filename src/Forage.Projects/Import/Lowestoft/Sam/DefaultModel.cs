using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>The years, ages and fleets that SAM takes from the data when nothing configures it.</summary>
internal static class DefaultModel
{
    /// <summary>The share of the weighted catch that lies at or beyond each end of the default Fbar.</summary>
    private const double ShareAtEachEnd = 0.25;

    /// <summary>The model of a stock with some ages.</summary>
    public static SamModel Of(LowestoftStock stock, InclusiveRange ages)
    {
        int firstYear = stock.Fleets.Select(fleet => fleet.Values.Years.First).Append(stock.Years.First).Min();
        int lastYear = stock.Fleets.Select(fleet => fleet.Values.Years.Last).Append(stock.Years.Last).Max();

        var catchFleet = new SamFleet(IndexNames.Catch, stock.Ages) { HasPlusGroup = true };
        IEnumerable<SamFleet> surveys = stock.Fleets.Zip(IndexNames.Of(stock.Fleets), (fleet, name) =>
            Survey(fleet, name, ages)
        );
        return new SamModel(new InclusiveRange(firstYear, lastYear), ages, [catchFleet, .. surveys])
        {
            MeanFAges = MeanFAges(stock, stock.Ages.Last),
        };
    }

    /// <summary>The range over the catch and the surveys by age.</summary>
    public static InclusiveRange AgesOfData(LowestoftStock stock)
    {
        InclusiveRange[] ranges = [stock.Ages, .. stock.Fleets.Where(fleet => fleet.HasAges).Select(AgesOf)];
        return new InclusiveRange(ranges.Min(ages => ages.First), ranges.Max(ages => ages.Last));
    }

    /// <summary>The ages of the catch, and those below them that a survey counts and all the biology covers.</summary>
    public static InclusiveRange AgesWithBiology(LowestoftStock stock)
    {
        bool HasBiology(int age) => stock.Biology.All(table => stock.Years.All(year => table[year, age] >= 0));

        int youngestSurveyed = AgesOfData(stock).First;
        int first = stock.Ages.First;
        while (first > youngestSurveyed && HasBiology(first - 1))
        {
            first--;
        }

        return stock.Ages with
        {
            First = first,
        };
    }

    private static InclusiveRange AgesOf(TuningFleet fleet) => fleet.Values.Ages;

    private static SamFleet Survey(TuningFleet fleet, string name, InclusiveRange stockAges)
    {
        if (!fleet.HasAges)
        {
            return new SamFleet(name, stockAges with { Last = stockAges.First }) { Biomass = BiomassType.Ssb };
        }

        return new SamFleet(name, AgesOf(fleet)) { HasPlusGroup = AgesOf(fleet).Last == stockAges.Last };
    }

    /// <summary>
    /// Each age has a share in proportion to (Σ ln C)·(Σ W), summed over the years. The range runs from the age at
    /// which the shares from the youngest reach a quarter to that at which those from the oldest do.
    /// </summary>
    public static InclusiveRange MeanFAges(LowestoftStock stock, int oldestAge)
    {
        LowestoftTable? weights = stock.Tables.GetValueOrDefault(Content.CatchWeights)
            ?? stock.Tables.GetValueOrDefault(Content.StockWeights);

        double Score(int age)
        {
            double logCatches = stock.Years.Select(year => stock.Catch[year, age]).Where(c => c > 0).Sum(Math.Log);
            double summedWeights = stock.Years.Select(year => weights?[year, age] ?? 1).Where(double.IsFinite).Sum();
            return logCatches * summedWeights;
        }

        InclusiveRange ages = stock.Ages with { Last = oldestAge };
        Dictionary<int, double> scores = ages.ToDictionary(age => age, Score);
        int first = AgeReachingShare([.. ages], scores);
        int last = AgeReachingShare([.. ages.Reverse()], scores);
        return new InclusiveRange(Math.Min(first, last), Math.Max(first, last));
    }

    /// <summary>The first of some ages at which the shares so far reach a quarter; the first if none does.</summary>
    private static int AgeReachingShare(int[] ages, Dictionary<int, double> scores)
    {
        double total = scores.Values.Sum();
        double share = 0;
        foreach (int age in ages)
        {
            share += scores[age] / total;
            if (share >= ShareAtEachEnd)
            {
                return age;
            }
        }

        return ages[0];
    }
}
