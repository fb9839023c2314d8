using Forage.Models.Stocks;

namespace Forage.Models.Statistical;

/// <summary>A survey of a stock.</summary>
/// <param name="Index">Its name, timing, measure and ages.</param>
/// <param name="Data">What it saw.</param>
/// <param name="Selectivity">Null for the index's own, or else 1 at all its ages. Surveys may share one.</param>
/// <param name="TotalIsSum">Whether a year's total covers only the ages that have a number in that year.</param>
internal sealed record Survey(AbundanceIndex Index, Observations Data, Selectivity? Selectivity, bool TotalIsSum)
{
    /// <summary>The known sampling CV by year, for combining surveys.</summary>
    public Func<int, double> SamplingCv { get; init; } = _ => 0;

    /// <summary>The middle of its sampling period, as a fraction of the year.</summary>
    public double Time => (Index.Timing.Start + Index.Timing.End) / 2;
}
