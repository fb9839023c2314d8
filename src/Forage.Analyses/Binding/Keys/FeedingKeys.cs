using Forage.Analyses.Core;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Binding;

/// <summary>
/// The keys of a predator's feeding. A class is an age of a stock, or a size class of a biomass predator.
/// </summary>
internal static class FeedingKeys
{
    /// <summary>The bounds on α and β of a beta distribution.</summary>
    public static readonly Bounds BetaParameter = new(0.01, 1000);

    public static readonly QuantityKey RankOfPrey = new("", [Class], Bounds.Amount, "");

    public static readonly NamedKey SinglePreyRanks = new(
        "prey",
        RankOfPrey,
        "Ranks of single prey, beside a file or in place of it: { menhaden = 1, anchovy = 2 }."
    )
    {
        Label = "Rank by prey",
        HelpInForm = "Ranks of single prey, beside a table or in place of it.",
        Picks = NameLists.Prey,
    };

    public static readonly QuantityKey Ranks = new(
        "ranks",
        [Prey, Class],
        Bounds.Amount,
        "The order of preference for the prey: 1 for the favourite, up to the number of prey listed, "
            + "and 0 for not eaten. Ties are allowed.",
        unit: null,
        SinglePreyRanks
    )
    {
        Required = true,
        Label = "Prey ranks",
        Example =
            "Bluefish of 10-30 cm rank medium forage fish 1, anchovy 2, sciaenids 3 and menhaden 4 "
            + $"({PublishedIn.Assessment}, Table D.27).",
    };

    public static readonly FlagKey EqualRanks = new("equal_ranks", "Rank all prey that are eaten equally.")
    {
        Default = Key.Of(false),
        Label = "Rank all prey equally",
    };

    public static readonly QuantityKey OverlapOfPrey = new("", [Season, Class], Bounds.Amount, "");

    public static readonly NamedKey SinglePreyOverlap = new(
        "prey",
        OverlapOfPrey,
        "Overlap with single prey, beside a file or in place of it."
    )
    {
        Label = "Overlap by prey",
        Picks = NameLists.Prey,
    };

    public static readonly QuantityKey Overlap = new(
        "overlap",
        [Prey, Season, Class],
        Bounds.Amount,
        "Spatial overlap with each prey that is eaten; at most 1 unless it is Williamson's.",
        unit: null,
        SinglePreyOverlap
    )
    {
        Default = Key.Of(1),
        Label = "Spatial overlap",
        IsEssential = true,
        Example =
            "0.9939 with menhaden and 0.3062 with anchovy, for bluefish of 10-30 cm in season 1 "
            + $"({PublishedIn.Assessment}, Table D.30).",
    };

    public static readonly ChoiceKey OverlapIndex = new(
        "overlap_index",
        ["schoener", "williamson"],
        "Schoener's overlap runs from 0 to 1; Williamson's may exceed 1."
    )
    {
        Default = Key.Of("schoener"),
        Label = "Index of overlap",
        ChoiceLabels = [("schoener", "Schoener's"), ("williamson", "Williamson's")],
    };

    public static readonly QuantityKey PreferredRatio = new(
        "preferred_ratio",
        [Class],
        Bounds.Fraction,
        "The prey length ÷ predator length that is liked best: the peak of the curve. "
            + "With width, it stands in place of alpha and beta."
    )
    {
        Label = "Preferred length ratio",
        IsEssential = true,
        Example = $"0.271 for weakfish and bluefish, from their α and β ({PublishedIn.Assessment}, Table D.37).",
    };

    /// <summary>A flat curve has the standard deviation 1/√12 = 0.2887, and none with a peak is wider.</summary>
    public static readonly QuantityKey RatioWidth = new(
        "width",
        [Class],
        new Bounds(0, 0.288, ExcludesMin: true),
        "The standard deviation of the curve. About two thirds of the preference lie within one width of its middle."
    )
    {
        Label = "Width of the preference",
        IsEssential = true,
        Example = $"0.0745 for weakfish and bluefish, from their α and β ({PublishedIn.Assessment}, Table D.37).",
    };

    public static readonly QuantityKey SizeAlpha = new(
        "alpha",
        [Class],
        BetaParameter,
        "The first shape of the beta curve of preference. Raising it moves the preference to larger prey."
    )
    {
        Required = true,
        Label = "Size preference α",
        Example =
            "10.1 for weakfish and bluefish, and 2.98 for striped bass of ages 0-4 "
            + $"({PublishedIn.Assessment}, Table D.37).",
    };

    public static readonly QuantityKey SizeBeta = new(
        "beta",
        [Class],
        BetaParameter,
        "The second shape of the beta curve of preference. Raising it moves the preference to smaller prey."
    )
    {
        Required = true,
        Label = "Size preference β",
        Example =
            "25.5 for weakfish and bluefish, and 11.244 for striped bass of ages 0-4 "
            + $"({PublishedIn.Assessment}, Table D.37).",
    };

    public static readonly SectionKey SizePreference = new(
        "size_preference",
        [.. SourceKeys.OfFile, PreferredRatio, RatioWidth, SizeAlpha, SizeBeta],
        "The preferred ratio of prey length to predator length, or \"none\" to take all sizes alike."
    )
    {
        HelpInForm = "Which lengths of prey it takes. Give a ratio and a width, or else α and β.",
        Required = true,
    };

    public static readonly QuantityKey GutFullness = new(
        "gut_fullness",
        [Season, Class],
        Bounds.Fraction,
        "Mean stomach contents as a fraction of body weight: 0.03 for 3%."
    )
    {
        Required = true,
        Example =
            $"0.03 for the smallest size class, and 0.02 for the two others ({PublishedIn.Manual}, Figure " + "5.7).",
    };

    public static readonly QuantityKey EvacuationAlpha = new(
        "alpha",
        [Class],
        new Bounds(0, 10),
        "The share of the stomach's contents that leaves it in an hour at 0 °C. The ration is proportional to it."
    )
    {
        Required = true,
        Label = "Evacuation rate at 0 °C",
        Example = $"0.004 for striped bass, weakfish and bluefish ({PublishedIn.Assessment}, Table D.37).",
    };

    public static readonly QuantityKey EvacuationBeta = new(
        "beta",
        [Class],
        new Bounds(-1, 1),
        "How fast evacuation rises with temperature, per °C: 0.07 doubles it in 10 °C, and 0 holds it level."
    )
    {
        Required = true,
        Label = "Temperature coefficient",
        Example = $"0.115 for striped bass, weakfish and bluefish ({PublishedIn.Assessment}, Table D.37).",
    };

    public static readonly SectionKey Evacuation = new(
        "evacuation",
        [.. SourceKeys.OfFile, EvacuationAlpha, EvacuationBeta],
        "The stomach empties at the rate alpha·e^(beta·temperature) per hour."
    )
    {
        Required = true,
        Label = "Gastric evacuation",
        HelpInForm = "How fast the stomach empties: the rate at 0 °C × e^(coefficient × temperature), per hour.",
    };

    public static readonly SectionKey Feeding = new(
        "feeding",
        [
            Ranks,
            EqualRanks,
            Overlap,
            OverlapIndex,
            SizePreference,
            GutFullness,
            Evacuation,
            IcesKeys.Ration,
            IcesKeys.RationPerFish,
            IcesKeys.Vulnerability,
            IcesKeys.WeightPreference,
            IcesKeys.Stomachs,
        ],
        "What the predator eats, and how much."
    )
    {
        IsEssential = true,
    };
}
