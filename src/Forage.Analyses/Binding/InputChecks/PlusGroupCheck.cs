using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// Compares the oldest age of each of a stock's tables with that of its catch. It has no threshold, since it reads
/// the headings. A heading may be loose while the result is right, so only a table that lacks ages is refused.
/// </summary>
/// <param name="species">The stock's keys.</param>
/// <param name="catches">Its catch.</param>
/// <param name="ages">Its ages.</param>
internal sealed class PlusGroupCheck(Section species, Quantity catches, StockAges ages)
{
    private const int AgeAxis = 1;

    /// <summary>Whether a table has shown that the catch may have lost its plus. One says enough.</summary>
    public bool FoundLostPlus { get; private set; }

    private KeyPath PlusAgeKey => species.PathOf(SpeciesKeys.PlusAge);

    /// <summary>Whether a table that is labelled by age can be used. If not, there is an error.</summary>
    public bool Accepts(Quantity table)
    {
        if (table.PlusAge < ages.Oldest)
        {
            RefuseYoungerPlusGroup(table);
            return false;
        }

        int oldestGiven = table.Span(AgeAxis).Last;
        if (oldestGiven > ages.OfCatch.Last)
        {
            WarnOfOlderAges(table, oldestGiven);
        }
        else if (oldestGiven == ages.OfCatch.Last)
        {
            WarnIfCatchLacksPlus(table);
            WarnIfTableLacksPlus(table);
        }

        return true;
    }

    /// <summary>
    /// Warns if a table has a plus group where the catch has a true age. A VPA then takes the catch of many ages for
    /// that of one cohort, and inflates every younger age.
    /// </summary>
    public void WarnIfCatchLacksPlus(Quantity table)
    {
        bool reachesOldestAge = table.PlusAge >= ages.Oldest;
        if (ages.HasPlusGroup || !reachesOldestAge || FoundLostPlus)
        {
            return;
        }

        FoundLostPlus = true;
        string message =
            $"{catches.Key} ends with the true age {ages.Oldest}, but {table.Key} ends with the plus group "
            + $"{table.PlusAge}+ in {table.Place.File}; if the catch's last age holds the older fish too, the biomass "
            + $"may be far too high: head it {ages.Oldest}+, or set {PlusAgeKey} = {ages.Oldest}; "
            + "if it does not, take the plus off the other tables";
        species.Problems.Warning(ProblemCode.Conflict, catches.Place, message, catches.Key);
    }

    /// <summary>
    /// Warns of sizes that end, without a plus, at the age from which the stock gathers its plus group. If the last one
    /// is that of one age, it is too small for the older fish that the catch shows.
    /// </summary>
    /// <param name="sizes">Weights or lengths.</param>
    /// <param name="catchByAge">The catch before any ages are gathered.</param>
    public void WarnIfOlderFishAreCaught(Quantity sizes, YearAgeTable catchByAge)
    {
        var olderAges = new InclusiveRange(ages.Oldest + 1, catchByAge.Ages.Last);
        bool areOlderFishCaught = olderAges.Any(age => catchByAge.Years.Any(year => catchByAge[year, age] > 0));
        if (!areOlderFishCaught)
        {
            return;
        }

        string ifMeant = sizes.ListAxis == AgeAxis ? "repeat it for each of them" : $"head it {ages.OldestLabel}";
        string message =
            $"{sizes.Key} ends at age {ages.Oldest}, and that value is used for the whole plus group, although the "
            + $"catch runs to age {olderAges.Last}; if it is of age {ages.Oldest} alone, the plus group comes out too "
            + $"small, so add the older ages; if it is the group's mean, {ifMeant}";
        species.Problems.Warning(ProblemCode.Assumed, sizes.Place, message, sizes.Key);
    }

    /// <summary>Whether the last two ages are alike, so that it does not matter what the last one holds.</summary>
    private static bool HasLevelledOff(Quantity table, int oldestAge)
    {
        IEnumerable<int> years = table.Written.Select(cell => cell.Key.A).Distinct();
        return years.All(year => table[year, oldestAge].Equals(table[year, oldestAge - 1]));
    }

    /// <summary>The message names no key, so that the columns of one file give it once.</summary>
    private void RefuseYoungerPlusGroup(Quantity table)
    {
        string message =
            $"this table ends with the plus group {table.PlusAge}+, but the stock runs to age {ages.OldestLabel}; "
            + $"add the older ages to it, or set {PlusAgeKey} = {table.PlusAge}";
        species.Problems.Error(ProblemCode.MissingData, table.Place, message, table.Key);
    }

    /// <summary>The message names no key, so that the columns of one file give it once.</summary>
    private void WarnIfTableLacksPlus(Quantity table)
    {
        bool lacksPlus = ages.CatchHasPlus && ages.GatheredFrom is null && table.PlusAge is null;
        if (!lacksPlus || HasLevelledOff(table, ages.Oldest))
        {
            return;
        }

        string message =
            $"this table ends with the true age {ages.Oldest}, which is used for the plus group {ages.OldestLabel} "
            + $"of {catches.Key}; if it stands for the older fish too, head it {ages.OldestLabel}, "
            + $"or set {PlusAgeKey} = {ages.Oldest}";
        species.Problems.Warning(ProblemCode.Conflict, table.Place, message, table.Key);
    }

    private void WarnOfOlderAges(Quantity table, int oldestGiven)
    {
        int last = ages.OfCatch.Last;
        string remedy = ages.HasPlusGroup
            ? $"end the table with a plus group headed {last}+, which holds the mean of those ages"
            : $"if the catch's last age holds the older fish too, head it {last}+, or set {PlusAgeKey} = {last}";
        string message =
            $"{table.Key} runs to age {oldestGiven}, but the catch ends at age {last}: "
            + $"that age's values are used as they stand, and older ones are not; {remedy}";
        species.Problems.Warning(ProblemCode.UnusedData, table.Place, message, table.Key);
    }
}
