using Forage.Models.Stocks;

namespace Forage.Analyses.Core;

/// <summary>A stock as the project gives it, with the conventions by which its results are summed up.</summary>
internal sealed record BoundStock(Stock Stock, StockMeasures Measures)
{
    /// <summary>
    /// How many of its last years' recruits are not estimated, but back-filled from a repeat of an earlier year.
    /// </summary>
    public int RepeatedRecruitYears => Stock.Catch.Ages.First - Stock.Ages.First;

    /// <summary>What its biomass or SSB needs and it has not; null if nothing.</summary>
    public string? Lacks(bool forSsb)
    {
        if (Stock.Weight is null)
        {
            return "weight";
        }

        return forSsb && Measures.Maturity is null ? "maturity" : null;
    }
}
