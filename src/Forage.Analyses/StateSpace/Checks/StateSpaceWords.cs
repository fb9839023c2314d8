using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>Says what a parameter is, for a reader who has not learnt <see cref="StateSpaceNames"/>.</summary>
internal static class StateSpaceWords
{
    /// <summary>"a catchability (log_q.trawl.2)".</summary>
    public static string Of(EstimatedParameter parameter)
    {
        string words = parameter.Kind switch
        {
            ParameterKind.Catchability => "a catchability",
            ParameterKind.Power => "the power of an index",
            ParameterKind.FStepSd => "the yearly change in F",
            ParameterKind.NumbersSd => "the process error in numbers",
            ParameterKind.ObservationSd or ParameterKind.LinkedVariance => "an observation error",
            ParameterKind.VarianceLink => "the link from prediction to variance",
            ParameterKind.Distance or ParameterKind.CorrelationFactor => "a correlation between ages",
            ParameterKind.FCorrelation => "the correlation of the steps of F",
            ParameterKind.RecruitAlpha => "the slope of the stock-recruit curve",
            ParameterKind.RecruitBeta => "the density dependence of recruits",
            ParameterKind.MeanRecruits => "the mean recruits",
            ParameterKind.CatchScale => "a scale of the catch",
            _ => "the vulnerability of a prey",
        };
        return $"{words} ({parameter.Parameter.ShortName})";
    }
}
