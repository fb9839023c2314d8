namespace Forage.Models.Stocks;

/// <summary>A survey or catch-per-effort series that tunes a VPA.</summary>
public sealed record AbundanceIndex
{
    /// <summary>The name shown in results.</summary>
    public required string Name { get; init; }

    /// <summary>The index in any unit. Only a positive cell is an observation; use NaN for a missing one.</summary>
    public required YearAgeTable Values { get; init; }

    /// <summary>The start and end of the sampling period, as fractions of the year.</summary>
    public required (double Start, double End) Timing { get; init; }
}
