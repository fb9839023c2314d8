namespace Forage.Models.Forecasting;

/// <summary>F at age as a multiple of the stock's selectivity.</summary>
internal sealed record ScaledSelectivity(double Factor) : Removal
{
    public override bool IsTarget => false;

    public override double[] F(StockYear stock) => CappedF(stock, Factor);
}
