using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Forecast;

/// <summary>The keys of forecasts and their scenarios.</summary>
internal static class ForecastKeys
{
    public static readonly Bounds Fs = new(0, 50);

    public static readonly NumberKey FirstYear = new(
        "first_year",
        ScenarioKeys.Years,
        "The first year to project: a historical year, or else the one after the last."
    )
    {
        Whole = true,
    };
    public static readonly TextListKey Follow = new(
        "follow",
        "What takes its historical values while they last: any of \"f\" or \"catch\", \"recruits\", \"biology\" (sizes, maturity and M1) and \"conditions\" (temperature, biomass predators and other prey)."
    );
    public static readonly FlagKey Deterministic = new(
        "deterministic",
        "Project only the central run, with median recruitment."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly FlagKey Unfished = new(
        "unfished",
        "Also project every replicate with no fishing on any stock."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly NumberKey MaxF = new(
        "max_f",
        Fs with
        {
            ExcludesMin = true,
        },
        "The highest F at any age to which a catch, quota or target may lead."
    )
    {
        Default = Key.Of(5),
    };

    public static readonly QuantityKey F = new("f", [Year, Age], Fs, "F by catch age.", null, ScenarioKeys.During);
    public static readonly QuantityKey FMultiplier = new(
        "f_multiplier",
        [Year],
        new(0, 1000),
        "A factor on the status quo F at age, or on the historical F that is followed.",
        null,
        ScenarioKeys.During
    );
    public static readonly QuantityKey MeanF = new(
        "mean_f",
        [Year],
        Fs,
        "Mean F, as the stock defines it.",
        null,
        ScenarioKeys.During
    );
    public static readonly QuantityKey Catch = new(
        "catch",
        [Year, Age],
        Bounds.Amount,
        "Catch in numbers by catch age.",
        UnitKey.Numbers,
        ScenarioKeys.During
    );
    public static readonly QuantityKey Quota = new(
        "quota",
        [Year],
        Bounds.Amount,
        "The yield to take.",
        UnitKey.Biomass,
        ScenarioKeys.During
    );

    public static readonly NumberKey RuleF = new("f", Fs, "Mean F at or above the trigger.") { Required = true };
    public static readonly NumberKey Trigger = new("trigger", Bounds.Amount, "The tonnes below which F is cut.")
    {
        Required = true,
    };
    public static readonly NumberKey Limit = new("limit", Bounds.Amount, "The tonnes at which it reaches min_f.")
    {
        Default = Key.Of(0),
    };
    public static readonly NumberKey MinF = new("min_f", Fs, "Mean F at or below the limit.") { Default = Key.Of(0) };
    public static readonly ChoiceKey Indicator = new(
        "indicator",
        ["ssb", "biomass"],
        "What is compared with the trigger and the limit."
    )
    {
        Default = Key.Of("ssb"),
    };
    public static readonly TextKey Watched = new(
        "species",
        "The stock whose indicator counts, such as a predator. Without it, the one that is fished."
    );
    public static readonly SectionKey Rule = new(
        "rule",
        [RuleF, Trigger, Limit, MinF, Indicator, Watched, ScenarioKeys.During],
        "A harvest control rule on the simulated stock."
    );

    public static readonly NumberKey Percent = new(
        "percent",
        new(0, 100, ExcludesMin: true),
        "The percentage of unfished SSB per recruit."
    )
    {
        Required = true,
    };
    public static readonly FlagKey Yearly = new(
        "yearly",
        "Recompute it from the M known on each 1 January, rather than hold that of the status quo."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly SectionKey Spr = new(
        "spr",
        [Percent, Yearly, ScenarioKeys.During],
        "Fishing at a reference point such as F40%."
    );

    public static readonly QuantityKey Selectivity = new(
        "selectivity",
        [Age],
        Bounds.Amount,
        "Relative F by catch age, in place of the status quo's pattern and at its mean F. It does not act on f, catch or a followed year's own F."
    );
    public static readonly Key[] Removals = [F, FMultiplier, MeanF, Catch, Quota, Rule, Spr];
    public static readonly NamedKey Fishing = new(
        "fishing",
        new("", [.. Removals, Selectivity], ""),
        "Each stock's removals: one kind in a year, and the status quo F in years without any."
    );

    public static readonly QuantityKey RecruitNumbers = new(
        "numbers",
        [Year],
        Bounds.Amount,
        "Recruits on 1 January, in place of those drawn.",
        UnitKey.Numbers,
        ScenarioKeys.During
    );
    public static readonly NamedKey Recruits = new(
        "recruits",
        new("", [RecruitNumbers, ScenarioKeys.Multiplier], ""),
        "Each stock's recruitment scenario."
    );

    public static readonly Key[] OfScenario =
    [
        FirstYear,
        ScenarioKeys.LastYear,
        Fishing,
        Recruits,
        PredatorScenarioKeys.Predators,
        ScenarioKeys.StatusQuoYears,
        Follow,
        MaxF,
    ];
    public static readonly Key[] OfReplicates = [Deterministic, Unfished, ScenarioKeys.InitialCv];
}
