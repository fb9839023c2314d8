using Forage.Models.Numerics;

namespace Forage.Models.Forecasting;

/// <summary>A yield in tonnes, taken with the stock's selectivity.</summary>
internal sealed record Quota(double Tonnes) : Removal
{
    /// <summary>Solves Σ C·(catch weight) = quota for the factor in F = factor·selectivity.</summary>
    public override double[] F(StockYear stock)
    {
        if (Tonnes == 0)
        {
            return CappedF(stock, factor: 0);
        }

        double RelativeExcess(double factor) => (YieldAt(stock, factor) / Tonnes) - 1;

        double neededFactor = Search.FirstRoot(RelativeExcess, low: 0, high: HighestFactor(stock), steps: 1);
        return CappedF(stock, neededFactor);
    }

    private static double YieldAt(StockYear stock, double factor)
    {
        double[] selectivity = stock.Projected.Selectivity;
        double tonnes = 0;
        for (int age = 0; age < selectivity.Length; age++)
        {
            double caught = stock.CatchAt(age, factor * selectivity[age]);
            tonnes += caught * stock.Biology.CatchWeight[age];
        }

        return tonnes;
    }
}
