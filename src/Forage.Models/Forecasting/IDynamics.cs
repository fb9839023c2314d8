namespace Forage.Models.Forecasting;

/// <summary>How the stocks of one replicate die and grow within a year.</summary>
internal interface IDynamics
{
    /// <summary>Why the replicate has left what the model can describe; null if it has not.</summary>
    string? Fault => null;

    /// <summary>
    /// Sets all that is known on 1 January, before the fishery is decided. It may be called again for the same year,
    /// with new stocks that have other recruits, and then draws no new random numbers.
    /// </summary>
    void Begin(int year, StockYear[] stocks);

    /// <summary>
    /// Sets M2, catch and survivors from N and F. It may be called again for the same year with another F.
    /// </summary>
    void Run(int year, StockYear[] stocks);
}
