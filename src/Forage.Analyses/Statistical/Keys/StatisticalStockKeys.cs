using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Statistical;

/// <summary>
/// The keys of a stock in the statistical model. The objective works in millions of fish and thousand tonnes, and so do
/// the weights λ.
/// </summary>
internal static class StatisticalStockKeys
{
    public static readonly QuantityKey CatchProportions = new(
        "catch_proportions",
        [Year, Age],
        Bounds.Amount,
        "The catch's age composition, for a stock without the key catch. It needs catch_total."
    )
    {
        IsFullTable = true,
        Label = "Age composition of the catch",
    };

    public static readonly QuantityKey CatchTotal = new(
        "catch_total",
        [Year],
        Bounds.Amount,
        "The weight of the catch. Without it, the catch in numbers times its weight.",
        UnitKey.Biomass
    )
    {
        Label = "Total catch",
    };

    public static readonly NumberKey CatchCv = new(
        "catch_cv",
        StatisticalBounds.Cv,
        "The CV of the weight of the catch."
    )
    {
        Default = Key.Of(0.2),
        Label = "CV of the catch",
        IsEssential = true,
    };

    public static readonly NumberKey CatchLambda = new(
        "catch_lambda",
        Bounds.Amount,
        "The weight of its squared log residuals, in place of 1/(2·ln(1 + catch_cv²))."
    )
    {
        Label = "Weight of the catch, λ",
        Otherwise = "from its CV",
    };

    public static readonly NumberKey CatchSampleSize = new(
        "catch_sample_size",
        Bounds.Amount,
        "The weight of the catch's age compositions."
    )
    {
        Default = Key.Of(50),
        Label = "Sample size of the catch",
        IsEssential = true,
    };

    public static readonly FlagKey Combine = new(
        "combine_surveys",
        "Merge its surveys into one by Conn's method. They must cover the same ages."
    )
    {
        Default = Key.Of(false),
        Label = "Combine the surveys",
    };

    public static readonly FlagKey Known = new(
        "known",
        "Hold its numbers and F at the start values given, and leave its catch and surveys out of the fit."
    )
    {
        Default = Key.Of(false),
        Label = "Take the stock as known",
    };

    public static readonly QuantityKey BenchmarkM = new(
        "benchmark_m",
        [Year, Age],
        new Bounds(0, 10),
        "All of M in its single-species assessment: used without predation, and in projections that ask for it."
    )
    {
        Label = "Single-species M",
    };

    public static readonly QuantityKey FirstYearLambda = new(
        "first_year_lambda",
        [Age],
        Bounds.Amount,
        "The weight of a penalty on the squared gap, in millions, of the first year's numbers from a target."
    )
    {
        Label = "Penalty on the first year, λ",
    };

    public static readonly QuantityKey FirstYearNumbers = new(
        "first_year_numbers",
        [Age],
        Bounds.Amount,
        "That target. Without it, the first recruits thinned at each age's mean Z.",
        UnitKey.Numbers
    )
    {
        Label = "Target of the first year",
    };

    public static readonly NumberKey RecruitLambda = new(
        "recruit_lambda",
        Bounds.Amount,
        "The weight of a penalty on the CV of log recruits."
    )
    {
        Default = Key.Of(0),
        Label = "Penalty on recruits, λ",
    };

    public static readonly NumberKey RecruitThreshold = new(
        "recruit_threshold",
        Bounds.Amount,
        "The CV above which it acts."
    )
    {
        Default = Key.Of(1),
        Label = "Threshold of that CV",
    };

    public static readonly NumberKey BiomassLambda = new(
        "biomass_lambda",
        Bounds.Amount,
        "The weight of a penalty on low biomass at any age."
    )
    {
        Default = Key.Of(0),
        Label = "Penalty on low biomass, λ",
    };

    public static readonly NumberKey BiomassThreshold = new(
        "biomass_threshold",
        Bounds.Amount,
        "The tonnes below which it acts."
    )
    {
        Default = Key.Of(0),
        Label = "Threshold of biomass",
    };

    public static readonly SectionKey OfStock = new(
        "statistical",
        [
            CatchProportions,
            CatchTotal,
            CatchCv,
            CatchLambda,
            CatchSampleSize,
            SelectivityKeys.OfFishery,
            SelectivityKeys.OfAllSurveys,
            Combine,
            Known,
            BenchmarkM,
            PredationKeys.Prey,
            PredationKeys.ConsumptionRatio,
            PredationKeys.Diet,
            PreyDependenceKeys.PreyDependence,
            FirstYearLambda,
            FirstYearNumbers,
            RecruitLambda,
            RecruitThreshold,
            BiomassLambda,
            BiomassThreshold,
        ],
        "The stock in the statistical model, where its catch may have gaps."
    )
    {
        Label = "Statistical model",
        IsAlwaysInForce = true,
    };
}
