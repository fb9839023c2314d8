using Forage.Analyses.Core;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Production;

/// <summary>The keys of <c>[biomass_stocks.NAME]</c>: a stock without ages.</summary>
internal static class BiomassStockKeys
{
    /// <summary>The bounds on a yearly rate of mortality.</summary>
    public static readonly Bounds Mortality = new(0, 20);

    public static readonly QuantityKey Harvest = new(
        "harvest",
        [Year],
        Bounds.Amount,
        "Landings and dead discards. Its years are the stock's.",
        UnitKey.Biomass
    )
    {
        Required = true,
        IsFullTable = true,
    };

    public static readonly NumberKey IndexWeight = new(
        "weight",
        Bounds.Amount,
        "Its weight in a combined index, and in a fit."
    )
    {
        Default = Key.Of(1),
        Label = "Weight in the fit",
    };

    /// <summary>One of <see cref="Indices"/>, under a name that the user chooses.</summary>
    public static readonly QuantityKey Index = new("", [Year], Bounds.Amount, "", unit: null, IndexWeight)
    {
        IsFullTable = true,
    };

    public static readonly NamedKey Indices = new("indices", Index, "Indices of biomass. They may have gaps.")
    {
        IsEssential = true,
    };

    public static readonly ChoiceKey Standardise = new(
        "standardise",
        ["mean", "z-score"],
        "How indices are brought to one scale before they are combined: to one mean, or as z-score + 1."
    )
    {
        Default = Key.Of("mean"),
        Label = "Standardise indices",
        ChoiceLabels = [("mean", "To one mean"), ("z-score", "As z-scores")],
    };

    public static readonly TextKey ReferenceIndex = new(
        "reference",
        "The index whose mean the others are given. Without it, the first."
    )
    {
        Label = "Reference index",
        Picks = NameLists.Indices,
        Otherwise = "the first",
    };

    public static readonly NumberListKey ConvergedYears = new(
        "converged_years",
        ScenarioKeys.Years,
        "For relative F, the years whose mean F is known, as from the converged part of a VPA."
    )
    {
        Whole = true,
        IsSpan = true,
        Label = "Years of known F",
        IsEssential = true,
    };

    public static readonly NumberKey ConvergedF = new(
        "converged_f",
        Mortality with
        {
            ExcludesMin = true,
        },
        "That mean F."
    )
    {
        Label = "Mean F in the years of known F",
        IsEssential = true,
    };

    public static readonly QuantityKey Biomass = new(
        "biomass",
        [Year],
        Bounds.Positive,
        "A biomass series to fit, in place of that from relative F.",
        UnitKey.Biomass
    )
    {
        IsFullTable = true,
    };

    public static readonly QuantityKey Z = new(
        "z",
        [Year],
        Mortality,
        "Total mortality, weighted by biomass. It gives M = Z − F, and drives the external production model."
    )
    {
        Label = "Total mortality, Z",
    };

    public static readonly NamedKey Predators = new(
        "predators",
        new QuantityKey("", [Year], Bounds.Amount, ""),
        "The abundance of candidate predators, each in any unit."
    )
    {
        Picks = NameLists.NewSpecies,
    };

    public static readonly NamedKey Covariates = new(
        "covariates",
        new QuantityKey("", [Year], Bounds.Any, ""),
        "Other series to correlate with production and mortality."
    );

    public static readonly NamedKey JuvenileIndices = Indices with
    {
        Help = "Indices of age 0, by year class.",
        Required = true,
    };

    public static readonly QuantityKey Yearlings = new(
        "age_1",
        [Year],
        Bounds.Amount,
        "The abundance of each year class at age 1, under its year of birth."
    )
    {
        Required = true,
        IsFullTable = true,
        Label = "Abundance at age 1",
    };

    public static readonly SectionKey Juveniles = new(
        "juveniles",
        [JuvenileIndices, Standardise, ReferenceIndex, Yearlings],
        "For the mortality between ages 0 and 1."
    );

    public static readonly NumberKey StockLength = new(
        "stock_length",
        Bounds.Amount,
        "The least length that counts, in the file's unit."
    )
    {
        Required = true,
    };

    public static readonly NumberKey QualityLength = new(
        "quality_length",
        Bounds.Amount,
        "The least length of a quality fish."
    )
    {
        Required = true,
    };

    public static readonly SectionKey Lengths = new(
        "lengths",
        [.. SourceKeys.OfFile, StockLength, QualityLength],
        "For proportional stock density: a file with the columns year, length and, unless each row is one fish, count."
    )
    {
        Label = "Length samples",
    };

    private static readonly Key[] OfStock =
    [
        Harvest,
        Indices,
        Standardise,
        ReferenceIndex,
        ConvergedYears,
        ConvergedF,
        Biomass,
        Z,
        Predators,
        Covariates,
        Juveniles,
        Lengths,
        BiomassBenchmarkKeys.Benchmarks,
        NameKeys.DisplayName,
        ProjectKeys.AssumptionsOfMember,
    ];

    public static readonly NamedKey Stocks = new(
        "biomass_stocks",
        new SectionKey("", OfStock, ""),
        "Stocks known only by their harvest and indices, for the biomass models."
    )
    {
        Picks = NameLists.NewSpecies,
    };
}
