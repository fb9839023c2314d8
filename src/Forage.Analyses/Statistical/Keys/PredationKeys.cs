using Forage.Data;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Statistical;

/// <summary>The keys of what a stock or a biomass predator eats in the statistical model.</summary>
internal static class PredationKeys
{
    public static readonly QuantityKey Eta = new(
        "eta",
        [],
        new Bounds(-10, 30),
        "The preferred log of predator weight ÷ prey weight."
    )
    {
        Required = true,
    };

    public static readonly QuantityKey Sigma = new(
        "sigma",
        [],
        Bounds.Positive,
        "The standard deviation of the preference."
    )
    {
        Required = true,
    };

    public static readonly QuantityKey SigmaBelow = new(
        "sigma_below",
        [],
        Bounds.Positive,
        "With sigma_above, in place of sigma: the one for ratios below eta."
    );

    public static readonly QuantityKey SigmaAbove = new(
        "sigma_above",
        [],
        Bounds.Positive,
        "The one for ratios above eta."
    );

    public static readonly NamedKey Prey = new(
        "prey",
        new SectionKey("", [Eta, Sigma, SigmaBelow, SigmaAbove], ""),
        "The stocks that it eats, each with its size preference."
    );

    public static readonly QuantityKey ConsumptionRatio = new(
        "consumption_ratio",
        [Year, Class],
        new Bounds(0, 1000),
        "A year's consumption ÷ biomass. Without it, the mean over the years of the evacuation model in feeding."
    );

    public static readonly NumberKey BinYears = new(
        "bin_years",
        new Bounds(1, Limits.Years),
        "How many years a sample covers, if there is no column last_year."
    )
    {
        Whole = true,
        Default = Key.Of(1),
    };

    public static readonly NumberKey DietSampleSize = new("sample_size", Bounds.Amount, "The weight of each diet.")
    {
        Default = Key.Of(10),
    };

    public static readonly SectionKey Diet = new(
        "diet",
        [.. SourceKeys.OfFile, BinYears, DietSampleSize],
        "A file of diets by weight, with columns predator, age or class, first_year, last_year, prey and proportion."
    );

    public static readonly QuantityKey ClassWeight = new(
        "weight",
        [Year, Class],
        Bounds.Positive,
        "The weight of one predator.",
        UnitKey.Weight
    )
    {
        Required = true,
    };

    public static readonly SectionKey OfBiomassPredator = new(
        "statistical",
        [ClassWeight, Prey, ConsumptionRatio, Diet],
        "The predator in the statistical model."
    );
}
