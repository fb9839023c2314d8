using Forage.Analyses.Core;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Msvpa;

/// <summary>The keys that only the projection of an MSVPA uses.</summary>
internal static class DailyScenarioKeys
{
    public static readonly FlagKey PlusGroupGrows = new(
        "plus_group_grows",
        "Let plus groups eat and be eaten at sizes that rise through the year, as in the historical run, "
            + "rather than at their 1 January size."
    )
    {
        Default = Key.Of(false),
        Label = "Plus groups grow",
    };

    public static readonly QuantityKey PreyBiomass = new(
        "biomass",
        [Year, Season],
        Bounds.Amount,
        "Mean biomass in each season.",
        UnitKey.Biomass,
        ScenarioKeys.During
    )
    {
        IsEssential = true,
    };

    public static readonly NamedKey OtherPrey = new(
        "other_prey",
        new SectionKey("", [PreyBiomass, ScenarioKeys.Multiplier], ""),
        "Each other prey's scenario."
    )
    {
        Picks = NameLists.IncludedOtherPrey,
    };

    public static readonly QuantityKey Temperature = new(
        "temperature",
        [Year, Season],
        new Bounds(-5, 45),
        "Future water temperature in °C.",
        unit: null,
        ScenarioKeys.During
    );

    public static readonly QuantityKey Warming = new(
        "temperature_change",
        [Season, Year],
        new Bounds(-20, 20),
        "°C added to it.",
        unit: null,
        ScenarioKeys.During
    )
    {
        Label = "Change in temperature",
    };

    public static readonly Key[] OfDailyScenario = [OtherPrey, Temperature, Warming, PlusGroupGrows];
}
