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
    );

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
    };

    public static readonly FlagKey EqualRanks = new("equal_ranks", "Rank all prey that are eaten equally.")
    {
        Default = Key.Of(false),
    };

    public static readonly QuantityKey OverlapOfPrey = new("", [Season, Class], Bounds.Amount, "");

    public static readonly NamedKey SinglePreyOverlap = new(
        "prey",
        OverlapOfPrey,
        "Overlap with single prey, beside a file or in place of it."
    );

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
    };

    public static readonly ChoiceKey OverlapIndex = new(
        "overlap_index",
        ["schoener", "williamson"],
        "Schoener's overlap runs from 0 to 1; Williamson's may exceed 1."
    )
    {
        Default = Key.Of("schoener"),
    };

    public static readonly QuantityKey SizeAlpha = new("alpha", [Class], BetaParameter, "α of the beta distribution.")
    {
        Required = true,
    };

    public static readonly QuantityKey SizeBeta = new("beta", [Class], BetaParameter, "Its β.") { Required = true };

    public static readonly SectionKey SizePreference = new(
        "size_preference",
        [.. SourceKeys.OfFile, SizeAlpha, SizeBeta],
        "The preferred ratio of prey length to predator length, or \"none\" to take all sizes alike."
    )
    {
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
    };

    public static readonly QuantityKey EvacuationAlpha = new(
        "alpha",
        [Class],
        new Bounds(0, 10),
        "The rate per hour at 0 °C."
    )
    {
        Required = true,
    };

    public static readonly QuantityKey EvacuationBeta = new("beta", [Class], new Bounds(-1, 1), "Its rise per °C.")
    {
        Required = true,
    };

    public static readonly SectionKey Evacuation = new(
        "evacuation",
        [.. SourceKeys.OfFile, EvacuationAlpha, EvacuationBeta],
        "The stomach empties at the rate alpha·e^(beta·temperature) per hour."
    )
    {
        Required = true,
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
    );
}
