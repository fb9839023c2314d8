using Forage.Models.Stocks;

namespace Forage.Models.Forecasting;

/// <summary>What the fishery takes from one stock in one year. Arrays run over its ages from the first.</summary>
internal abstract record Removal
{
    /// <summary>
    /// Whether its F depends on how the year turns out, so that the year must be repeated until the two agree.
    /// </summary>
    public virtual bool IsTarget => true;

    /// <summary>The seasons of the historical year that it repeats; null for those of the status quo.</summary>
    public SeasonalTiming[]? Timing { get; init; }

    /// <summary>The removal that applies to a stock, given all stocks on 1 January.</summary>
    public virtual Removal Decide(StockYear stock, StockYear[] allStocks) => this;

    /// <summary>The F at age, per year, that meets it as far as the year is known.</summary>
    public abstract double[] F(StockYear stock);

    private protected static double[] Scaled(double[] pattern, double factor) =>
        Array.ConvertAll(pattern, f => f * factor);

    /// <summary>The factor on a stock's selectivity at which some age reaches the highest F allowed.</summary>
    private protected static double HighestFactor(StockYear stock) =>
        stock.Projected.HighestF / stock.Projected.Selectivity.Max();

    /// <summary>
    /// F = factor·selectivity, held to the stock's highest F, and notes on the stock whether that held it back. A
    /// factor of NaN stands for one beyond the highest.
    /// </summary>
    private protected static double[] CappedF(StockYear stock, double factor)
    {
        double highestFactor = HighestFactor(stock);
        bool isWithinCap = factor <= highestFactor;
        stock.FisheryFellShort = !isWithinCap;
        return Scaled(stock.Projected.Selectivity, isWithinCap ? factor : highestFactor);
    }
}
