using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.StateSpace;
using Forage.Models.Stocks;

namespace Forage.Analyses.StateSpace;

/// <summary>Which fish a survey's column counts, and as how much.</summary>
internal static class FleetShares
{
    /// <summary>An index of SSB or of the fishery counts the whole stock, whatever the age of its column.</summary>
    public static InclusiveRange AgesOf(ObservedFleet fleet, int column, Stock stock) =>
        fleet.Measure is FleetMeasure.Ssb or FleetMeasure.CatchWeight or FleetMeasure.FishableBiomass
            ? stock.Ages
            : fleet.AgesOf(column);

    /// <summary>What one fish that a survey meets adds to it, apart from q; NaN if its weight is not known.</summary>
    public static double Of(ObservedFleet fleet, BoundStock bound, int year, int column, int age)
    {
        (Stock stock, StockMeasures measures) = bound;
        double Selectivity() => fleet.AgesOf(column).Count > 1 ? fleet.Selectivity?[year, age] ?? 1 : 1;

        return fleet.Measure switch
        {
            FleetMeasure.Ssb => measures.SpawnerWeight(stock, year, age, timing: null),
            FleetMeasure.CatchWeight or FleetMeasure.FishableBiomass => measures.WeightInCatch(stock, year, age),
            FleetMeasure.Biomass => Selectivity() * (stock.Weight?.At(year, age, time: 0) ?? double.NaN),
            _ => Selectivity(),
        };
    }
}
