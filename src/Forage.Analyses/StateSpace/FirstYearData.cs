using Forage.Models;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// Nothing but the data tells the numbers of the first year. Its two oldest ages merge in the next year's plus group,
/// and without a plus group the oldest is never seen again, so the first year must observe them itself.
/// </summary>
internal static class FirstYearData
{
    /// <summary>The ages that a year must observe to be the first.</summary>
    public static InclusiveRange OldestAges(StateSpaceStock stock) =>
        new(stock.Stock.HasPlusGroup ? stock.Ages.Last - 1 : stock.Ages.Last, stock.Ages.Last);

    /// <summary>Whether the catch or a survey has an observation of just this column.</summary>
    public static bool Observes(StateSpaceStock stock, int year, int age) =>
        stock.Fleets.Any(fleet => stock.FittedAges(fleet).Contains(age) && fleet.IsObserved(year, age));

    /// <summary>The first year that observes the oldest ages of all the stocks; null if none does.</summary>
    public static int? EarliestStart(StateSpaceStock[] stocks)
    {
        bool CanStart(int year) => stocks.All(stock => OldestAges(stock).All(age => Observes(stock, year, age)));

        return stocks[0].Years.Where(CanStart).Cast<int?>().FirstOrDefault();
    }

    /// <summary>The oldest plus group that the first year observes along with the age below it; null if none.</summary>
    public static int? OldestPlusGroup(StateSpaceStock stock)
    {
        int year = stock.Years.First;
        bool CanGather(int age) =>
            Observes(stock, year, age - 1) && stock.Ages.Any(older => older >= age && Observes(stock, year, older));

        return stock.Ages.Skip(1).Where(CanGather).Cast<int?>().LastOrDefault();
    }
}
