using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>Fits the tables and lists of one stock to its ages.</summary>
/// <param name="species">The stock's keys.</param>
/// <param name="stockAges">Its ages; null if they cannot be known.</param>
/// <param name="plusGroupCheck">Compares a table's oldest age with the catch's; null if that is unknown.</param>
internal sealed class AgeFitting(Section species, StockAges? stockAges, PlusGroupCheck? plusGroupCheck)
{
    private const int AgeAxis = 1;

    /// <summary>Null, with errors, unless the quantity has a number for every year and age.</summary>
    public static YearAgeTable? FullTable(Quantity? quantity, InclusiveRange? years, InclusiveRange? ages) =>
        quantity?.Covering(years, ages)?.ToTable(years!.Value, ages!.Value);

    /// <summary>
    /// A quantity by year and age, once its ages are compared with the catch's. Its own plus group stands for the older
    /// ages, if the stock gathers those anyway.
    /// </summary>
    public YearAgeTable? Table(Quantity? quantity, InclusiveRange? years, InclusiveRange? ages)
    {
        if (quantity is null || plusGroupCheck is null || ages is not { } wanted)
        {
            return FullTable(quantity, years, ages);
        }

        bool hasAgeLabels = quantity.Varies(AgeAxis) && quantity.ListAxis != AgeAxis;
        if (!hasAgeLabels)
        {
            return Extended(quantity, years, wanted);
        }

        if (!plusGroupCheck.Accepts(quantity))
        {
            return null;
        }

        if (!species.Has(SpeciesKeys.FirstAge))
        {
            UnusedLabelsCheck.WarnOfYoungerAges(quantity, stockAges!.First, species.Problems);
        }

        return Extended(quantity.ExpectingOlderAges(), years, wanted);
    }

    /// <summary>Weights or lengths, in which a gathered plus group has the mean of its ages by their catch.</summary>
    /// <param name="quantity">The sizes as they are written.</param>
    /// <param name="years">The years of the assessment.</param>
    /// <param name="ages">The ages for which the sizes are written.</param>
    /// <param name="catches">The catch before any ages are gathered.</param>
    public YearAgeTable? Sizes(Quantity? quantity, InclusiveRange? years, InclusiveRange? ages, YearAgeTable? catches)
    {
        YearAgeTable? sizes = Table(quantity, years, ages);
        if (sizes is null || catches is null || stockAges?.GatheredFrom is not { } plusAge)
        {
            return sizes;
        }

        if (quantity!.PlusAge is null && EndsAtPlusGroup(quantity, sizes.Ages))
        {
            plusGroupCheck!.WarnIfOlderFishAreCaught(quantity, catches);
        }

        return AgeGathering.MeanByCatch(sizes, catches, plusAge);
    }

    /// <summary>A table of the wanted ages, in which the oldest age that is read stands for all older ones.</summary>
    private YearAgeTable? Extended(Quantity quantity, InclusiveRange? years, InclusiveRange wanted)
    {
        int oldestRead = OldestAgeOf(quantity, wanted);
        YearAgeTable? table = FullTable(quantity, years, wanted with { Last = oldestRead });
        if (table is null || oldestRead == wanted.Last)
        {
            return table;
        }

        return new YearAgeTable(table.Years, wanted, (year, age) => table[year, Math.Min(age, oldestRead)]);
    }

    /// <summary>
    /// The oldest age to read. A table or list may end at the age from which the stock gathers its plus group, since
    /// that is the oldest age that the model has.
    /// </summary>
    private int OldestAgeOf(Quantity quantity, InclusiveRange wanted)
    {
        if (!quantity.Varies(AgeAxis))
        {
            return wanted.Last;
        }

        if (EndsAtPlusGroup(quantity, wanted))
        {
            return stockAges!.Oldest;
        }

        return Math.Min(quantity.PlusAge ?? wanted.Last, wanted.Last);
    }

    private bool EndsAtPlusGroup(Quantity quantity, InclusiveRange wanted)
    {
        if (!quantity.Varies(AgeAxis))
        {
            return false;
        }

        InclusiveRange labels = quantity.Span(AgeAxis);
        int oldestGiven = quantity.ListAxis == AgeAxis ? wanted.First + labels.Count - 1 : labels.Last;
        return oldestGiven == stockAges?.GatheredFrom;
    }
}
