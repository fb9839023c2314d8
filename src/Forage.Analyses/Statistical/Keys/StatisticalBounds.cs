using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Analyses.Statistical;

/// <summary>The bounds that several keys of the statistical model share.</summary>
internal static class StatisticalBounds
{
    public static readonly Bounds Age = new(0, Limits.OldestAge);

    /// <summary>A CV of 0 would give its data an infinite weight.</summary>
    public static readonly Bounds Cv = new(1e-4, 10);

    /// <summary>Most parameters are logarithms, whose exponentials must not overflow.</summary>
    public static readonly Bounds Parameter = new(-200, 200);
}
