using Forage.Data.Keys;

namespace Forage.Analyses.Statistical;

/// <summary>The keys of the statistical model as a whole, of a fit, and of its projection.</summary>
internal static class StatisticalKeys
{
    // The choices of the key Weights.
    public const string MeanWeights = "mean";
    public const string RandomWeights = "random";
    public const string StatusQuoWeights = "status-quo";

    public static readonly QuantityKey Ecosystem = new(
        "ecosystem_biomass",
        [],
        Bounds.Positive,
        "The stocks and all other food together. Needed if anything is eaten.",
        UnitKey.Biomass
    );

    public static readonly NumberKey Constant = new(
        "constant",
        new Bounds(1e-100, 1),
        "Added to totals inside their logarithms."
    )
    {
        Default = Key.Of(0.001),
    };

    public static readonly NumberKey MultinomialConstant = new(
        "multinomial_constant",
        new Bounds(1e-100, 1),
        "Added to proportions."
    )
    {
        Default = Key.Of(0.001),
    };

    public static readonly SectionKey OfProject = new(
        "statistical",
        [Ecosystem, Constant, MultinomialConstant, ParameterKeys.ParameterTables, ParameterKeys.Parameters],
        "The statistical model as a whole."
    );

    public static readonly FlagKey Predation = new(
        "predation",
        "False fits each stock of a statistical model alone, with its benchmark_m or else its m1."
    )
    {
        Default = Key.Of(true),
    };

    public static readonly FlagKey Fit = new(
        "fit",
        "False only evaluates the objective and its gradient at the start values."
    )
    {
        Default = Key.Of(true),
    };

    public static readonly ChoiceKey Reweight = new(
        "reweight",
        ["none", "arithmetic", "harmonic"],
        "Tune the sample sizes of ages to this mean of their effective ones."
    )
    {
        Default = Key.Of("none"),
    };

    public static readonly NumberKey Jitter = new(
        "jitter",
        new Bounds(0, 10_000),
        "How many further fits to make from jittered starts. The best is kept."
    )
    {
        Whole = true,
        Default = Key.Of(0),
    };

    public static readonly NumberKey JitterSd = new(
        "jitter_sd",
        new Bounds(0, 5),
        "The standard deviation of what is added to each start value."
    )
    {
        Default = Key.Of(0.3),
    };

    public static readonly NumberKey GradientTolerance = new(
        "gradient_tolerance",
        new Bounds(1e-7, 1),
        "A fit has converged if no derivative is larger."
    )
    {
        Default = Key.Of(0.001),
    };

    public static readonly TextListKey Beside = new(
        "beside",
        "Analyses to show beside a statistical fit; \"single-species\" is its own fit without predation. "
            + "Without it, that and the first MSVPA."
    );

    public static readonly ChoiceKey Mortality = new(
        "natural_mortality",
        ["dynamic", "static", "benchmark"],
        "M in a statistical projection: from each year's predation, its historical mean, or benchmark_m."
    )
    {
        Default = Key.Of("dynamic"),
    };

    public static readonly ChoiceKey Weights = new(
        "weights",
        [MeanWeights, RandomWeights, StatusQuoWeights],
        "Weights in a statistical projection: their historical mean, drawn around it, or the status quo's."
    )
    {
        Default = Key.Of(MeanWeights),
    };

    public static readonly FlagKey Spread = new(
        "initial_numbers_spread",
        "Draw a statistical projection's starting numbers, but for recruits, "
            + "with each age's historical standard deviation."
    )
    {
        Default = Key.Of(false),
    };

    public static readonly Key[] OfFit = [Predation, Fit, Reweight, Jitter, JitterSd, GradientTolerance, Beside];

    public static readonly Key[] OfProjection = [Mortality, Weights, Spread];
}
