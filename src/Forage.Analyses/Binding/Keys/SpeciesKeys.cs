using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Binding;

/// <summary>The keys of a stock with catch at age.</summary>
internal static class SpeciesKeys
{
    public static readonly Bounds Ages = new(0, Limits.OldestAge);

    public static readonly QuantityKey Catch = new(
        "catch",
        [Year, Age],
        Bounds.Amount,
        "Catch in numbers. A last age such as 6+ is a plus group.",
        UnitKey.Numbers
    )
    {
        Required = true,
        IsFullTable = true,
    };

    public static readonly NumberKey FirstAge = new(
        "first_age",
        Ages,
        "The youngest age modelled; ages below the first catch age are back-filled. "
            + "Without it, the first age for which weight is given (0 for a growth curve)."
    )
    {
        Whole = true,
    };

    public static readonly NumberKey PlusAge = new(
        "plus_group_age",
        Ages,
        "Gathers this age and all older into the plus group. "
            + "Catches are summed, tabulated weights and lengths averaged by catch, and the rest is taken at this age."
    )
    {
        Whole = true,
        Label = "Age of the plus group",
    };

    public static readonly QuantityKey M1 = new(
        "m1",
        [Year, Age],
        new Bounds(0, 10),
        "Natural mortality per year, apart from the modelled predators. "
            + "In a run where nothing eats the stock it is all of M, unless whole_m or starting_m2 is given."
    )
    {
        HelpInForm =
            "Natural mortality per year, apart from the modelled predators. "
            + "In a run where nothing eats the stock it is all of M, unless a whole M or an assumed M2 is given.",
        Required = true,
        Label = "M1",
    };

    public static readonly QuantityKey WholeM = new(
        "whole_m",
        [Year, Age],
        new Bounds(0, 10),
        "Natural mortality per year with all predation. It takes the place of M1 in every run where nothing eats "
            + "the stock, such as a single-species VPA."
    )
    {
        Label = "Whole M",
        IsEssential = true,
    };

    public static readonly FlagKey M1IsRemainder = new(
        "m1_is_remainder",
        "Says that M1 leaves out some predation. A run in which it would be all of M then gives a warning."
    )
    {
        Label = "M1 leaves out predators",
    };

    public static readonly QuantityKey Maturity = new(
        "maturity",
        [Year, Age],
        Bounds.Fraction,
        "The proportion mature. Without it SSB is left empty."
    )
    {
        IsEssential = true,
    };

    // Length and weight at age.
    public static readonly QuantityKey LInfinity = new("l_inf", [Year], Bounds.Positive, "The asymptotic length.")
    {
        Required = true,
        Label = "Asymptotic length, L∞",
    };

    public static readonly QuantityKey WInfinity = new("w_inf", [Year], Bounds.Positive, "The asymptotic weight.")
    {
        Required = true,
        Label = "Asymptotic weight, W∞",
    };

    public static readonly QuantityKey K = new("k", [Year], Bounds.Positive, "The growth rate per year.")
    {
        Required = true,
        Label = "Growth rate, k",
    };

    public static readonly QuantityKey T0 = new("t0", [Year], Bounds.Any, "The age at which the size is 0.")
    {
        Required = true,
        Label = "Age at size zero, t₀",
    };

    public static readonly SectionKey LengthCurve = new(
        "von_bertalanffy",
        [.. SourceKeys.OfFile, LInfinity, K, T0],
        "L = l_inf·(1 − e^(−k·(age − t0))), in place of a table."
    )
    {
        Label = "Von Bertalanffy growth curve",
    };

    public static readonly SectionKey WeightCurve = new(
        "von_bertalanffy",
        [.. SourceKeys.OfFile, WInfinity, K, T0],
        "W = w_inf·(1 − e^(−k·(age − t0)))³, in place of a table."
    )
    {
        Label = "Von Bertalanffy growth curve",
    };

    public static readonly QuantityKey A = new("a", [Year], Bounds.Positive, "The factor.")
    {
        Required = true,
        Label = "Factor, a",
    };

    public static readonly QuantityKey LogA = new(
        "log_a",
        [Year],
        new Bounds(-60, 60),
        "The natural logarithm of a, in its place, as MSVPA-X took it."
    )
    {
        Label = "Log of the factor, ln a",
    };

    public static readonly QuantityKey B = new("b", [Year], new Bounds(0, 6, ExcludesMin: true), "The exponent.")
    {
        Required = true,
        Label = "Exponent, b",
    };

    public static readonly ChoiceKey RelationLengthUnit = UnitKey.Length.Key with
    {
        Name = "length_unit",
        Default = null,
        Help = "The unit of L in the relation, if not that of the species' length.",
    };

    public static readonly SectionKey LengthWeight = new(
        "length_weight",
        [.. SourceKeys.OfFile, A, LogA, B, RelationLengthUnit],
        "W = a·L^b, in place of a table."
    )
    {
        Label = "Length-weight relation",
    };

    public static readonly QuantityKey Length = new(
        "length",
        [Year, Age],
        Bounds.Positive,
        "Length on 1 January. Needed if the stock selects prey by size or is so selected.",
        UnitKey.Length,
        LengthCurve
    )
    {
        IsEssential = true,
    };

    public static readonly QuantityKey Weight = new(
        "weight",
        [Year, Age],
        Bounds.Amount,
        "Weight on 1 January. Needed if the stock eats or is eaten; otherwise biomass is left empty without it.",
        UnitKey.Weight,
        WeightCurve,
        LengthWeight
    )
    {
        IsEssential = true,
    };

    // How SSB, yield and mean F are counted.
    public static readonly NumberKey FemaleFraction = new(
        "female_fraction",
        new Bounds(0, 1, ExcludesMin: true),
        "The share of mature fish that counts in SSB: 0.5 for females as in MSVPA-X, 1 for both sexes."
    )
    {
        Default = Key.Of(0.5),
        Label = "Share counted in SSB",
    };

    public static readonly NumberKey SpawningTime = new(
        "spawning_time",
        Bounds.Fraction,
        "When SSB is counted, as a fraction of the year. Fish die and grow until then."
    )
    {
        Default = Key.Of(0),
        Label = "Time of spawning",
    };

    public static readonly QuantityKey FBeforeSpawning = new(
        "f_before_spawning",
        [Year, Age],
        Bounds.Fraction,
        "The share of F that acts before spawning, as in Lowestoft files. Without it, spawning_time."
    )
    {
        Label = "F before spawning",
        Otherwise = "the time of spawning",
    };

    public static readonly QuantityKey MBeforeSpawning = new(
        "m_before_spawning",
        [Year, Age],
        Bounds.Fraction,
        "The share of M that acts before spawning. Without it, spawning_time."
    )
    {
        Label = "M before spawning",
        Otherwise = "the time of spawning",
    };

    public static readonly QuantityKey CatchWeight = new(
        "catch_weight",
        [Year, Age],
        Bounds.Amount,
        "Mean weight in the catch, for the catch ages. Without it, the stock's weight at mid-year.",
        UnitKey.Weight
    )
    {
        Label = "Weight in the catch",
        Otherwise = "the weight at mid-year",
    };

    public static readonly QuantityKey Landings = new(
        "landings",
        [Year],
        Bounds.Amount,
        "The reported weight of the fish in catch, with their discards if it counts those. It may have gaps. "
            + "No model uses it, but a warning names the years in which catch times catch weight is far from it.",
        UnitKey.Biomass
    )
    {
        Label = "Reported landings",
    };

    public static readonly NumberListKey MeanFAges = new(
        "mean_f_ages",
        Ages,
        "The ages of mean F. Without it, all catch ages."
    )
    {
        Whole = true,
        IsSpan = true,
        Label = "Ages of mean F",
        IsEssential = true,
        Otherwise = "all catch ages",
    };

    public static readonly ChoiceKey MeanFWeighting = new(
        "mean_f_weighting",
        ["catch", "numbers", "none"],
        "What weights the ages in mean F: catch in numbers, N, or nothing."
    )
    {
        Default = Key.Of("catch"),
        Label = "Weighting of mean F",
        ChoiceLabels = [("catch", "By catch"), ("numbers", "By numbers"), ("none", "Unweighted")],
    };

    // Indices of abundance.
    public static readonly NumberListKey Timing = new(
        "timing",
        Bounds.Fraction,
        "When the index is sampled, as fractions of the year, such as [0.5, 0.75]."
    )
    {
        HelpInForm = "When the sampling starts and ends, as fractions of the year, such as 0.5, 0.75.",
        IsSpan = true,
        Required = true,
    };

    public static readonly NumberListKey IndexAges = new(
        "ages",
        Ages,
        "For a table with one column of values: the age, or the ages that it sums."
    )
    {
        Whole = true,
        IsSpan = true,
        Label = "Ages summed",
    };

    public static readonly ChoiceKey Measure = new(
        "measure",
        ["numbers", "biomass", "ssb"],
        "What the index measures. An index of ssb has one column, and needs no ages or timing."
    )
    {
        Default = Key.Of("numbers"),
        Label = "What it measures",
        ChoiceLabels = [("ssb", "SSB")],
    };

    public static readonly QuantityKey IndexSelectivity = new(
        "selectivity",
        [Year, Age],
        Bounds.Amount,
        "How much each of the summed ages counts; give maturity for an index of spawners."
    );

    public static readonly QuantityKey ResidualWeights = new(
        "residual_weights",
        [Year, Age],
        new Bounds(0, 1e12),
        "A further weight on each of its squared residuals in ADAPT, ICA and the state-space model, such as "
            + "1/variance; 0 leaves a value out. A year or age that it does not give has the weight 1."
    )
    {
        Label = "Weights of residuals",
    };

    public static readonly NumberKey IndexWeight = new(
        "weight",
        new Bounds(1e-6, 1e6),
        "The weight of its squared residuals in ADAPT, ICA and the state-space model."
    )
    {
        Default = Key.Of(1),
        Label = "Weight in the fit",
    };

    public static readonly QuantityKey Index = new(
        "",
        [Year, Age],
        Bounds.Any,
        "",
        unit: null,
        Timing,
        IndexAges,
        Measure,
        IndexSelectivity,
        IndexWeight,
        ResidualWeights
    )
    {
        IsFullTable = true,
        RemedyWithoutAges = "; for one column of values, give its age or the ages that it sums, as in ages = [1, 3]",
    };

    /// <summary>How an index is read if it has one column of values, which sums some ages.</summary>
    public static readonly QuantityKey SummedIndex = new("", [Year], Bounds.Any, "") { IsFullTable = true };

    public static readonly NamedKey Indices = new(
        "indices",
        Index,
        "Surveys and catch per effort, each a table by year and age in any unit. "
            + "Blank, zero and -1 cells are not observations."
    )
    {
        IsEssential = true,
    };

    public static readonly NamedKey Species = new(
        "species",
        new SectionKey(
            "",
            [
                Catch,
                FirstAge,
                PlusAge,
                M1,
                WholeM,
                M1IsRemainder,
                Maturity,
                Weight,
                Length,
                CatchWeight,
                Landings,
                FemaleFraction,
                SpawningTime,
                FBeforeSpawning,
                MBeforeSpawning,
                MeanFAges,
                MeanFWeighting,
                IcesKeys.Seasonal,
                NameKeys.DisplayName,
            ],
            ""
        ),
        "Stocks with catch at age. One with a feeding table is a predator, and any may be prey."
    )
    {
        Label = "Stocks",
        Picks = NameLists.NewSpecies,
    };
}
