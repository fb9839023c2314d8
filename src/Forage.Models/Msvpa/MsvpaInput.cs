using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>A system of stocks, predators and prey. All stocks must have catches for the same years.</summary>
public sealed record MsvpaInput
{
    /// <summary>The stocks to reconstruct: predators, prey or both.</summary>
    public required IReadOnlyList<Stock> Stocks { get; init; }

    /// <summary>The seasons of the year.</summary>
    public required Seasons Seasons { get; init; }

    /// <summary>°C, by calendar year and season (from 0).</summary>
    public required Func<int, int, double> Temperature { get; init; }

    /// <summary>Predators of given biomass.</summary>
    public IReadOnlyList<BiomassPredator> BiomassPredators { get; init; } = [];

    /// <summary>Prey of given biomass.</summary>
    public IReadOnlyList<OtherPrey> OtherPrey { get; init; } = [];

    /// <summary>How stomach contents respond to the food available; null for no response (type II).</summary>
    public FoodAvailabilityCorrection? FoodAvailability { get; init; } = new();

    /// <summary>The loop stops when no M2 moves by more than this, per year.</summary>
    public double Tolerance { get; init; } = 1e-8;

    /// <summary>The most passes to make.</summary>
    public int MaxIterations { get; init; } = 500;

    /// <summary>How many cores a large system may use. It changes no result.</summary>
    internal int Threads { get; init; } = 1;

    internal InclusiveRange Years => Stocks[0].Years;

    /// <summary>Those of every predator class.</summary>
    internal IEnumerable<FeedingHabits> Habits =>
        Stocks
            .SelectMany(stock => stock.Feeding)
            .Concat(BiomassPredators.SelectMany(one => one.Classes).Select(size => size.Feeding));

    /// <summary>The keys of the ICES form that it uses. Growth and forecasts have no rule for them.</summary>
    internal IEnumerable<string> IcesParts =>
        Habits
            .SelectMany(habits =>
                (string?[])
                    [
                        habits.Ration is null ? null : "ration",
                        habits.WeightPreference is null ? null : "weight_preference",
                        habits.Stomachs is null ? null : "stomachs",
                    ]
            )
            .Append(BiomassPredators.Any(one => one.SeasonalBiomass is not null) ? "numbers" : null)
            .OfType<string>()
            .Distinct();
}
