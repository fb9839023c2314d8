using Forage.Data.Results;

namespace Forage.Analyses.Core;

/// <summary>
/// A yearly figure by which runs are compared. Its column has the same name and meaning in every table.
/// </summary>
/// <param name="Column">Its name, unit and meaning.</param>
/// <param name="InYear">Its value for a stock in a year.</param>
internal sealed record Indicator(Column Column, Func<StockResult, int, double> InYear)
{
    public static readonly Indicator Recruits = new(
        new Column("recruits", "thousands", "Numbers at the first age on 1 January."),
        (stock, year) => stock.Estimate.N[year, stock.Stock.Ages.First]
    );

    public static readonly Indicator Biomass = new(
        new Column("biomass", "t", "Biomass of all ages on 1 January."),
        (stock, year) => stock.Biomass(year, stock.Stock.Ages)
    );

    public static readonly Indicator Ssb = new(
        new Column("ssb", "t", "Spawning stock biomass, by female_fraction and spawning_time."),
        (stock, year) => stock.Estimate.TotalSsb(stock.Measures, year)
    );

    public static readonly Indicator MeanF = new(
        new Column("mean_f", "per year", "Mean F, by mean_f_ages and mean_f_weighting."),
        (stock, year) => stock.MeanF(year, stock.Measures.MeanFAges)
    );

    public static readonly Indicator RecruitM2 = new(
        new Column("recruit_m2", "per year", "M2 at the first age."),
        (stock, year) => stock.Estimate.M2[year, stock.Stock.Ages.First]
    );

    /// <summary>The totals that <c>summary</c> has.</summary>
    public static readonly Indicator[] Totals = [Recruits, Biomass, Ssb, MeanF];

    /// <summary>The totals, and the predation on recruits.</summary>
    public static readonly Indicator[] All = [.. Totals, RecruitM2];

    /// <summary>The columns of <see cref="All"/>.</summary>
    public static readonly Column[] Columns = [.. All.Select(indicator => indicator.Column)];

    public string Name => Column.Name;
}
