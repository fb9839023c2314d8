using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Forecast;

/// <summary>The keys of the levels with which a stock's forecast is compared.</summary>
internal static class BenchmarkKeys
{
    public static readonly NumberKey Year = new(
        "year",
        ScenarioKeys.Years,
        "The historical year whose SSB and biomass stand for those not given. Without it, the last; "
            + "in a state-space model, the last with a catch."
    )
    {
        Whole = true,
        Label = "Benchmark year",
        IsEssential = true,
    };

    /// <summary>Each has the name of the quantity that it is a level of.</summary>
    public static readonly NumberKey[] Levels =
    [
        new NumberKey(ProjectedQuantity.Ssb.Name, Bounds.Amount, "Tonnes.") { Label = "SSB", IsEssential = true },
        new NumberKey(ProjectedQuantity.Biomass.Name, Bounds.Amount, "Tonnes.")
        {
            Label = "Biomass",
            IsEssential = true,
        },
        new NumberKey(ProjectedQuantity.MeanF.Name, Bounds.Amount, "Per year.")
        {
            Label = "Mean F",
            IsEssential = true,
        },
        new NumberKey(ProjectedQuantity.Yield.Name, Bounds.Amount, "Tonnes.") { Label = "Yield", IsEssential = true },
    ];

    public static readonly SectionKey Benchmarks = new(
        "benchmarks",
        [Year, .. Levels],
        "The levels for which a forecast gives the probability of being above them."
    )
    {
        IsAlwaysInForce = true,
    };
}
