using Forage.Data.Keys;

namespace Forage.Analyses.Forecast;

/// <summary>The keys of the levels with which a stock's forecast is compared.</summary>
internal static class BenchmarkKeys
{
    public static readonly NumberKey BenchmarkYear = new(
        "year",
        new(0, 9999),
        "The historical year whose SSB and biomass stand for those not given. Without it, the last."
    )
    {
        Whole = true,
    };
    public static readonly NumberKey[] BenchmarkValues =
    [
        new("ssb", Bounds.Amount, "Tonnes."),
        new("biomass", Bounds.Amount, "Tonnes."),
        new("mean_f", Bounds.Amount, "Per year."),
        new("yield", Bounds.Amount, "Tonnes."),
    ];
    public static readonly SectionKey Benchmarks = new(
        "benchmarks",
        [BenchmarkYear, .. BenchmarkValues],
        "The levels for which a forecast gives the probability of being above them."
    );
}
