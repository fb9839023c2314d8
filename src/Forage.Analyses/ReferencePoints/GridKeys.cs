using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Keys;

namespace Forage.Analyses.ReferencePoints;

/// <summary>The keys of a grid and its ecological reference point.</summary>
internal static class GridKeys
{
    public static readonly NumberListKey F = new(
        "f",
        FishingKeys.FBounds,
        "The lowest and highest F, on the scale of the status quo's mean F."
    )
    {
        IsSpan = true,
        Required = true,
        Label = "Range of F",
    };

    public static readonly NumberKey Steps = new("steps", new Bounds(2, 301), "How many values of F there are.")
    {
        Whole = true,
        Default = Key.Of(11),
        IsEssential = true,
    };

    public static readonly NamedKey Grid = new(
        "grid",
        new SectionKey("", [F, Steps], ""),
        "The two stocks whose F a grid varies; the first runs along the horizontal axis."
    )
    {
        ReplacesInherited = true,
        Label = "Stocks of the grid",
        IsEssential = true,
        Picks = NameLists.AssessedStocks,
    };

    public static readonly TextKey Predator = new(
        "predator",
        "The stock of the grid that is to be held; the other is its prey."
    )
    {
        Required = true,
        Picks = NameLists.AssessedStocks,
    };

    public static readonly ChoiceKey Quantity = new(
        "quantity",
        [ProjectedQuantity.Biomass.Name, ProjectedQuantity.Ssb.Name],
        "What is held, in the last year."
    )
    {
        Default = Key.Of(ProjectedQuantity.Biomass.Name),
        Label = "Quantity held",
        IsEssential = true,
        ChoiceLabels = [(ProjectedQuantity.Ssb.Name, "SSB")],
    };

    public static readonly NumberKey Target = new(
        "target",
        Bounds.Positive,
        "At how many tonnes. Without it, at the predator's benchmark."
    )
    {
        Label = "Target, in tonnes",
        IsEssential = true,
        Otherwise = "the predator's benchmark",
    };

    public static readonly SectionKey ReferencePoint = new(
        "reference_point",
        [Predator, Quantity, Target],
        "The ecological reference point: the prey F that holds a predator at a target."
    )
    {
        Label = "Ecological reference point",
        IsEssential = true,
    };
}
