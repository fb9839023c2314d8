using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Binding;

/// <summary>The keys of the classic ICES form of MSVPA, each of which replaces one part of MSVPA-X.</summary>
internal static class IcesKeys
{
    // A stock that steps by season.
    public static readonly QuantityKey Catch = new(
        "catch",
        [Year, Season, Age],
        Bounds.Amount,
        "Catch in numbers by season, in place of the stock's catch.",
        UnitKey.Numbers
    )
    {
        IsFullTable = true,
        Label = "Catch by season",
        IsEssential = true,
    };

    public static readonly QuantityKey CatchShares = new(
        "catch_shares",
        [Year, Age, Season],
        Bounds.Amount,
        "Divides the stock's yearly catch among the seasons, in proportion to these. "
            + "Without it or a seasonal catch, by their lengths."
    )
    {
        Label = "Shares of catch by season",
        IsEssential = true,
    };

    public static readonly QuantityKey Weight = new(
        "weight",
        [Year, Season, Age],
        Bounds.Amount,
        "Weight throughout each season, in place of the stock's weight.",
        UnitKey.Weight
    )
    {
        Label = "Weight by season",
    };

    public static readonly NumberKey RecruitSeason = new(
        "recruit_season",
        new Bounds(1, Limits.Seasons),
        "The season at whose start the first age enters. Its numbers are those at entry."
    )
    {
        Whole = true,
        Default = Key.Of(1),
        Label = "Season of recruitment",
    };

    public static readonly SectionKey Seasonal = new(
        "seasonal",
        [Catch, CatchShares, Weight, RecruitSeason],
        "With this table, even an empty one, the VPA steps by season, and deaths by predation equal the numbers eaten."
    )
    {
        Label = "Seasonal VPA",
    };

    // The numbers and weights of biomass predators and other prey.
    public static readonly QuantityKey Numbers = new(
        "numbers",
        [Year, Season, Class],
        Bounds.Amount,
        "Mean numbers by size class, in place of biomass and shares.",
        UnitKey.Numbers
    );

    public static readonly QuantityKey BodyWeight = new(
        "weight",
        [Year, Season, Class],
        Bounds.Amount,
        "The weight of one fish of each size class. Needed with numbers, a ration per fish or a weight preference.",
        UnitKey.Weight
    )
    {
        Label = "Body weight",
    };

    public static readonly QuantityKey PreyWeight = new(
        "weight",
        [],
        Bounds.Positive,
        "Its mean body weight, for predators with a weight preference. Without it they take it as of the best size.",
        UnitKey.Weight
    )
    {
        Label = "Body weight",
    };

    public static readonly NumberKey PreyWeightCv = new(
        "weight_cv",
        new Bounds(0, 1e3),
        "The coefficient of variation of that weight, which is lognormal."
    )
    {
        Default = Key.Of(0),
        Label = "CV of body weight",
    };

    // Rations and preferences that are given outright.
    public static readonly QuantityKey Ration = new(
        "ration",
        [Year, Season, Class],
        Bounds.Amount,
        "Food in each season as a multiple of body weight, in place of gut_fullness and evacuation. "
            + "It does not respond to food."
    )
    {
        Label = "Ration per body weight",
        Example =
            "Striped bass eat 4 to 7 times their weight in fish, by bioenergetics "
            + $"({PublishedIn.WeakfishAssessment}). As a year's food, that is 1 to 1.75 in each of four seasons.",
    };

    public static readonly QuantityKey RationPerFish = new(
        "ration_per_fish",
        [Year, Season, Class],
        Bounds.Amount,
        "The weight that one fish eats in each season, in place of gut_fullness and evacuation.",
        UnitKey.Weight
    );

    public static readonly NamedKey OfSinglePrey = new(
        "prey",
        new QuantityKey("", [Class], Bounds.Amount, ""),
        "That of single prey, beside a file or in place of it."
    )
    {
        Label = "Vulnerability by prey",
        Picks = NameLists.Prey,
    };

    public static readonly QuantityKey Vulnerability = new(
        "vulnerability",
        [Prey, Class],
        Bounds.Amount,
        "The preference for each prey as a number, in place of ranks; 0 for not eaten.",
        unit: null,
        OfSinglePrey
    )
    {
        Example =
            "59.6 for striped bass eating menhaden and 269.1 for scup, against 1 for other food, as fitted by a "
            + $"statistical model ({PublishedIn.Dissertation}, Table 5). They hold only with its other food and sizes.",
    };

    public static readonly QuantityKey LogRatio = new(
        "log_ratio",
        [Class],
        new Bounds(-10, 30),
        "The preferred ln(predator weight ÷ prey weight)."
    )
    {
        Required = true,
        Label = "Preferred log weight ratio",
        Example = $"3.97 for striped bass eating menhaden ({PublishedIn.Dissertation}, Table 5).",
    };

    public static readonly QuantityKey LogRatioSd = new(
        "sd",
        [Class],
        Bounds.Positive,
        "The standard deviation of the preference about that log ratio."
    )
    {
        Required = true,
        Label = "Width of the weight preference",
        Example = $"0.95 for striped bass eating menhaden ({PublishedIn.Dissertation}, Table 5).",
    };

    public static readonly SectionKey WeightPreference = new(
        "weight_preference",
        [.. SourceKeys.OfFile, LogRatio, LogRatioSd],
        "A lognormal preference for the weight ratio, in place of size_preference."
    );

    // Suitabilities that are solved from stomach contents.
    public static readonly NumberListKey StomachYears = new(
        "years",
        new Bounds(0, Limits.LatestYear),
        "The years whose stomachs are used. Without it, all."
    )
    {
        Whole = true,
        Otherwise = "all",
    };

    public static readonly ChoiceKey Average = new(
        "average",
        ["suitabilities", "diets", "likelihood"],
        "Over several years: average the suitabilities, divide the mean diet by the mean biomass, or fit the diets."
    )
    {
        Default = Key.Of("suitabilities"),
        Label = "Average over years by",
    };

    public static readonly FlagKey BySamples = new(
        "weight_by_samples",
        "Weight each year by the file's column samples."
    )
    {
        Default = Key.Of(false),
        Label = "Weight years by samples",
    };

    public static readonly SectionKey Stomachs = new(
        "stomachs",
        [.. SourceKeys.OfFile, StomachYears, Average, BySamples],
        "Diets by weight, from which the suitabilities are solved in place of ranks, "
            + "overlap and size preference: a file with the columns year, season, class, prey, prey_age and share."
    )
    {
        Label = "Stomach contents",
    };
}
