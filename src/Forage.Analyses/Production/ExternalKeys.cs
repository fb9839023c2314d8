using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses.Production;

/// <summary>The keys of the external production model and its projections.</summary>
internal static class ExternalKeys
{
    public static readonly NumberKey FittedUntil = new(
        "fitted_until",
        ScenarioKeys.Years,
        "The last year whose Z is trusted. Later Z is solved from the biomass. Without it, the last that has a Z."
    )
    {
        Whole = true,
        Label = "Last year of trusted Z",
        IsEssential = true,
    };

    public static readonly NumberListKey FCuts = new(
        "f_cuts",
        new Bounds(0, 10),
        "The shares of recent F to take off Z, a projection for each. Above 1, M falls too."
    )
    {
        Default = new ListNode(default, [Key.Of(0), Key.Of(0.5), Key.Of(1)]),
        Label = "Cuts in F",
        IsEssential = true,
    };

    public static readonly NumberKey CutsFrom = new(
        "cuts_from",
        ScenarioKeys.Years,
        "The first year of the cuts, and of the decline in M. Without it, the first that is projected."
    )
    {
        Whole = true,
        Label = "First year of the cuts",
    };

    public static readonly NumberListKey MDeclines = new(
        "m_declines",
        Bounds.Fraction,
        "Yearly factors on M, a projection for each."
    )
    {
        Default = new ListNode(default, [Key.Of(1)]),
        Label = "Yearly factors on M",
    };

    public static readonly NumberKey MFloor = new(
        "m_floor",
        BiomassStockKeys.Mortality,
        "The M at which that decline stops."
    )
    {
        Default = Key.Of(0),
        Label = "Lowest M",
    };

    public static readonly NumberKey Target = new(
        "target",
        Bounds.Positive,
        "The biomass in tonnes that counts as recovery."
    )
    {
        Label = "Recovery target, in tonnes",
        IsEssential = true,
    };

    public static readonly Key[] All =
    [
        ProductionKeys.Stock,
        FittedUntil,
        ScenarioKeys.LastYear,
        ScenarioKeys.StatusQuoYears,
        FCuts,
        CutsFrom,
        MDeclines,
        MFloor,
        Target,
        .. ProductionKeys.OfSearch,
    ];
}
