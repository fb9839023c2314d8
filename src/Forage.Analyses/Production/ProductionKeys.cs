using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Production;

/// <summary>The keys of an analysis of a biomass model, apart from those of <see cref="ExternalKeys"/>.</summary>
internal static class ProductionKeys
{
    // The choices of the error key.
    public const string ObservationError = "observation";
    public const string ProcessError = "process";

    private const string AutomaticIntervals = "auto";

    public static readonly TextKey Stock = new("stock", "The biomass stock to assess, if there are several.")
    {
        IsEssential = true,
        Picks = NameLists.BiomassStocks,
    };

    public static readonly NumberKey Significance = new(
        "significance",
        new Bounds(0, 1, ExcludesMin: true),
        "The p-value below which a variable enters and stays in a stepwise regression."
    )
    {
        Default = Key.Of(0.05),
        Label = "Level of significance",
        IsEssential = true,
    };

    public static readonly ChoiceKey Curve = new("curve", ["schaefer", "gompertz"], "The production function.")
    {
        Default = Key.Of("schaefer"),
        Label = "Production curve",
        IsEssential = true,
    };

    public static readonly ChoiceKey Error = new(
        "error",
        [ObservationError, ProcessError],
        "Fit one path of biomass to the log indices, or each year's biomass one step ahead from the last."
    )
    {
        Default = Key.Of(ObservationError),
        Label = "Kind of error",
        IsEssential = true,
    };

    public static readonly FlagKey CombineIndices = new(
        "combine_indices",
        "Fit the combined index, and not each with its own catchability."
    )
    {
        Default = Key.Of(false),
        Label = "Combine the indices",
    };

    public static readonly TextListKey Predators = new(
        "predators",
        "The stock's predators that eat it in this model. Without it, none."
    )
    {
        IsEssential = true,
        Picks = NameLists.CandidatePredators,
        Otherwise = "none",
    };

    public static readonly ChoiceKey Response = new(
        "response",
        ["type-iii", "linear", "type-i"],
        "What predators P eat of biomass B: c·P·B²/(A² + B²), c·P or c·P·B."
    )
    {
        Default = Key.Of("type-iii"),
        Label = "Functional response",
        IsEssential = true,
        ChoiceLabels = [("type-iii", "Type III"), ("type-i", "Type I")],
    };

    public static readonly FlagKey PoolPredators = new(
        "pool_predators",
        "Add the predators up and fit one c and A. They must share a unit."
    )
    {
        Default = Key.Of(false),
        Label = "Pool the predators",
    };

    public static readonly ChoiceKey ExtraLoss = new(
        "extra_loss",
        ["none", "harvest", "time", "time-squared", "inverse-biomass"],
        "An unreported loss, L times this."
    )
    {
        Default = Key.Of("none"),
        Label = "Unreported loss follows",
        ChoiceLabels = [("none", "Nothing"), ("time-squared", "Time squared"), ("inverse-biomass", "1 ÷ biomass")],
    };

    public static readonly NumberKey ExtraLossFrom = new(
        "extra_loss_from",
        ScenarioKeys.Years,
        "The first year of that loss. Without it, the stock's first."
    )
    {
        Whole = true,
        Label = "First year of that loss",
    };

    public static readonly FlagKey Robust = new("robust", "Weight outliers down by Tukey's biweight.")
    {
        Default = Key.Of(false),
        Label = "Robust fit",
    };

    public static readonly NumberKey RobustThreshold = new(
        "robust_threshold",
        Bounds.Positive,
        "The residual that gets no weight: tonnes one step ahead, else a log ratio. "
            + "Without it, 4.685 robust standard deviations."
    )
    {
        Label = "Threshold of outliers",
    };

    public static readonly NumberListKey Between = new(
        "between",
        Bounds.Positive,
        "The limits of its search. One number fixes it."
    )
    {
        IsSpan = true,
        Required = true,
        Label = "Limits",
    };

    public static readonly NamedKey ParameterBounds = new(
        "bounds",
        new SectionKey("", [Between], ""),
        "Limits by parameter, in place of those that the data suggest: { K = { between = 57700 } }."
    )
    {
        Label = "Bounds of parameters",
        HelpInForm = "Limits of the search, in place of those that the data suggest.",
        Picks = NameLists.Parameters,
    };

    public static readonly NumberKey Searches = new(
        "searches",
        new Bounds(1, 10_000),
        "How many descents to make from random starts. The best is kept."
    )
    {
        Whole = true,
        Default = Key.Of(40),
        Label = "Random starts",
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
        Label = "Compare candidate predators",
    };

    public static readonly ChoiceKey StatusIntervals = new(
        "status_intervals",
        [AutomaticIntervals, StockStatusTable.Curvature, StockStatusTable.Profile],
        "Where the intervals of B/Bmsy and F/Fmsy come from. Without it, \"auto\": the curvature where the profile "
            + "bears it out, and otherwise the profile."
    )
    {
        Label = "Intervals of status",
        Otherwise = "automatic",
        ChoiceLabels = [(AutomaticIntervals, "Automatic")],
    };

    /// <summary>The keys of the fit, which both production models take.</summary>
    public static readonly Key[] OfSearch = [Robust, RobustThreshold, ParameterBounds, Searches, Jackknife];

    /// <summary>The keys of a Schaefer or Gompertz model.</summary>
    public static readonly Key[] OfProduction =
    [
        Stock,
        Curve,
        Error,
        CombineIndices,
        Predators,
        Response,
        PoolPredators,
        ExtraLoss,
        ExtraLossFrom,
        Candidates,
        StatusIntervals,
        .. OfSearch,
    ];
}
