using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Statistical;

/// <summary>The keys of an index in the statistical model.</summary>
internal static class SurveyKeys
{
    public static readonly QuantityKey Total = new(
        "total",
        [Year],
        Bounds.Amount,
        "The index by year, if it is not the sum of the ages; these then count only as proportions."
    )
    {
        Label = "Total by year",
    };

    public static readonly NumberKey Cv = new("cv", StatisticalBounds.Cv, "The CV of the total.")
    {
        Default = Key.Of(0.35),
        Label = "CV of the total",
        IsEssential = true,
    };

    public static readonly NumberKey Lambda = new(
        "lambda",
        Bounds.Amount,
        "The weight of its squared log residuals, in place of 1/(2·ln(1 + cv²))."
    )
    {
        Label = "Weight of the total, λ",
        Otherwise = "from its CV",
    };

    public static readonly NumberKey SampleSize = new(
        "sample_size",
        Bounds.Amount,
        "The weight of its age compositions."
    )
    {
        Default = Key.Of(30),
        IsEssential = true,
    };

    public static readonly QuantityKey SamplingCv = new(
        "sampling_cv",
        [Year],
        new Bounds(0, 10),
        "Its known sampling error, for combine_surveys."
    )
    {
        Label = "Sampling CV",
    };

    public static readonly SectionKey OfIndex = new(
        "statistical",
        [Total, Cv, Lambda, SampleSize, SamplingCv, SelectivityKeys.OfSurvey],
        "The index in the statistical model, where a zero at age is an observation."
    )
    {
        Label = "In the statistical model",
        IsAlwaysInForce = true,
    };
}
