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
    );

    public static readonly QuantityKey Shares = new(
        "shares",
        [Year, Class],
        Bounds.Fraction,
        "Each size class's share of it.",
        unit: null,
        ScenarioKeys.During
    );

    public static readonly NamedKey Predators = new(
        "biomass_predators",
        new SectionKey("", [PredatorBiomass, ScenarioKeys.Multiplier, Shares], ""),
        "Each biomass predator's scenario."
    );
}
