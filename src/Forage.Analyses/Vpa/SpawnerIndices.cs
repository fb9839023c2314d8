using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Vpa;

/// <summary>Gives each index of SSB the stock's own definition of SSB, which is read after the indices.</summary>
internal static class SpawnerIndices
{
    /// <summary>
    /// An index of SSB is filed under the youngest age that spawns. Any other index is returned as it is.
    /// </summary>
    public static AbundanceIndex Complete(AbundanceIndex index, Section species, BoundStock bound)
    {
        Section? table = species.Named(SpeciesKeys.Indices).FirstOrDefault(named => named.Name == index.Name).Section;
        if (table is null || !IndexBinder.MeasuresSsb(table))
        {
            return index;
        }

        if (bound.Lacks(forSsb: true) is { } lacking)
        {
            table.Error(ProblemCode.MissingKey, SpeciesKeys.Measure, $"is \"ssb\", which needs the stock's {lacking}");
            return index;
        }

        (Stock stock, StockMeasures measures) = bound;
        bool Spawns(int age) => stock.Years.Any(year => measures.SpawningShare(year, age) > 0);
        int youngest = stock.Ages.FirstOrDefault(Spawns, stock.Ages.Last);
        int column = index.Values.Ages.First;
        Func<int, int, double>? weights = index.ResidualWeights;
        var ages = new InclusiveRange(youngest, youngest);
        return index with
        {
            Values = new YearAgeTable(index.Values.Years, ages, (year, _) => index.Values[year, column]),
            ResidualWeights = weights is null ? null : (year, _) => weights(year, column),
            Timing = (measures.SpawningTime, measures.SpawningTime),
            Spawners = measures,
        };
    }
}
