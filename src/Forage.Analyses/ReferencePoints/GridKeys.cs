using Forage.Analyses.Forecast;
using Forage.Data.Keys;

namespace Forage.Analyses.ReferencePoints;

/// <summary>The keys of a grid and its ecological reference point.</summary>
internal static class GridKeys
{
    public static readonly NumberListKey GridF = new(
        "f",
        ForecastKeys.Fs,
        "The lowest and highest F, on the scale of the status quo's mean F."
    )
    {
        IsSpan = true,
        Required = true,
    };
    public static readonly NumberKey GridSteps = new("steps", new(2, 301), "How many values of F there are.")
    {
        Whole = true,
        Default = Key.Of(11),
    };
    public static readonly NamedKey Grid = new(
        "grid",
        new("", [GridF, GridSteps], ""),
        "The two stocks whose F a grid varies; the first runs along the horizontal axis."
    )
    {
        ReplacesInherited = true,
    };
    public static readonly TextKey Predator = new(
        "predator",
        "The stock of the grid that is to be held; the other is its prey."
    )
    {
        Required = true,
    };
    public static readonly ChoiceKey Held = new("quantity", ["biomass", "ssb"], "What is held, in the last year.")
    {
        Default = Key.Of("biomass"),
    };
    public static readonly NumberKey Target = new(
        "target",
        Bounds.Positive,
        "At how many tonnes. Without it, at the predator's benchmark."
    );
    public static readonly SectionKey ReferencePoint = new(
        "reference_point",
        [Predator, Held, Target],
        "The ecological reference point: the prey F that holds a predator at a target."
    );
}
