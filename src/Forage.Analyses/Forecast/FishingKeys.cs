using Forage.Analyses.Core;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Forecast;

/// <summary>The keys of <c>fishing.STOCK</c>: one stock's removals in a forecast.</summary>
internal static class FishingKeys
{
    /// <summary>The bounds on any F of a scenario.</summary>
    public static readonly Bounds FBounds = new(0, 50);

    public static readonly QuantityKey F = new(
        "f",
        [Year, Age],
        FBounds,
        "F by catch age.",
        unit: null,
        ScenarioKeys.During
    )
    {
        Label = "F by age or year",
    };

    public static readonly QuantityKey FMultiplier = new(
        "f_multiplier",
        [Year],
        new Bounds(0, 1000),
        "A factor on the status quo F at age, or on the historical F that is followed.",
        unit: null,
        ScenarioKeys.During
    )
    {
        Label = "F multiplier",
        IsEssential = true,
    };

    public static readonly QuantityKey MeanF = new(
        "mean_f",
        [Year],
        FBounds,
        "Mean F, as the stock defines it.",
        unit: null,
        ScenarioKeys.During
    )
    {
        Label = "Mean F",
        IsEssential = true,
    };

    public static readonly QuantityKey Catch = new(
        "catch",
        [Year, Age],
        Bounds.Amount,
        "Catch in numbers by catch age.",
        UnitKey.Numbers,
        ScenarioKeys.During
    )
    {
        Label = "Catch in numbers",
        NeedsAges = true,
    };

    public static readonly QuantityKey Quota = new(
        "quota",
        [Year],
        Bounds.Amount,
        "The yield to take.",
        UnitKey.Biomass,
        ScenarioKeys.During
    )
    {
        IsEssential = true,
    };

    public static readonly NumberKey RuleF = new("f", FBounds, "Mean F at or above the trigger.")
    {
        Required = true,
        Label = "Target F",
    };

    public static readonly NumberKey Trigger = new("trigger", Bounds.Amount, "The tonnes below which F is cut.")
    {
        Required = true,
        Label = "Trigger, in tonnes",
    };

    public static readonly NumberKey Limit = new("limit", Bounds.Amount, "The tonnes at which it reaches min_f.")
    {
        Default = Key.Of(0),
        Label = "Limit, in tonnes",
        IsEssential = true,
    };

    public static readonly NumberKey MinF = new("min_f", FBounds, "Mean F at or below the limit.")
    {
        Default = Key.Of(0),
        Label = "F below the limit",
        IsEssential = true,
    };

    public static readonly ChoiceKey RuleIndicator = new(
        "indicator",
        [Indicator.Ssb.Name, Indicator.Biomass.Name],
        "What is compared with the trigger and the limit."
    )
    {
        Default = Key.Of(Indicator.Ssb.Name),
        NeedsAges = true,
        ChoiceLabels = [(Indicator.Ssb.Name, "SSB")],
    };

    public static readonly TextKey IndicatorStock = new(
        "species",
        "The stock whose indicator counts, such as a predator. Without it, the one that is fished."
    )
    {
        Label = "Stock that is watched",
        NeedsAges = true,
        Picks = NameLists.AssessedStocks,
        Otherwise = "the one that is fished",
    };

    public static readonly SectionKey Rule = new(
        "rule",
        [RuleF, Trigger, Limit, MinF, RuleIndicator, IndicatorStock, ScenarioKeys.During],
        "A harvest control rule on the simulated stock."
    )
    {
        Label = "Harvest control rule",
    };

    public static readonly NumberKey Percent = new(
        "percent",
        new Bounds(0, 100, ExcludesMin: true),
        "The percentage of unfished SSB per recruit."
    )
    {
        Required = true,
        Label = "Percent of unfished SPR",
    };

    public static readonly FlagKey Yearly = new(
        "yearly",
        "Recompute it from the M known on each 1 January, rather than hold that of the status quo."
    )
    {
        Default = Key.Of(false),
        Label = "Recompute each year",
    };

    public static readonly SectionKey Spr = new(
        "spr",
        [Percent, Yearly, ScenarioKeys.During],
        "Fishing at a reference point such as F40%."
    )
    {
        Label = "F at a percentage of SPR",
        NeedsAges = true,
    };

    public static readonly QuantityKey Selectivity = new(
        "selectivity",
        [Age],
        Bounds.Amount,
        "Relative F by catch age, in place of the status quo's pattern and at its mean F. "
            + "It does not act on f, catch or a followed year's own F."
    )
    {
        NeedsAges = true,
    };

    /// <summary>The kinds of removal, of which a year can have one.</summary>
    public static readonly Key[] Removals = [F, FMultiplier, MeanF, Catch, Quota, Rule, Spr];

    public static readonly NamedKey Fishing = new(
        "fishing",
        new SectionKey("", [.. Removals, Selectivity], ""),
        "Each stock's removals: one kind in a year, and the status quo F in years without any."
    )
    {
        IsEssential = true,
        Picks = NameLists.FishedStocks,
    };
}
