using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Statistical;

/// <summary>The keys of the statistical model as a whole, of a fit, and of its projection.</summary>
internal static class StatisticalKeys
{
    // The choices of the key Weights.
    public const string MeanWeights = "mean";
    public const string RandomWeights = "random";
    public const string StatusQuoWeights = "status-quo";

    /// <summary>The statistical model's <see cref="GradientTolerance"/>, where none is given.</summary>
    public const double UsualTolerance = 0.001;

    public static readonly QuantityKey Ecosystem = new(
        "ecosystem_biomass",
        [],
        Bounds.Positive,
        "The stocks and all other food together. Needed if anything is eaten.",
        UnitKey.Biomass
    )
    {
        IsEssential = true,
        Example = $"94,800,000 t for the US Atlantic coast, from an Ecopath model ({PublishedIn.Dissertation}).",
    };

    public static readonly NumberKey Constant = new(
        "constant",
        new Bounds(1e-100, 1),
        "Added to totals inside their logarithms."
    )
    {
        Default = Key.Of(0.001),
        Label = "Constant added to totals",
    };

    public static readonly NumberKey MultinomialConstant = new(
        "multinomial_constant",
        new Bounds(1e-100, 1),
        "Added to proportions."
    )
    {
        Default = Key.Of(0.001),
        Label = "Constant added to proportions",
    };

    public static readonly SectionKey OfProject = new(
        "statistical",
        [Ecosystem, Constant, MultinomialConstant, ParameterKeys.ParameterTables, ParameterKeys.Parameters],
        "The statistical model as a whole."
    )
    {
        Label = "Statistical model",
        IsAlwaysInForce = true,
    };

    public static readonly FlagKey Predation = new(
        "predation",
        "False fits each stock of a statistical or state-space model alone, with its benchmark_m, whole_m or else m1."
    )
    {
        Default = Key.Of(true),
        Label = "Fit with predation",
        IsEssential = true,
    };

    public static readonly FlagKey Fit = new(
        "fit",
        "False only evaluates the objective and its gradient at the start values."
    )
    {
        Default = Key.Of(true),
        Label = "Estimate the parameters",
    };

    public static readonly ChoiceKey Reweight = new(
        "reweight",
        ["none", "arithmetic", "harmonic"],
        "Tune the sample sizes of ages to this mean of their effective ones."
    )
    {
        Default = Key.Of("none"),
        Label = "Reweight sample sizes",
        IsEssential = true,
        ChoiceLabels = [("none", "No"), ("arithmetic", "By the arithmetic mean"), ("harmonic", "By the harmonic mean")],
    };

    public static readonly NumberKey Jitter = new(
        "jitter",
        new Bounds(0, 10_000),
        "How many further fits to make from jittered starts. The best is kept."
    )
    {
        Whole = true,
        Default = Key.Of(0),
        Label = "Jittered starts",
        IsEssential = true,
    };

    public static readonly NumberKey JitterSd = new(
        "jitter_sd",
        new Bounds(0, 5),
        "The standard deviation of what is added to each start value."
    )
    {
        Default = Key.Of(0.3),
        Label = "SD of the jitter",
    };

    public static readonly NumberKey GradientTolerance = new(
        "gradient_tolerance",
        new Bounds(1e-7, 1),
        "A fit has converged if no derivative is larger. Without it, 0.001, or 0.0001 in the state-space model."
    )
    {
        Otherwise = "0.001, or 0.0001 in the state-space model",
    };

    public static readonly TextListKey Beside = new(
        "beside",
        "Analyses to show beside a statistical or state-space fit; \"single-species\" is its own fit without "
            + "predation. Without it, that and the first MSVPA."
    )
    {
        Label = "Show beside it",
        HelpInForm = "The analyses with which the report compares this fit.",
        Otherwise = "its single-species fit and the first MSVPA",
        Picks = NameLists.OtherAnalyses with { Words = [("single-species", "Its own fit without predation")] },
    };

    public static readonly ChoiceKey Mortality = new(
        "natural_mortality",
        ["dynamic", "static", "benchmark"],
        "M in a statistical projection: from each year's predation, its historical mean, or benchmark_m."
    )
    {
        Default = Key.Of("dynamic"),
        ChoiceLabels =
        [
            ("dynamic", "From each year's predation"),
            ("static", "The historical mean"),
            ("benchmark", "The single-species M"),
        ],
    };

    public static readonly ChoiceKey Weights = new(
        "weights",
        [MeanWeights, RandomWeights, StatusQuoWeights],
        "Weights in a statistical projection: their historical mean, drawn around it, or the status quo's."
    )
    {
        Default = Key.Of(MeanWeights),
        Label = "Future weights",
        ChoiceLabels =
        [
            (MeanWeights, "The historical mean"),
            (RandomWeights, "Drawn around the mean"),
            (StatusQuoWeights, "The status quo's"),
        ],
    };

    public static readonly FlagKey Spread = new(
        "initial_numbers_spread",
        "Draw a statistical projection's starting numbers, but for recruits, "
            + "with each age's historical standard deviation."
    )
    {
        Default = Key.Of(false),
        Label = "Draw the starting numbers",
    };

    public static readonly Key[] OfFit = [Predation, Fit, Reweight, Jitter, JitterSd, GradientTolerance, Beside];

    public static readonly Key[] OfProjection = [Mortality, Weights, Spread];
}
