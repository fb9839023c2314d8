using Forage.Models.Forecasting;

namespace Forage.Models.ReferencePoints;

/// <summary>
/// Fishing at the F that leaves a percentage of unfished SSB per recruit, with the M that is known on 1 January.
/// </summary>
internal sealed record SpawnerTarget(double Percent) : Removal
{
    /// <summary>The F is fixed on 1 January, and does not follow the M2 that the year then brings.</summary>
    public override Removal Decide(StockYear stock, StockYear[] allStocks) => new GivenF(F(stock));

    public override double[] F(StockYear stock)
    {
        double[] m = [.. Enumerable.Range(0, stock.N.Length).Select(stock.M)];
        var perRecruit = new PerRecruit(
            stock.Biology,
            m,
            stock.Projected.Selectivity,
            stock.Projected.Future.HasPlusGroup
        );
        return CappedF(stock, perRecruit.FAtPercent(Percent));
    }
}
