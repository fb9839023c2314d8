using Forage.Data;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Vpa;

/// <summary>The keys of ADAPT.</summary>
internal static class AdaptKeys
{
    public static readonly NumberListKey EstimatedAges = new(
        "estimated_ages",
        new Bounds(0, Limits.OldestAge),
        "Each age in the last year whose survivors ADAPT estimates. "
            + "Without it, those that an index by age has observed."
    )
    {
        Whole = true,
        IsEssential = true,
        Otherwise = "those that an index observes",
    };

    public static readonly QuantityKey Selectivity = new(
        "last_year_selectivity",
        [Age],
        Bounds.Amount,
        "Relative F by true catch age, which ties ADAPT's other ages in the last year to the estimated ones."
    )
    {
        Label = "Selectivity in the last year",
    };

    public static readonly NumberListKey FullFAges = new(
        "full_f_ages",
        new Bounds(0, Limits.OldestAge),
        "The estimated ages to whose F last_year_selectivity ties the others. Without it, all of them."
    )
    {
        Whole = true,
        IsSpan = true,
        Label = "Fully fished ages",
        Otherwise = "all that are estimated",
    };

    public static readonly FlagKey UnweightedCatchability = new(
        "unweighted_catchability",
        "Leave residual_weights out of the mean that gives each catchability, as NOAA's VPA/ADAPT does."
    )
    {
        Otherwise = "no",
    };

    public static readonly FlagKey UncountedCatchability = new(
        "uncounted_catchability",
        "Take no degrees of freedom for the catchabilities in the standard errors, as NOAA's VPA/ADAPT does."
    )
    {
        Label = "Leave q out of the degrees of freedom",
        Otherwise = "no",
    };
}
