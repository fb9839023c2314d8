using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Forecast;

/// <summary>The keys of forecasts and their scenarios, apart from those of <see cref="FishingKeys"/>.</summary>
internal static class ForecastKeys
{
    public static readonly NumberKey FirstYear = new(
        "first_year",
        ScenarioKeys.Years,
        "The first year to project: a historical year, or else the one after the last. "
            + "A state-space fit whose surveys reach beyond its catch starts in their last year."
    )
    {
        Whole = true,
        IsEssential = true,
    };

    public static readonly TextListKey Follow = new(
        "follow",
        "What takes its historical values while they last: any of \"f\" or \"catch\", \"recruits\", "
            + "\"biology\" (sizes, maturity and M1) and \"conditions\" (temperature, biomass predators and other prey)."
    )
    {
        Label = "Follow the history in",
        HelpInForm = "What takes its historical values, in a forecast that starts before the data end.",
        Otherwise = "nothing",
        Picks = new NameList("followed")
        {
            Words =
            [
                ("f", "F"),
                ("catch", "Catch"),
                ("recruits", "Recruits"),
                ("biology", "Biology"),
                ("conditions", "Conditions"),
            ],
        },
    };

    public static readonly FlagKey Deterministic = new(
        "deterministic",
        "Project only the central run, with median recruitment."
    )
    {
        Default = Key.Of(false),
        Label = "Central run only",
    };

    public static readonly ChoiceKey History = new(
        "history",
        [.. Enum.GetValues<HistoryKind>().Select(kind => kind.Word())],
        "What each replicate starts from: the estimate, a bootstrap refit, or a draw from the covariance of a "
            + "statistical, state-space or production fit. Without it, a refit if the analysis extends a bootstrap, "
            + "a draw for a state-space fit, and else the estimate."
    )
    {
        Label = "Replicates start from",
        Otherwise = "the estimate, or a draw for a state-space fit",
        ChoiceLabels =
        [
            ("exact", "The estimate"),
            ("bootstrap", "A bootstrap refit"),
            ("covariance", "A draw from the covariance"),
        ],
    };

    public static readonly FlagKey Unfished = new(
        "unfished",
        "Also project every replicate with no fishing on any stock."
    )
    {
        Default = Key.Of(false),
        Label = "Also project without fishing",
    };

    public static readonly NumberKey MaxF = new(
        "max_f",
        new Bounds(0, FishingKeys.FBounds.Max, ExcludesMin: true),
        "The highest F at any age to which a catch, quota or target may lead."
    )
    {
        Default = Key.Of(5),
        Label = "Highest F",
    };

    public static readonly QuantityKey RecruitNumbers = new(
        "numbers",
        [Year],
        Bounds.Amount,
        "Recruits on 1 January, in place of those drawn.",
        UnitKey.Numbers,
        ScenarioKeys.During
    )
    {
        IsEssential = true,
    };

    public static readonly NamedKey Recruits = new(
        "recruits",
        new SectionKey("", [RecruitNumbers, ScenarioKeys.Multiplier], ""),
        "Each stock's recruitment scenario."
    )
    {
        NeedsAges = true,
        Picks = NameLists.AssessedStocks,
    };

    /// <summary>The keys of every analysis that projects a scenario.</summary>
    public static readonly Key[] OfScenario =
    [
        FirstYear,
        ScenarioKeys.LastYear,
        FishingKeys.Fishing,
        Recruits,
        FutureBiologyKeys.Biology,
        FutureBiologyKeys.PlusGroupSurvives,
        PredatorScenarioKeys.Predators,
        ScenarioKeys.StatusQuoYears,
        Follow,
        MaxF,
    ];

    /// <summary>The keys of an analysis that also projects it in random replicates.</summary>
    public static readonly Key[] OfReplicates = [History, Deterministic, Unfished, ScenarioKeys.InitialCv];
}
