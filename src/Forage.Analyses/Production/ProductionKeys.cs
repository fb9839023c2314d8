using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Production;

/// <summary>The keys of stocks without ages, and of the biomass models that assess them.</summary>
internal static class ProductionKeys
{
    private static readonly Bounds Rate = new(0, 20);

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
    public static readonly NumberKey Weight = new(
        "weight",
        Bounds.Amount,
        "Its weight in a combined index, and in a fit."
    )
    {
        Default = Key.Of(1),
    };
    public static readonly QuantityKey Index = new("", [Year], Bounds.Amount, "", null, Weight) { IsFullTable = true };
    public static readonly NamedKey Indices = new("indices", Index, "Indices of biomass. They may have gaps.");
    public static readonly ChoiceKey Standardise = new(
        "standardise",
        ["mean", "z-score"],
        "How indices are brought to one scale before they are combined: to one mean, or as z-score + 1."
    )
    {
        Default = Key.Of("mean"),
    };
    public static readonly TextKey Reference = new(
        "reference",
        "The index whose mean the others are given. Without it, the first."
    );
    public static readonly NumberListKey ConvergedYears = new(
        "converged_years",
        new(0, 9999),
        "For relative F, the years whose mean F is known, as from the converged part of a VPA."
    )
    {
        Whole = true,
        IsSpan = true,
    };
    public static readonly NumberKey ConvergedF = new("converged_f", Rate with { ExcludesMin = true }, "That mean F.");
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
        Rate,
        "Total mortality, weighted by biomass. It gives M = Z − F, and drives the external production model."
    );
    public static readonly NamedKey Predators = new(
        "predators",
        new QuantityKey("", [Year], Bounds.Amount, ""),
        "The abundance of candidate predators, each in any unit."
    );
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
    };
    public static readonly SectionKey Juveniles = new(
        "juveniles",
        [JuvenileIndices, Standardise, Reference, Yearlings],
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
    );

    public static readonly NamedKey Stocks = new(
        "biomass_stocks",
        new(
            "",
            [
                Harvest,
                Indices,
                Standardise,
                Reference,
                ConvergedYears,
                ConvergedF,
                Biomass,
                Z,
                Predators,
                Covariates,
                Juveniles,
                Lengths,
            ],
            ""
        ),
        "Stocks known only by their harvest and indices, for the biomass models."
    );

    public static readonly TextKey Stock = new("stock", "The biomass stock to assess, if there are several.");
    public static readonly NumberKey Significance = new(
        "significance",
        new(0, 1, ExcludesMin: true),
        "The p-value below which a variable enters and stays in a stepwise regression."
    )
    {
        Default = Key.Of(0.05),
    };
    public static readonly ChoiceKey Curve = new("curve", ["schaefer", "gompertz"], "The production function.")
    {
        Default = Key.Of("schaefer"),
    };
    public static readonly ChoiceKey Error = new(
        "error",
        ["observation", "process"],
        "Fit one path of biomass to the log indices, or each year's biomass one step ahead from the last."
    )
    {
        Default = Key.Of("observation"),
    };
    public static readonly FlagKey CombineIndices = new(
        "combine_indices",
        "Fit the combined index, and not each with its own catchability."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly TextListKey Eaters = new(
        "predators",
        "The stock's predators that eat it in this model. Without it, none."
    );
    public static readonly ChoiceKey Response = new(
        "response",
        ["type-iii", "linear", "type-i"],
        "What predators P eat of biomass B: c·P·B²/(A² + B²), c·P or c·P·B."
    )
    {
        Default = Key.Of("type-iii"),
    };
    public static readonly FlagKey PoolPredators = new(
        "pool_predators",
        "Add the predators up and fit one c and A. They must share a unit."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly ChoiceKey Loss = new(
        "extra_loss",
        ["none", "harvest", "time", "time-squared", "inverse-biomass"],
        "An unreported loss, L times this."
    )
    {
        Default = Key.Of("none"),
    };
    public static readonly NumberKey LossFrom = new(
        "extra_loss_from",
        new(0, 9999),
        "The first year of that loss. Without it, the stock's first."
    )
    {
        Whole = true,
    };
    public static readonly FlagKey Robust = new("robust", "Weight outliers down by Tukey's biweight.")
    {
        Default = Key.Of(false),
    };
    public static readonly NumberKey RobustThreshold = new(
        "robust_threshold",
        Bounds.Positive,
        "The residual that gets no weight: tonnes one step ahead, else a log ratio. Without it, 4.685 robust standard deviations."
    );
    public static readonly NumberListKey Between = new(
        "between",
        Bounds.Positive,
        "The limits of its search. One number fixes it."
    )
    {
        IsSpan = true,
        Required = true,
    };
    public static readonly NamedKey Limits = new(
        "bounds",
        new("", [Between], ""),
        "Limits by parameter, in place of those that the data suggest: { K = { between = 57700 } }."
    );
    public static readonly NumberKey Searches = new(
        "searches",
        new(1, 10_000),
        "How many descents to make from random starts. The best is kept."
    )
    {
        Whole = true,
        Default = Key.Of(40),
    };
    public static readonly FlagKey Jackknife = new("jackknife", "Also refit without each year in turn.")
    {
        Default = Key.Of(false),
    };
    public static readonly FlagKey Candidates = new(
        "candidates",
        "Also fit no predator and each of the stock's predators alone, and compare them by AIC."
    )
    {
        Default = Key.Of(false),
    };

    public static readonly NumberKey FittedUntil = new(
        "fitted_until",
        new(0, 9999),
        "The last year whose Z is trusted. Later Z is solved from the biomass. Without it, the last that has a Z."
    )
    {
        Whole = true,
    };
    public static readonly NumberListKey Cuts = new(
        "f_cuts",
        new(0, 10),
        "The shares of recent F to take off Z, a projection for each. Above 1, M falls too."
    )
    {
        Default = new ListNode(default, [Key.Of(0), Key.Of(0.5), Key.Of(1)]),
    };
    public static readonly NumberKey CutsFrom = new(
        "cuts_from",
        new(0, 9999),
        "The first year of the cuts, and of the decline in M. Without it, the first that is projected."
    )
    {
        Whole = true,
    };
    public static readonly NumberListKey Declines = new(
        "m_declines",
        Bounds.Fraction,
        "Yearly factors on M, a projection for each."
    )
    {
        Default = new ListNode(default, [Key.Of(1)]),
    };
    public static readonly NumberKey Floor = new("m_floor", Rate, "The M at which that decline stops.")
    {
        Default = Key.Of(0),
    };
    public static readonly NumberKey Target = new(
        "target",
        Bounds.Positive,
        "The biomass in tonnes that counts as recovery."
    );

    public static readonly Key[] OfSearch = [Robust, RobustThreshold, Limits, Searches, Jackknife];
    public static readonly Key[] OfProduction =
    [
        Stock,
        Curve,
        Error,
        CombineIndices,
        Eaters,
        Response,
        PoolPredators,
        Loss,
        LossFrom,
        Candidates,
        .. OfSearch,
    ];
    public static readonly Key[] OfExternal =
    [
        Stock,
        FittedUntil,
        ScenarioKeys.LastYear,
        ScenarioKeys.StatusQuoYears,
        Cuts,
        CutsFrom,
        Declines,
        Floor,
        Target,
        .. OfSearch,
    ];
}
