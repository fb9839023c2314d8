using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Projects.Results;

/// <summary>A stock's estimate with the conventions by which it is summed up.</summary>
internal sealed record StockResult(StockEstimate Estimate, StockMeasures Measures, string Method)
{
    /// <summary>The yearly totals by which runs are compared, as <c>summary</c> names them.</summary>
    public static readonly (string Name, Func<StockResult, int, double> InYear)[] Totals =
    [
        ("recruits", (one, year) => one.Estimate.N[year, one.Stock.Ages.First]),
        ("biomass", (one, year) => one.Biomass(year, one.Stock.Ages)),
        ("ssb", (one, year) => one.Stock.Ages.Sum(age => one.Ssb(year, age))),
        ("mean_f", (one, year) => one.MeanF(year, one.Measures.MeanFAges)),
    ];

    /// <summary>The totals and the predation on recruits.</summary>
    public static readonly (string Name, Func<StockResult, int, double> InYear)[] Indicators =
    [
        .. Totals,
        ("recruit_m2", (one, year) => one.Estimate.M2[year, one.Stock.Ages.First]),
    ];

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
