using Forage.Data;
using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Statistical;

/// <summary>
/// The keys of the statistical model. Its objective works in millions of fish and thousand tonnes, and so do the
/// weights λ.
/// </summary>
internal static class StatisticalKeys
{
    private static readonly Bounds Ages = new(0, Limits.OldestAge),
        Cvs = new(1e-4, 10);

    public static readonly ChoiceKey Shape = new(
        "shape",
        ["logistic", "double-logistic", "free"],
        "The form of the curve. Without it, logistic, or free over four ages or fewer."
    );
    public static readonly NumberKey FirstSelected = new("first_age", Ages, "Younger ages are not selected at all.")
    {
        Whole = true,
    };
    public static readonly NumberKey ReferenceAge = new(
        "reference_age",
        Ages,
        "The age of selectivity 1 in the fit. Without it, the age most seen."
    )
    {
        Whole = true,
    };
    public static readonly NumberKey PlateauAge = new(
        "plateau_age",
        Ages,
        "Older ages share this age's free selectivity. Without it, the oldest."
    )
    {
        Whole = true,
    };
    public static readonly SectionKey Selectivity = new(
        "selectivity",
        [Shape, FirstSelected, ReferenceAge, PlateauAge],
        "The survey's own selectivity."
    );

    public static readonly QuantityKey SurveyTotal = new(
        "total",
        [Year],
        Bounds.Amount,
        "The index by year, if it is not the sum of the ages; these then count only as proportions."
    );
    public static readonly NumberKey SurveyCv = new("cv", Cvs, "The CV of the total.") { Default = Key.Of(0.35) };
    public static readonly NumberKey SurveyLambda = new(
        "lambda",
        Bounds.Amount,
        "The weight of its squared log residuals, in place of 1/(2·ln(1 + cv²))."
    );
    public static readonly NumberKey SurveySampleSize = new(
        "sample_size",
        Bounds.Amount,
        "The weight of its age compositions."
    )
    {
        Default = Key.Of(30),
    };
    public static readonly QuantityKey SamplingCv = new(
        "sampling_cv",
        [Year],
        new(0, 10),
        "Its known sampling error, for combine_surveys."
    );
    public static readonly SectionKey OfIndex = new(
        "statistical",
        [SurveyTotal, SurveyCv, SurveyLambda, SurveySampleSize, SamplingCv, Selectivity],
        "The index in the statistical model, where a zero at age is an observation."
    );

    public static readonly QuantityKey Eta = new(
        "eta",
        [],
        new(-10, 30),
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
    public static readonly NamedKey Links = new(
        "prey",
        new("", [Eta, Sigma, SigmaBelow, SigmaAbove], ""),
        "The stocks that it eats, each with its size preference."
    );
    public static readonly QuantityKey ConsumptionRatio = new(
        "consumption_ratio",
        [Year, Class],
        new(0, 1000),
        "A year's consumption ÷ biomass. Without it, the mean over the years of the evacuation model in feeding."
    );
    public static readonly NumberKey BinYears = new(
        "bin_years",
        new(1, Limits.Years),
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

    public static readonly NumberListKey GroupAges = new("ages", Ages, "The ages of the group.")
    {
        Whole = true,
        IsSpan = true,
        Required = true,
    };
    public static readonly NumberKey Scale = new(
        "weibull_scale",
        Bounds.Positive,
        "The curve's scale, on this run's consumption ratios."
    )
    {
        Required = true,
    };
    public static readonly NumberKey WeibullShape = new(
        "weibull_shape",
        new(-50, 50),
        "Its shape; below 0 if mortality falls as more is eaten."
    )
    {
        Required = true,
    };
    public static readonly QuantityKey ObservedM = new(
        "observed",
        [Year],
        new(0, 10),
        "Estimates of the group's M to fit the curve to, in place of its scale and shape."
    );
    public static readonly NamedKey Groups = new(
        "groups",
        new("", [GroupAges, Scale, WeibullShape, ObservedM], ""),
        "The age groups that respond, each under a name."
    )
    {
        Required = true,
    };
    public static readonly TextKey NeededPrey = new("prey", "The stock on which it depends.") { Required = true };
    public static readonly NumberListKey EatingAges = new(
        "eating_ages",
        Ages,
        "The ages whose meals count. Without it, all."
    )
    {
        Whole = true,
        IsSpan = true,
    };
    public static readonly NumberListKey BiomassAges = new(
        "biomass_ages",
        Ages,
        "The ages whose biomass they are divided by. Without it, all."
    )
    {
        Whole = true,
        IsSpan = true,
    };
    public static readonly SectionKey PreyDependence = new(
        "prey_dependent_m",
        [NeededPrey, EatingAges, BiomassAges, Groups],
        "Lets its M1 follow how much of one prey it eats."
    );

    public static readonly QuantityKey CatchProportions = new(
        "catch_proportions",
        [Year, Age],
        Bounds.Amount,
        "The catch's age composition, for a stock without the key catch. It needs catch_total."
    )
    {
        IsFullTable = true,
    };
    public static readonly QuantityKey CatchTotal = new(
        "catch_total",
        [Year],
        Bounds.Amount,
        "The weight of the catch. Without it, the catch in numbers times its weight.",
        UnitKey.Biomass
    );
    public static readonly NumberKey CatchCv = new("catch_cv", Cvs, "Its CV.") { Default = Key.Of(0.2) };
    public static readonly NumberKey CatchLambda = new(
        "catch_lambda",
        Bounds.Amount,
        "The weight of its squared log residuals, in place of 1/(2·ln(1 + catch_cv²))."
    );
    public static readonly NumberKey CatchSampleSize = new(
        "catch_sample_size",
        Bounds.Amount,
        "The weight of the catch's age compositions."
    )
    {
        Default = Key.Of(50),
    };
    public static readonly SectionKey Fishery = Selectivity with
    {
        Name = "fishery_selectivity",
        Help = "The fishery's selectivity.",
    };
    public static readonly SectionKey SharedSelectivity = Selectivity with
    {
        Name = "survey_selectivity",
        Help = "One selectivity for all surveys that have none of their own.",
    };
    public static readonly FlagKey Combine = new(
        "combine_surveys",
        "Merge its surveys into one by Conn's method. They must cover the same ages."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly FlagKey Known = new(
        "known",
        "Hold its numbers and F at the start values given, and leave its catch and surveys out of the fit."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly QuantityKey BenchmarkM = new(
        "benchmark_m",
        [Year, Age],
        new(0, 10),
        "All of M in its single-species assessment: used without predation, and in projections that ask for it."
    );
    public static readonly QuantityKey FirstYearLambda = new(
        "first_year_lambda",
        [Age],
        Bounds.Amount,
        "The weight of a penalty on the squared gap, in millions, of the first year's numbers from a target."
    );
    public static readonly QuantityKey FirstYearNumbers = new(
        "first_year_numbers",
        [Age],
        Bounds.Amount,
        "That target. Without it, the first recruits thinned at each age's mean Z.",
        UnitKey.Numbers
    );
    public static readonly NumberKey RecruitLambda = new(
        "recruit_lambda",
        Bounds.Amount,
        "The weight of a penalty on the CV of log recruits."
    )
    {
        Default = Key.Of(0),
    };
    public static readonly NumberKey RecruitThreshold = new(
        "recruit_threshold",
        Bounds.Amount,
        "The CV above which it acts."
    )
    {
        Default = Key.Of(1),
    };
    public static readonly NumberKey BiomassLambda = new(
        "biomass_lambda",
        Bounds.Amount,
        "The weight of a penalty on low biomass at any age."
    )
    {
        Default = Key.Of(0),
    };
    public static readonly NumberKey BiomassThreshold = new(
        "biomass_threshold",
        Bounds.Amount,
        "The tonnes below which it acts."
    )
    {
        Default = Key.Of(0),
    };

    public static readonly SectionKey OfStock = new(
        "statistical",
        [
            CatchProportions,
            CatchTotal,
            CatchCv,
            CatchLambda,
            CatchSampleSize,
            Fishery,
            SharedSelectivity,
            Combine,
            Known,
            BenchmarkM,
            Links,
            ConsumptionRatio,
            Diet,
            PreyDependence,
            FirstYearLambda,
            FirstYearNumbers,
            RecruitLambda,
            RecruitThreshold,
            BiomassLambda,
            BiomassThreshold,
        ],
        "The stock in the statistical model, where its catch may have gaps."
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
        [ClassWeight, Links, ConsumptionRatio, Diet],
        "The predator in the statistical model."
    );

    public static readonly NumberKey Start = new(
        "start",
        new(-200, 200),
        "The start value. Without it, the prior's mean, or else a guess from the data."
    );
    public static readonly NumberKey Lower = new("lower", new(-200, 200), "The lower bound.");
    public static readonly NumberKey Upper = new("upper", new(-200, 200), "The upper bound.");
    public static readonly NumberKey Mean = new("mean", new(-200, 200), "The mean of a normal prior.");
    public static readonly NumberKey Sd = new("sd", new(1e-6, 1e6), "Its standard deviation.");
    public static readonly FlagKey Fixed = new("fixed", "Hold it at its start value.");
    public static readonly NamedKey Parameters = new(
        "parameters",
        new("", [Start, Lower, Upper, Mean, Sd, Fixed], ""),
        "Settings by parameter name in quotes, or by its beginning; * stands for any part: \"*.log_rho\"."
    );
    public static readonly NamedKey ParameterTables = new(
        "parameter_tables",
        new("", SourceKeys.OfFile, ""),
        "Files of such settings, each under a name, with a column parameter. A run's parameters.csv is one."
    );
    public static readonly QuantityKey Ecosystem = new(
        "ecosystem_biomass",
        [],
        Bounds.Positive,
        "The stocks and all other food together. Needed if anything is eaten.",
        UnitKey.Biomass
    );
    public static readonly NumberKey Constant = new(
        "constant",
        new(1e-100, 1),
        "Added to totals inside their logarithms."
    )
    {
        Default = Key.Of(0.001),
    };
    public static readonly NumberKey MultinomialConstant = new(
        "multinomial_constant",
        new(1e-100, 1),
        "Added to proportions."
    )
    {
        Default = Key.Of(0.001),
    };
    public static readonly SectionKey OfProject = new(
        "statistical",
        [Ecosystem, Constant, MultinomialConstant, ParameterTables, Parameters],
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
        new(0, 10_000),
        "How many further fits to make from jittered starts. The best is kept."
    )
    {
        Whole = true,
        Default = Key.Of(0),
    };
    public static readonly NumberKey JitterSd = new(
        "jitter_sd",
        new(0, 5),
        "The standard deviation of what is added to each start value."
    )
    {
        Default = Key.Of(0.3),
    };
    public static readonly NumberKey GradientTolerance = new(
        "gradient_tolerance",
        new(1e-7, 1),
        "A fit has converged if no derivative is larger."
    )
    {
        Default = Key.Of(0.001),
    };
    public static readonly TextListKey Beside = new(
        "beside",
        "Analyses to show beside a statistical fit; \"single-species\" is its own fit without predation. Without it, that and the first MSVPA."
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
        ["mean", "random", "status-quo"],
        "Weights in a statistical projection: their historical mean, drawn around it, or the status quo's."
    )
    {
        Default = Key.Of("mean"),
    };
    public static readonly FlagKey Spread = new(
        "initial_numbers_spread",
        "Draw a statistical projection's starting numbers, but for recruits, with each age's historical standard deviation."
    )
    {
        Default = Key.Of(false),
    };

    public static readonly Key[] OfFit = [Predation, Fit, Reweight, Jitter, JitterSd, GradientTolerance, Beside];
    public static readonly Key[] OfProjection = [Mortality, Weights, Spread];
}
