using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>The totals of a stock without its youngest ages.</summary>
internal static class OlderAges
{
    /// <summary>
    /// An indicator of the fish from some age on, whose recruits are the numbers at that age. It is NaN for an
    /// indicator that belongs to the ages left out.
    /// </summary>
    public static double Total(StockResult stock, Indicator indicator, int year, int fromAge)
    {
        if (fromAge == stock.Stock.Ages.First)
        {
            return indicator.InYear(stock, year);
        }

        InclusiveRange ages = stock.AgesFrom(fromAge);
        if (indicator == Indicator.Recruits)
        {
            return stock.Estimate.N[year, fromAge];
        }

        if (indicator == Indicator.Biomass)
        {
            return stock.Biomass(year, ages);
        }

        if (indicator == Indicator.Ssb)
        {
            return ages.Sum(age => stock.Ssb(year, age));
        }

        InclusiveRange fishedAges = stock.Measures.MeanFAges.Overlap(ages);
        return indicator == Indicator.MeanF && fishedAges.Count > 0 ? stock.MeanF(year, fishedAges) : double.NaN;
    }
}
