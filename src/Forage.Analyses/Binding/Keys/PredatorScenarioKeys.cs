using Forage.Analyses.Core;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Binding;

/// <summary>The keys of a biomass predator's future.</summary>
internal static class PredatorScenarioKeys
{
    public static readonly QuantityKey PredatorBiomass = new(
        "biomass",
        [Year],
        Bounds.Amount,
        "Biomass on 1 January.",
        UnitKey.Biomass,
        ScenarioKeys.During
    )
    {
        IsEssential = true,
        UnitNeedsAges = true,
    };

    public static readonly QuantityKey Shares = new(
        "shares",
        [Year, Class],
        Bounds.Fraction,
        "Each size class's share of it.",
        unit: null,
        ScenarioKeys.During
    )
    {
        Label = "Shares of biomass",
        NeedsAges = true,
    };

    public static readonly NumberListKey Lengths = SystemKeys.ClassLengths with
    {
        Help = "The limits of new size classes for the forecast of an MSVPA, written as those of the history are.",
        NeedsAges = true,
        IsEssential = false,
    };

    /// <summary>It lacks the keys of the ICES form, for which no projection is defined.</summary>
    public static readonly SectionKey Feeding = new(
        FeedingKeys.Feeding.Name,
        [
            FeedingKeys.Ranks,
            FeedingKeys.EqualRanks,
            FeedingKeys.Overlap,
            FeedingKeys.OverlapIndex,
            FeedingKeys.SizePreference,
            FeedingKeys.GutFullness,
            FeedingKeys.Evacuation,
            IcesKeys.Vulnerability,
        ],
        "The whole feeding of the forecast's size classes. "
            + "Without it, each feeds as the historical class that holds its middle."
    )
    {
        NeedsAges = true,
    };

    public static readonly NamedKey Predators = new(
        "biomass_predators",
        new SectionKey(
            "",
            [PredatorBiomass, ScenarioKeys.Multiplier, Shares, Lengths, SystemKeys.ClassLengthUnit, Feeding],
            ""
        ),
        "Each biomass predator's scenario."
    )
    {
        IsEssential = true,
        Picks = NameLists.IncludedPredators,
    };
}
