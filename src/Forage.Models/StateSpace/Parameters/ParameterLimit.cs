namespace Forage.Models.StateSpace;

/// <summary>The end of its range that a parameter runs to. The fit is then that of a simpler model.</summary>
internal enum ParameterLimit
{
    None,

    /// <summary>A standard deviation runs to 0.</summary>
    NoVariance,

    /// <summary>A correlation runs to 1, or to −1.</summary>
    FullCorrelation,

    /// <summary>The correlation of neighbouring ages runs to 0.</summary>
    NoCorrelation,

    /// <summary>β of a stock-recruit curve runs to −∞, so that recruits are in proportion to SSB.</summary>
    NoDensityDependence,

    /// <summary>β of a Beverton-Holt curve runs to ∞, so that recruits do not follow SSB.</summary>
    ConstantRecruits,
}

internal static class ParameterLimits
{
    /// <summary>An error of half a per cent is none, beside those of catches and surveys.</summary>
    private const double NegligibleSd = 0.005;

    /// <summary>A correlation this near to an end of its range has reached it.</summary>
    private const double NegligibleGap = 0.001;

    /// <summary>Density dependence is none below this e^β·S, and is all that matters above its inverse.</summary>
    private const double NegligibleCrowding = 0.001;

    /// <summary>The limit that an estimate has reached.</summary>
    /// <param name="kind">The parameter's kind.</param>
    /// <param name="estimate">Its value.</param>
    /// <param name="meanLogSsb">Gives the mean ln SSB of its stock, and is called only for β.</param>
    public static ParameterLimit Reached(ParameterKind kind, double estimate, Func<double> meanLogSsb)
    {
        switch (kind)
        {
            case ParameterKind.FCorrelation:
                bool isFull = Math.Abs(Math.Tanh(estimate)) > 1 - NegligibleGap;
                return isFull ? ParameterLimit.FullCorrelation : ParameterLimit.None;
            case ParameterKind.Distance:
                return OfNeighbours(correlation: Math.Pow(0.5, Math.Exp(estimate)));
            case ParameterKind.RecruitBeta:
                return OfCurve(crowding: Math.Exp(estimate + meanLogSsb()));
            default:
                bool isZero = kind.IsStandardDeviation() && Math.Exp(estimate) < NegligibleSd;
                return isZero ? ParameterLimit.NoVariance : ParameterLimit.None;
        }
    }

    /// <summary>What a parameter at a limit does, in words that follow its name.</summary>
    public static string Describe(this ParameterLimit limit) =>
        limit switch
        {
            ParameterLimit.NoVariance => "runs to a variance of zero",
            ParameterLimit.FullCorrelation => "runs to a full correlation",
            ParameterLimit.NoCorrelation => "runs to a correlation of zero",
            ParameterLimit.NoDensityDependence => "runs to recruits that are in proportion to SSB",
            ParameterLimit.ConstantRecruits => "runs to recruits that do not follow SSB",
            _ => "",
        };

    private static ParameterLimit OfNeighbours(double correlation) =>
        correlation switch
        {
            < NegligibleGap => ParameterLimit.NoCorrelation,
            > 1 - NegligibleGap => ParameterLimit.FullCorrelation,
            _ => ParameterLimit.None,
        };

    private static ParameterLimit OfCurve(double crowding) =>
        crowding switch
        {
            < NegligibleCrowding => ParameterLimit.NoDensityDependence,
            > 1 / NegligibleCrowding => ParameterLimit.ConstantRecruits,
            _ => ParameterLimit.None,
        };
}
