using Forage.Models.Feeding;
using Forage.Models.Vpa;

namespace Forage.Models.Msvpa;

// What the history would have offered to size classes that it did not have.
internal sealed partial class FeedingHistory
{
    /// <summary>
    /// The historical mean of suitable biomass, by the predator classes of a forecast and by season. Gut fullness
    /// responds to food relative to that mean, so a new size class needs its own: that of the food which it would have
    /// found among the historical prey.
    /// </summary>
    /// <param name="future">The biomass predators of the forecast, in the order of the input.</param>
    public Func<int, int, double> MeanSuitableBiomassWith(IReadOnlyList<BiomassPredator> future)
    {
        if (!future.Any(predator => predator.HasNewClasses))
        {
            return MeanSuitableBiomass;
        }

        // The ages of the stocks come first among the classes, so they keep their places.
        FeedingHistory replay = Replay(Input.WithClassesOf(future));
        return (predatorClass, season) =>
        {
            FeedingHistory source = replay.Web.Classes[predatorClass].Stock is null ? replay : this;
            return source.MeanSuitableBiomass(predatorClass, season);
        };
    }

    /// <summary>The feeding of another system on the stocks as this run left them, in numbers and in size.</summary>
    private FeedingHistory Replay(MsvpaInput system)
    {
        MsvpaInput grown = system with { Stocks = [.. Stocks.Select(stock => stock with { Growth = null })] };
        var replay = new FeedingHistory(grown, CancellationToken.None);
        foreach ((int stock, CohortTable table) in cohortTables)
        {
            replay.SetBiomass(stock, table);
        }

        foreach ((CoupledStock stock, ICoupledFit fit) in coupledFits)
        {
            replay.SetBiomass(stock, fit);
        }

        replay.Feed();
        return replay;
    }
}
