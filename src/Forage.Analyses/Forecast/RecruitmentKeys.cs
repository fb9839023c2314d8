using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Analyses.Forecast;

/// <summary>The keys of a stock's recruitment in forecasts.</summary>
internal static class RecruitmentKeys
{
    public static readonly ChoiceKey Model = new(
        "model",
        ["median", "ricker", "beverton-holt", "shepherd", "quartiles"],
        "How recruits follow from SSB."
    )
    {
        Default = Key.Of("median"),
        Label = "Stock-recruit model",
        IsEssential = true,
        ChoiceLabels = [("beverton-holt", "Beverton-Holt"), ("quartiles", "Quartiles of SSB")],
    };

    public static readonly NumberKey Lag = new(
        "lag",
        new Bounds(0, Limits.OldestAge),
        "The years from spawning to recruitment; 0 pairs recruits with their own year's SSB. "
            + "Without it, the first age, or 1 if that is 0."
    )
    {
        Whole = true,
        Label = "Lag, in years",
    };

    public static readonly NumberListKey Years = new(
        "years",
        ScenarioKeys.Years,
        "The years of the recruits to fit. Without it, all that were estimated, "
            + "or the last ten for the median of a state-space fit."
    )
    {
        Whole = true,
        IsSpan = true,
        Label = "Years to fit",
        IsEssential = true,
    };

    public static readonly ChoiceKey Deviations = new(
        "deviations",
        ["lognormal", "resampled", "resampled-centred", "none"],
        "The noise: normal on the log scale, past log residuals as they are or shifted to a mean of 0, or none. "
            + "Without it, resampled for the median and else lognormal."
    )
    {
        IsEssential = true,
        ChoiceLabels = [("resampled-centred", "Resampled and centred")],
    };

    public static readonly NumberKey Sigma = new(
        "sigma",
        new Bounds(0, 5),
        "The standard deviation of lognormal noise. Without it, that of the residuals."
    )
    {
        Label = "SD of log recruits",
        Otherwise = "that of the residuals",
    };

    public static readonly NumberKey A = new(
        "a",
        Bounds.Positive,
        "The curve's a, in place of a fit, for recruits in thousands and SSB in tonnes."
    )
    {
        Label = "Curve's slope or level, a",
        Otherwise = "fitted",
    };

    public static readonly NumberKey B = new("b", Bounds.Amount, "The curve's b, in place of a fit.")
    {
        Label = "Density dependence, b",
        Otherwise = "fitted",
    };

    public static readonly NumberKey G = new("g", new Bounds(0, 50), "Shepherd's g.")
    {
        Label = "Shepherd's exponent, g",
        Otherwise = "fitted",
    };

    /// <summary>A curve with n parameters has the first n of these.</summary>
    public static readonly NumberKey[] CurveParameters = [A, B, G];

    public static readonly SectionKey Recruitment = new(
        "recruitment",
        [Model, Lag, Years, Deviations, Sigma, .. CurveParameters],
        "Its recruitment in forecasts."
    )
    {
        IsAlwaysInForce = true,
        IsEssential = true,
    };
}
