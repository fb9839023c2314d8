using Forage.Analyses.Binding;
using Forage.Analyses.Core;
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
        Label = "Preferred log weight ratio, η",
        Example =
            $"3.97 for striped bass eating menhaden, and 3.1 for bluefish ({PublishedIn.Dissertation}, Table" + " 5).",
    };

    public static readonly QuantityKey Sigma = new(
        "sigma",
        [],
        Bounds.Positive,
        "The standard deviation of the preference."
    )
    {
        Required = true,
        Label = "Width of the preference, σ",
        Example =
            $"0.95 for striped bass eating menhaden, and 0.62 for bluefish ({PublishedIn.Dissertation}, " + "Table 5).",
    };

    public static readonly QuantityKey SigmaBelow = new(
        "sigma_below",
        [],
        Bounds.Positive,
        "With sigma_above, in place of sigma: the one for ratios below eta."
    )
    {
        Label = "Width below η",
    };

    public static readonly QuantityKey SigmaAbove = new(
        "sigma_above",
        [],
        Bounds.Positive,
        "With sigma_below, in place of sigma: the standard deviation for ratios above eta."
    )
    {
        Label = "Width above η",
    };

    public static readonly NamedKey Prey = new(
        "prey",
        new SectionKey("", [Eta, Sigma, SigmaBelow, SigmaAbove], ""),
        "The stocks that it eats, each with its size preference."
    )
    {
        IsEssential = true,
        Picks = NameLists.Stocks,
    };

    public static readonly QuantityKey ConsumptionRatio = new(
        "consumption_ratio",
        [Year, Class],
        new Bounds(0, 1000),
        "A year's consumption ÷ biomass. Without it, the mean over the years of the evacuation model in feeding."
    )
    {
        Label = "Consumption ÷ biomass",
        Otherwise = "from the evacuation model",
    };

    public static readonly NumberKey BinYears = new(
        "bin_years",
        new Bounds(1, Limits.Years),
        "How many years a sample covers, if there is no column last_year."
    )
    {
        Whole = true,
        Default = Key.Of(1),
        Label = "Years in a sample",
    };

    public static readonly NumberKey DietSampleSize = new("sample_size", Bounds.Amount, "The weight of each diet.")
    {
        Default = Key.Of(10),
    };

    public static readonly SectionKey Diet = new(
        "diet",
        [.. SourceKeys.OfFile, BinYears, DietSampleSize],
        "A file of diets by weight, with columns predator, age or class, first_year, last_year, prey and proportion."
    )
    {
        IsEssential = true,
    };

    public static readonly QuantityKey ClassWeight = new(
        "weight",
        [Year, Class],
        Bounds.Positive,
        "The weight of one predator.",
        UnitKey.Weight
    )
    {
        Required = true,
        Label = "Body weight",
    };

    public static readonly SectionKey OfBiomassPredator = new(
        "statistical",
        [ClassWeight, Prey, ConsumptionRatio, Diet],
        "The predator in the statistical model."
    )
    {
        Label = "Statistical model",
    };
}
