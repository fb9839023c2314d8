using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary>A stock's estimate with the conventions by which it is summed up.</summary>
/// <param name="Estimate">Its numbers and mortality.</param>
/// <param name="Measures">How its SSB, yield and mean F are defined.</param>
/// <param name="Method">The method that estimated it, as the project names it.</param>
internal sealed record StockResult(StockEstimate Estimate, StockMeasures Measures, string Method)
{
    public Stock Stock => Estimate.Stock;

    /// <summary>
    /// The weight of a fish on 1 January, in kg; NaN if the stock has no weights. Recruits that enter later in the year
    /// weigh nothing yet.
    /// </summary>
    public double Weight(int year, int age)
    {
        bool entersLater = age == Stock.Ages.First && Stock.Seasonal?.RecruitSeason > 0;
        if (entersLater)
        {
            return 0;
        }

        return Stock.Weight?.At(year, age, 0) ?? double.NaN;
    }

    /// <summary>Σ N over some ages, in thousands on 1 January.</summary>
    public double Numbers(int year, InclusiveRange ages) => ages.Sum(age => Estimate.N[year, age]);

    /// <summary>Σ N·weight over some ages, in tonnes on 1 January.</summary>
    public double Biomass(int year, InclusiveRange ages) => ages.Sum(age => Estimate.N[year, age] * Weight(year, age));

    /// <summary>One age's part of the spawning stock biomass, in tonnes.</summary>
    public double Ssb(int year, int age) => Estimate.Ssb(Measures, year, age);

    /// <summary>Σ catch·(weight in the catch) over all ages, in tonnes.</summary>
    public double Yield(int year) => Stock.Ages.Sum(age => Yield(year, age));

    /// <summary>One age's part of the yield, in tonnes.</summary>
    public double Yield(int year, int age) => Estimate.Catch(year, age) * Measures.WeightInCatch(Stock, year, age);

    /// <summary>The mean F of some ages, per year, weighted as the stock's measures say.</summary>
    public double MeanF(int year, InclusiveRange ages) =>
        Measures.MeanF(ages, age => new FishingAtAge(
            Estimate.F[year, age],
            Estimate.Catch(year, age),
            Estimate.N[year, age]
        ));

    /// <summary>The stock's ages from one on.</summary>
    public InclusiveRange AgesFrom(int age) => Stock.Ages.Overlap(new InclusiveRange(age, int.MaxValue));
}
