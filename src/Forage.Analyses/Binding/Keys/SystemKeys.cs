using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models.Feeding;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Binding;

/// <summary>The keys of what surrounds the stocks: seasons, biomass predators and other prey.</summary>
internal static class SystemKeys
{
    public static readonly NumberListKey Days = new(
        "days",
        new Bounds(0.1, 366, ExcludesMin: true),
        "The length of each season in days, adding up to 365."
    )
    {
        Default = new ListNode(default, [Key.Of(365)]),
        Label = "Days in each season",
        IsEssential = true,
    };

    public static readonly QuantityKey Temperature = new(
        "temperature",
        [Year, Season],
        new Bounds(-5, 45),
        "Water temperature in °C. Needed if any predator's evacuation depends on it."
    )
    {
        IsEssential = true,
        Example =
            "12.04, 15.6, 21.69 and 13.77 in the four seasons of 1982 on the US Atlantic coast "
            + $"({PublishedIn.Assessment}, Table D.33).",
    };

    public static readonly SectionKey Seasons = new(
        "seasons",
        [Days, Temperature],
        "The seasons of an MSVPA. Without it the year is one season."
    )
    {
        IsAlwaysInForce = true,
        IsEssential = true,
    };

    // The response of predators to the amount of food.
    public static readonly FlagKey Correction = new(
        "correction",
        "Whether gut fullness follows the food available. False gives a type II response."
    )
    {
        Default = Key.Of(true),
        Label = "Ration follows food",
        IsEssential = true,
    };

    public static readonly NumberKey MinFactor = new("min_factor", Bounds.Fraction, "The least factor on gut fullness.")
    {
        Default = Key.Of(new FoodAvailabilityCorrection().Minimum),
        Label = "Least factor",
        IsEssential = true,
    };

    public static readonly NumberKey MaxFactor = new(
        "max_factor",
        new Bounds(1, Bounds.Huge),
        "The greatest factor on gut fullness."
    )
    {
        Default = Key.Of(new FoodAvailabilityCorrection().Maximum),
        Label = "Greatest factor",
        IsEssential = true,
    };

    public static readonly SectionKey FoodAvailability = new(
        "food_availability",
        [Correction, MinFactor, MaxFactor],
        "How predators respond to the amount of suitable food."
    )
    {
        IsAlwaysInForce = true,
    };

    /// <summary>For a biomass predator or an other prey.</summary>
    public static readonly FlagKey Coupled = new(
        "coupled",
        "Refit the production model that biomass names inside the MSVPA, with what predators eat of the stock. "
            + "Without it, that model is fitted once, alone."
    )
    {
        Label = "Refit inside the MSVPA",
        Otherwise = "no",
    };

    // Biomass predators.
    public static readonly QuantityKey PredatorBiomass = new(
        "biomass",
        [Year],
        Bounds.Amount,
        "Biomass on 1 January. Needed unless numbers are given.",
        UnitKey.Biomass,
        SourceKeys.Analysis
    )
    {
        IsEssential = true,
    };

    public static readonly NumberListKey ClassLengths = new(
        "lengths",
        Bounds.Amount,
        "The limits of the size classes in rising order: two for one class, four for three. "
            + "Or a pair [least, greatest] for each class."
    )
    {
        Label = "Limits of size classes",
        IsEssential = true,
        Example = $"10, 30, 60, 90 cm for bluefish ({PublishedIn.Assessment}, Table D.32).",
    };

    public static readonly ChoiceKey ClassLengthUnit = UnitKey.Length.Key with
    {
        Name = "length_unit",
        Help = "The unit of lengths.",
        Label = "Unit of lengths",
        IsEssential = true,
        NeedsAges = true,
    };

    public static readonly QuantityKey ClassShares = new(
        "shares",
        [Year, Class],
        Bounds.Fraction,
        "Each size class's share of the biomass, adding up to 1: a list for all years, or a table by year. "
            + "Not needed with one class."
    )
    {
        Label = "Shares of biomass",
        IsEssential = true,
        Example = $"0.025, 0.265, 0.71 for bluefish ({PublishedIn.Assessment}, Table D.32).",
    };

    /// <summary>The same key where it is a plain list, as which the settings of a run then hold it.</summary>
    public static readonly NumberListKey ClassShareList = new(ClassShares.Name, ClassShares.Bounds, ClassShares.Help);

    public static readonly SectionKey PredatorFeeding = FeedingKeys.Feeding with { Required = true };

    public static readonly NamedKey BiomassPredators = new(
        "biomass_predators",
        new SectionKey(
            "",
            [
                PredatorBiomass,
                Coupled,
                ClassLengths,
                ClassLengthUnit,
                ClassShares,
                IcesKeys.Numbers,
                IcesKeys.BodyWeight,
                PredatorFeeding,
                NameKeys.DisplayName,
            ],
            ""
        ),
        "Predators whose biomass is given or fitted. One that is fitted may be an other prey too, by the same name."
    )
    {
        Picks = NameLists.NewSpecies,
    };

    // Other prey.
    public static readonly QuantityKey PreyBiomass = new(
        "biomass",
        [Year, Season],
        Bounds.Amount,
        "Mean biomass in each season.",
        UnitKey.Biomass,
        SourceKeys.Analysis
    )
    {
        Required = true,
    };

    public static readonly QuantityKey MinLength = new(
        "min_length",
        [],
        Bounds.Amount,
        "The length of the smallest of this prey."
    )
    {
        Required = true,
        Label = "Least length",
        Example = $"2 cm for bay anchovy ({PublishedIn.Assessment}, Table D.34).",
    };

    public static readonly QuantityKey MaxLength = new(
        "max_length",
        [],
        Bounds.Positive,
        "The length of the largest of this prey."
    )
    {
        Required = true,
        Label = "Greatest length",
        Example = $"11 cm for bay anchovy ({PublishedIn.Assessment}, Table D.34).",
    };

    public static readonly QuantityKey SizesAlpha = new(
        "alpha",
        [],
        FeedingKeys.BetaParameter,
        "The first shape of the beta curve between the two lengths. Raising it puts more biomass in large prey."
    )
    {
        Required = true,
        Label = "Length distribution α",
        Example =
            $"12.45 for bay anchovy, and 3.29 for benthic invertebrates ({PublishedIn.Assessment}, Table " + "D.34).",
    };

    public static readonly QuantityKey SizesBeta = new(
        "beta",
        [],
        FeedingKeys.BetaParameter,
        "The second shape of that curve. Raising it puts more biomass in small prey."
    )
    {
        Required = true,
        Label = "Length distribution β",
        Example =
            $"9.69 for bay anchovy, and 3.32 for benthic invertebrates ({PublishedIn.Assessment}, Table " + "D.34).",
    };

    public static readonly SectionKey Sizes = new(
        "sizes",
        [.. SourceKeys.OfFile, UnitKey.Length.Key, MinLength, MaxLength, SizesAlpha, SizesBeta],
        "How the biomass is spread over lengths. Needed if a predator selects it by size."
    )
    {
        IsEssential = true,
    };

    public static readonly NamedKey OtherPrey = new(
        "other_prey",
        new SectionKey(
            "",
            [
                PreyBiomass,
                Coupled,
                Sizes,
                IcesKeys.PreyWeight,
                IcesKeys.PreyWeightCv,
                BiologyKeys.PreyEnergy,
                NameKeys.DisplayName,
            ],
            ""
        ),
        "Food whose biomass is given and never depleted, unless it is coupled."
    )
    {
        Picks = NameLists.NewSpecies,
    };
}
