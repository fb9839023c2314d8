using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary>The keys of a profile.</summary>
internal static class ProfileKeys
{
    /// <summary>Fewer points cannot show a minimum.</summary>
    public const int FewestPoints = 3;

    public static readonly TextKey Over = new(
        "over",
        "What a profile holds at each value: a dotted key of the project, such as \"species.menhaden.m1\", "
            + "or a parameter as parameters.csv names it."
    )
    {
        Required = true,
        Label = "Profile over",
        HelpInForm = "The setting or the parameter that is held at each value in turn.",
        Picks = NameLists.KeyOrParameter,
    };

    public static readonly NumberListKey Values = new("values", Bounds.Any, "The values of a profile, one by one.");

    public static readonly NumberListKey Factors = new(
        "factors",
        Bounds.Amount,
        "In place of values, factors on the parameter's estimate, or on all the numbers under the key."
    );

    public static readonly NumberListKey Range = new(
        "range",
        Bounds.Any,
        "In place of values, the first and last of evenly spaced ones. Without any of the three, a profile spans four "
            + "standard errors to each side of a parameter, or 0.5 to 1.5 times a key."
    )
    {
        IsSpan = true,
        IsEssential = true,
    };

    public static readonly NumberKey Steps = new(
        "steps",
        new Bounds(FewestPoints, Limits.SensitivityRuns),
        "How many values a profile has, unless they are listed."
    )
    {
        Whole = true,
        Default = Key.Of(11),
        IsEssential = true,
    };

    public static readonly Key[] All = [Over, Values, Factors, Range, Steps];
}
