using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>What a stock's catch and keys say of its ages, with which its other tables must agree.</summary>
/// <param name="First">The youngest age modelled.</param>
/// <param name="OfCatch">The ages of the catch table.</param>
/// <param name="CatchHasPlus">Whether the last of them is headed as a plus group.</param>
/// <param name="GatheredFrom">The key <c>plus_group_age</c>; null if it is not given.</param>
internal sealed record StockAges(int First, InclusiveRange OfCatch, bool CatchHasPlus, int? GatheredFrom)
{
    /// <summary>The oldest age modelled.</summary>
    public int Oldest => GatheredFrom ?? OfCatch.Last;

    public bool HasPlusGroup => CatchHasPlus || GatheredFrom is not null;

    /// <summary>
    /// Whether a bare heading of the oldest age reads as that age alone. It does not where the catch's own heading is
    /// bare, and <c>plus_group_age</c> stands for the plus of every table.
    /// </summary>
    public bool BareOldestAgeIsTrueAge => CatchHasPlus || GatheredFrom < OfCatch.Last;

    /// <summary>The oldest age modelled as it is written: "5" or "5+".</summary>
    public string OldestLabel => HasPlusGroup ? $"{Oldest}+" : $"{Oldest}";
}
