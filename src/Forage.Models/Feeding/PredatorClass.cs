using Forage.Models.Stocks;

namespace Forage.Models.Feeding;

/// <summary>An age of a predatory stock, or a size class of a biomass predator.</summary>
/// <param name="Predator">The name of the stock or biomass predator.</param>
/// <param name="Class">The age, or the number of the size class (from 1).</param>
/// <param name="Habits">How it feeds.</param>
/// <param name="Links">Its prey, in the order of its habits.</param>
internal sealed record PredatorClass(string Predator, int Class, FeedingHabits Habits, FoodLink[] Links)
{
    /// <summary>The stock of which it is an age; null for a size class.</summary>
    public Stock? Stock { get; init; }

    /// <summary>The stock's place in the input.</summary>
    public int StockIndex { get; init; } = FoodWeb.None;

    /// <summary>Its age, counted from the stock's first.</summary>
    public int AgeIndex { get; init; }

    /// <summary>The predator of which it is a size class; null for an age of a stock.</summary>
    public BiomassPredator? BiomassPredator { get; init; }

    public SizeClass? SizeClass => BiomassPredator?.Classes[Class - 1];

    /// <summary>
    /// A size class's mean tonnes between two fractions of a year: its share of the predator's biomass.
    /// </summary>
    public double GivenBiomass(InclusiveRange years, int year, double start, double end) =>
        BiomassPredator!.Share(year, Class) * BiomassPredator.MeanBiomass(years, year, start, end);
}
