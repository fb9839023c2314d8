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

    /// <summary>The stocks whose production models are refitted inside the loop.</summary>
    internal IReadOnlyList<CoupledStock> CoupledStocks { get; init; } = [];

    /// <summary>How many cores a large system may use. It changes no result.</summary>
    internal int Threads { get; init; } = 1;

    /// <summary>The years of the run, which all stocks share.</summary>
    internal InclusiveRange Years => Stocks[0].Years;

    /// <summary>The habits of every predator class: the ages of the stocks, then the size classes.</summary>
    internal IEnumerable<FeedingHabits> Habits
    {
        get
        {
            IEnumerable<FeedingHabits> ofStocks = Stocks.SelectMany(stock => stock.Feeding);
            IEnumerable<SizeClass> sizeClasses = BiomassPredators.SelectMany(predator => predator.Classes);
            return ofStocks.Concat(sizeClasses.Select(sizeClass => sizeClass.Feeding));
        }
    }

    /// <summary>The keys of the ICES form that the system uses. Growth and forecasts have no rule for them.</summary>
    internal IEnumerable<string> IcesParts => IcesKeysOfEachClass().Distinct();

    /// <summary>The values of a function of year and season over the whole run.</summary>
    internal IEnumerable<double> InEverySeason(Func<int, int, double> byYearAndSeason)
    {
        foreach (int year in Years)
        {
            for (int season = 0; season < Seasons.Count; season++)
            {
                yield return byYearAndSeason(year, season);
            }
        }
    }

    /// <summary>The same system, with any new size classes that a forecast gives its biomass predators.</summary>
    internal MsvpaInput WithClassesOf(IReadOnlyList<BiomassPredator> future)
    {
        static BiomassPredator Reclassed(BiomassPredator past, BiomassPredator projected) =>
            projected.HasNewClasses ? past with { Classes = projected.Classes, SharesByYear = null } : past;

        return this with
        {
            BiomassPredators = [.. BiomassPredators.Zip(future, Reclassed)],
        };
    }

    private IEnumerable<string> IcesKeysOfEachClass()
    {
        foreach (FeedingHabits habits in Habits)
        {
            if (habits.Ration is not null)
            {
                yield return "ration";
            }

            if (habits.WeightPreference is not null)
            {
                yield return "weight_preference";
            }

            if (habits.Stomachs is not null)
            {
                yield return "stomachs";
            }
        }

        if (BiomassPredators.Any(predator => predator.SeasonalBiomass is not null))
        {
            yield return "numbers";
        }
    }
}
