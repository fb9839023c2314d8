using Forage.Models.Statistical;

namespace Forage.Models.StateSpace;

/// <summary>The part that a parameter plays in the state-space model.</summary>
internal enum ParameterKind
{
    Catchability,
    Power,
    FStepSd,
    NumbersSd,
    ObservationSd,

    /// <summary>κ, which takes the place of ln σ where the variance follows the prediction.</summary>
    LinkedVariance,

    VarianceLink,
    Distance,
    CorrelationFactor,
    FCorrelation,
    RecruitAlpha,
    RecruitBeta,
    MeanRecruits,
    CatchScale,
    Vulnerability,
}

internal static class ParameterKinds
{
    /// <summary>A standard deviation of about 0.0001. Below it the Hessian by the states loses its digits.</summary>
    private const double LeastLogSd = -9;

    private const double MostLogSd = 3;

    /// <summary>A standard deviation of about 0.5.</summary>
    private const double FirstLogSd = -0.7;

    /// <summary>A correlation of 0.99999.</summary>
    private const double MostFCorrelation = 6;

    /// <summary>Beyond this the correlation of neighbours is within 0.0001 of 0 or 1.</summary>
    private const double MostLogDistance = 9;

    /// <summary>SAM's own bound.</summary>
    private const double MostCorrelationFactor = 10;

    /// <summary>A power of 20 either way.</summary>
    private const double MostLogPower = 3;

    /// <summary>This bound on a logarithm is far beyond any real value, and only keeps the arithmetic finite.</summary>
    private const double MostLog = 60;

    public static bool IsStandardDeviation(this ParameterKind kind) =>
        kind is ParameterKind.FStepSd or ParameterKind.NumbersSd or ParameterKind.ObservationSd;

    /// <summary>Whether it sets a variance or a correlation, and not a mean.</summary>
    public static bool IsOfVariance(this ParameterKind kind) =>
        kind.IsStandardDeviation()
        || kind is ParameterKind.LinkedVariance or ParameterKind.VarianceLink
        || kind is ParameterKind.Distance or ParameterKind.CorrelationFactor or ParameterKind.FCorrelation;

    /// <summary>The start and the bounds, where neither the input nor the data give any.</summary>
    public static ParameterDefault DefaultFor(this ParameterKind kind, string name)
    {
        ParameterDefault Within(double most, double start = 0) => new(name, start, -most, most);

        return kind switch
        {
            _ when kind.IsStandardDeviation() => new ParameterDefault(name, FirstLogSd, LeastLogSd, MostLogSd),
            ParameterKind.LinkedVariance => Within(MostLog, start: 2 * FirstLogSd),
            ParameterKind.VarianceLink => new ParameterDefault(name, 0, LeastLogSd, MostLogPower),
            ParameterKind.Power => Within(MostLogPower),
            ParameterKind.Distance => Within(MostLogDistance, start: 0.05),
            ParameterKind.CorrelationFactor => Within(MostCorrelationFactor),
            ParameterKind.FCorrelation => Within(MostFCorrelation, start: 0.5),
            _ => Within(MostLog),
        };
    }
}
