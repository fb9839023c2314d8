namespace Forage.Models.Forecasting;

/// <summary>The dynamics of single species: the Baranov equations with M = M1.</summary>
internal sealed class NoPredation : IDynamics
{
    public void Begin(int year, StockYear[] stocks)
    {
        foreach (StockYear stock in stocks)
        {
            Array.Clear(stock.M2);
        }
    }

    public void Run(int year, StockYear[] stocks)
    {
        foreach (StockYear stock in stocks)
        {
            stock.ApplyBaranov();
        }
    }
}
