using Forage.Data;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Core;

/// <summary>The keys that the projections of several models share.</summary>
internal static class ScenarioKeys
{
    public static readonly Bounds Years = new(0, Limits.LatestYear);

    public static readonly NumberKey LastYear = new(
        "last_year",
        Years,
        "The last year to project. Without it, five years are projected."
    )
    {
        Whole = true,
        IsEssential = true,
    };

    public static readonly NumberKey StatusQuoYears = new(
        "status_quo_years",
        new Bounds(1, Limits.Years),
        "How many historical years, up to the first that is projected, are averaged for F, biology and conditions."
    )
    {
        Whole = true,
        Default = Key.Of(1),
        Label = "Years in the status quo",
    };

    public static readonly NumberKey InitialCv = new(
        "initial_numbers_cv",
        new Bounds(0, 2),
        "The CV of the starting numbers at each age; draws are normal and cut off at two standard deviations."
    )
    {
        Default = Key.Of(0),
        Label = "CV of starting numbers",
    };

    public static readonly FlagKey ProcessError = new(
        "process_error",
        "Give survival in each replicate of a state-space forecast its yearly error, with the fitted variances."
    )
    {
        Default = Key.Of(true),
        Label = "Process error in survival",
    };

    public static readonly FlagKey FittedRecruitment = new(
        "fitted_recruitment",
        "True draws recruits by a state-space fit's own random walk, mean or curve, and false by each stock's "
            + "recruitment table. Without it, true for a stock that has a fitted mean or curve and no such table."
    )
    {
        Label = "Recruits by the fitted process",
        Otherwise = "if the fit has a mean or a curve",
    };

    public static readonly NumberListKey During = new(
        "years",
        Years,
        "The years in which it applies. Without it, all of the forecast."
    )
    {
        Whole = true,
        IsSpan = true,
        Otherwise = "all of the forecast",
    };

    public static readonly QuantityKey Multiplier = new(
        "multiplier",
        [Year],
        Bounds.Amount,
        "A factor on it.",
        unit: null,
        During
    )
    {
        IsEssential = true,
    };
}
