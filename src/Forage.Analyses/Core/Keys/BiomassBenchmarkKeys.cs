using Forage.Data.Keys;

namespace Forage.Analyses.Core;

/// <summary>The keys of the levels with which the forecast of a stock without ages is compared.</summary>
internal static class BiomassBenchmarkKeys
{
    public static readonly NumberKey Year = new(
        "year",
        ScenarioKeys.Years,
        "The historical year whose biomass stands for one that is not given. Without it, the last that has one."
    )
    {
        Whole = true,
        Label = "Benchmark year",
        IsEssential = true,
    };

    /// <summary>Each has the name of the quantity that it is a level of.</summary>
    public static readonly NumberKey[] Levels =
    [
        new NumberKey(Indicator.Biomass.Name, Bounds.Amount, "Tonnes.") { Label = "Biomass", IsEssential = true },
        new NumberKey(Indicator.MeanF.Name, Bounds.Amount, "Per year.") { Label = "Mean F", IsEssential = true },
        new NumberKey("yield", Bounds.Amount, "Tonnes.") { Label = "Yield", IsEssential = true },
    ];

    public static readonly SectionKey Benchmarks = new(
        "benchmarks",
        [Year, .. Levels],
        "The levels for which a forecast gives the probability of being above them, besides Bmsy and Fmsy."
    )
    {
        IsAlwaysInForce = true,
    };
}
