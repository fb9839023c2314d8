using Forage.Data.Results;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>An age or size class of a predator, as the feeding tables show it.</summary>
/// <param name="record">What happened in each season.</param>
/// <param name="index">The class's place in the food web.</param>
internal sealed class FeedingClass(ISeasonalRecord record, int index)
{
    /// <summary>A row begins with the predator and the class.</summary>
    private const int LabelCount = 2;

    /// <summary>By season. Threads that fill it at the same time fill it alike.</summary>
    private double[]? meanFood;

    public int Index => index;

    public PredatorClass Class { get; } = record.Web.Classes[index];

    public FoodLink[] Links => Class.Links;

    public bool GrowthFollowsFood => Class.Stock?.Growth is not null;

    /// <summary>
    /// Its mean suitable biomass over the historical years, in the same seasons as those of a period.
    /// </summary>
    public double UsualFood(FeedingPeriod period)
    {
        meanFood ??= MeanFoodBySeason();
        bool isOneSeason = period.Seasons.Length == 1;
        return isOneSeason ? meanFood[period.Seasons[0]] : meanFood.Average();
    }

    /// <summary>
    /// A row of the predator, the class, any labels of a prey, the period and some values. The largest tables have
    /// millions of these, so nothing is allocated but the row itself.
    /// </summary>
    public Cell[] Row(ReadOnlySpan<Cell> prey, FeedingPeriod period, params ReadOnlySpan<Cell> values)
    {
        int periodStart = LabelCount + prey.Length;
        int valuesStart = periodStart + period.Labels.Length;
        var row = new Cell[valuesStart + values.Length];
        row[0] = Class.Predator;
        row[1] = Class.Class;
        prey.CopyTo(row.AsSpan(LabelCount));
        period.Labels.AsSpan().CopyTo(row.AsSpan(periodStart));
        values.CopyTo(row.AsSpan(valuesStart));
        return row;
    }

    private double[] MeanFoodBySeason()
    {
        IEnumerable<int> seasons = Enumerable.Range(0, record.Seasons.Count);
        return [.. seasons.Select(season => record.MeanSuitableBiomass(index, season))];
    }
}
