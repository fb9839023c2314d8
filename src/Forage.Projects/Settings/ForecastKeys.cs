using static Forage.Projects.Tables.Dimension;

namespace Forage.Projects.Settings;

/// <summary>The keys of forecasts, their scenarios and grids.</summary>
internal static class ForecastKeys
{
    private static readonly Bounds Years = new(0, 9999),
        Fs = new(0, 50);

    public static readonly NumberKey FirstYear = new(
        "first_year",
        Years,
        "The first year to project: a historical year, or else the one after the last."
    )
    {
        Whole = true,
    };
    public static readonly NumberKey LastYear = new(
        "last_year",
        Years,
        "The last year to project. Without it, five years are projected."
    )
    {
        Whole = true,
    };
    public static readonly NumberKey StatusQuoYears = new(
        "status_quo_years",
        new(1, Limits.Years),
        "How many historical years, up to the first that is projected, are averaged for F, biology and conditions."
    )
    {
        Whole = true,
        Default = Key.Of(1),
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
    public static readonly NumberKey InitialCv = new(
        "initial_numbers_cv",
        new(0, 2),
        "The CV of the starting numbers at each age; draws are normal and cut off at two standard deviations."
    )
    {
        Default = Key.Of(0),
    };

    public static readonly FlagKey PlusGroupGrows = new(
        "plus_group_grows",
        "Let plus groups eat and be eaten at sizes that rise through the year, as in the historical run, rather than at their 1 January size."
    )
    {
        Default = Key.Of(false),
    };

    public static readonly NumberListKey During = new(
        "years",
        Years,
        "The years in which it applies. Without it, all of the forecast."
    )
    {
        Whole = true,
        IsSpan = true,
    };

    public static readonly QuantityKey F = new("f", [Year, Age], Fs, "F by catch age.", null, During);
    public static readonly QuantityKey FMultiplier = new(
        "f_multiplier",
        [Year],
        new(0, 1000),
        "A factor on the status quo F at age, or on the historical F that is followed.",
        null,
        During
    );
    public static readonly QuantityKey MeanF = new(
        "mean_f",
        [Year],
        Fs,
        "Mean F, as the stock defines it.",
        null,
        During
    );
    public static readonly QuantityKey Catch = new(
        "catch",
        [Year, Age],
        Bounds.Amount,
        "Catch in numbers by catch age.",
        UnitKey.Numbers,
        During
    );
    public static readonly QuantityKey Quota = new(
        "quota",
        [Year],
        Bounds.Amount,
        "The yield to take.",
        UnitKey.Biomass,
        During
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
        [RuleF, Trigger, Limit, MinF, Indicator, Watched, During],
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
        [Percent, Yearly, During],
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

    public static readonly QuantityKey Multiplier = new(
        "multiplier",
        [Year],
        Bounds.Amount,
        "A factor on it.",
        null,
        During
    );
    public static readonly QuantityKey RecruitNumbers = new(
        "numbers",
        [Year],
        Bounds.Amount,
        "Recruits on 1 January, in place of those drawn.",
        UnitKey.Numbers,
        During
    );
    public static readonly NamedKey Recruits = new(
        "recruits",
        new("", [RecruitNumbers, Multiplier], ""),
        "Each stock's recruitment scenario."
    );

    public static readonly QuantityKey PredatorBiomass = new(
        "biomass",
        [Year],
        Bounds.Amount,
        "Biomass on 1 January.",
        UnitKey.Biomass,
        During
    );
    public static readonly QuantityKey Shares = new(
        "shares",
        [Year, Class],
        Bounds.Fraction,
        "Each size class's share of it.",
        null,
        During
    );
    public static readonly NamedKey Predators = new(
        "biomass_predators",
        new("", [PredatorBiomass, Multiplier, Shares], ""),
        "Each biomass predator's scenario."
    );

    public static readonly QuantityKey PreyBiomass = new(
        "biomass",
        [Year, Season],
        Bounds.Amount,
        "Mean biomass in each season.",
        UnitKey.Biomass,
        During
    );
    public static readonly NamedKey OtherPrey = new(
        "other_prey",
        new("", [PreyBiomass, Multiplier], ""),
        "Each other prey's scenario."
    );

    public static readonly QuantityKey Temperature = new(
        "temperature",
        [Year, Season],
        new(-5, 45),
        "Future water temperature in °C.",
        null,
        During
    );
    public static readonly QuantityKey Warming = new(
        "temperature_change",
        [Season, Year],
        new(-20, 20),
        "°C added to it.",
        null,
        During
    );

    public static readonly NumberListKey GridF = new(
        "f",
        Fs,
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
    );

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

    public static readonly Key[] OfScenario =
    [
        FirstYear,
        LastYear,
        Fishing,
        Recruits,
        Predators,
        StatusQuoYears,
        Follow,
        MaxF,
    ];
    public static readonly Key[] OfDailyScenario = [OtherPrey, Temperature, Warming, PlusGroupGrows];
    public static readonly Key[] OfReplicates = [Deterministic, Unfished, InitialCv];
}
