using Forage.Analyses.Core;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Statistical;

/// <summary>The keys of a predator whose M1 follows how much of one prey it eats.</summary>
internal static class PreyDependenceKeys
{
    public static readonly NumberListKey GroupAges = new("ages", StatisticalBounds.Age, "The ages of the group.")
    {
        Whole = true,
        IsSpan = true,
        Required = true,
    };

    public static readonly NumberKey WeibullScale = new(
        "weibull_scale",
        Bounds.Positive,
        "The curve's scale, on this run's consumption ratios."
    )
    {
        Required = true,
    };

    public static readonly NumberKey WeibullShape = new(
        "weibull_shape",
        new Bounds(-50, 50),
        "Its shape; below 0 if mortality falls as more is eaten."
    )
    {
        Required = true,
    };

    public static readonly QuantityKey ObservedM = new(
        "observed",
        [Year],
        new Bounds(0, 10),
        "Estimates of the group's M to fit the curve to, in place of its scale and shape."
    )
    {
        Label = "Observed M",
    };

    public static readonly NamedKey Groups = new(
        "groups",
        new SectionKey("", [GroupAges, WeibullScale, WeibullShape, ObservedM], ""),
        "The age groups that respond, each under a name."
    )
    {
        Required = true,
        Label = "Age groups",
    };

    public static readonly TextKey NeededPrey = new("prey", "The stock on which it depends.")
    {
        Required = true,
        Picks = NameLists.Stocks,
    };

    public static readonly NumberListKey EatingAges = new(
        "eating_ages",
        StatisticalBounds.Age,
        "The ages whose meals count. Without it, all."
    )
    {
        Whole = true,
        IsSpan = true,
        Label = "Ages that eat",
        Otherwise = "all",
    };

    public static readonly NumberListKey BiomassAges = new(
        "biomass_ages",
        StatisticalBounds.Age,
        "The ages whose biomass they are divided by. Without it, all."
    )
    {
        Whole = true,
        IsSpan = true,
        Label = "Ages of the biomass",
        Otherwise = "all",
    };

    public static readonly SectionKey PreyDependence = new(
        "prey_dependent_m",
        [NeededPrey, EatingAges, BiomassAges, Groups],
        "Lets its M1 follow how much of one prey it eats."
    )
    {
        Label = "Prey-dependent M",
    };
}
