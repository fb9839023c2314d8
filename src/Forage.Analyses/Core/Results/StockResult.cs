using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary>A stock's estimate with the conventions by which it is summed up.</summary>
internal sealed record StockResult(StockEstimate Estimate, StockMeasures Measures, string Method)
{
    public Stock Stock => Estimate.Stock;

    /// <summary>Recruits that enter later have no weight on 1 January.</summary>
    public double Weight(int year, int age) =>
        age == Stock.Ages.First && Stock.Seasonal?.RecruitSeason > 0 ? 0 : Stock.Weight?.At(year, age, 0) ?? double.NaN;

    public double Numbers(int year, InclusiveRange ages) => ages.Sum(age => Estimate.N[year, age]);

    public double Biomass(int year, InclusiveRange ages) => ages.Sum(age => Estimate.N[year, age] * Weight(year, age));

    public double Ssb(int year, int age) =>
        Estimate.N[year, age]
        * (
            Estimate.Steps is not null && Measures is { FBeforeSpawning: null, MBeforeSpawning: null }
                ? Estimate.MeanSurvival(year, age, Measures.SpawningTime, Measures.SpawningTime)
                    * Measures.SpawningWeight(Stock, year, age, 0, 0)
                : Measures.SpawningWeight(Stock, year, age, Estimate.F[year, age], Estimate.M(year, age))
        );

    public double Yield(int year) =>
        Stock.Ages.Sum(age => Estimate.Catch(year, age) * Measures.WeightInCatch(Stock, year, age));

    public double MeanF(int year, InclusiveRange ages) =>
        Measures.MeanF(ages, age => (Estimate.F[year, age], Estimate.Catch(year, age), Estimate.N[year, age]));

    /// <summary>The ages from one on.</summary>
    public InclusiveRange From(int age) => Stock.Ages.Overlap(new(age, int.MaxValue));
}
