using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>Says what a parameter is, for a reader who has not learnt <see cref="StateSpaceNames"/>.</summary>
internal static class StateSpaceWords
{
    /// <summary>Such as: a catchability in "trawl" at age 2 (log_q.trawl.2).</summary>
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
        string name = parameter.Parameter.ShortName;
        return $"{words}{PlaceOf(name)} ({name})";
    }

    /// <summary>A report leaves the name out, so the words must tell the parameters of one kind apart.</summary>
    private static string PlaceOf(string name) =>
        name.Split('.') switch
        {
            ["log_sd_f" or "log_sd_n", var age] => $" at age {age}",
            ["log_mean_recruits", var year] => $" from {year}",
            ["log_catch_scale", var year, ..] => $" of {year}",
            ["log_rho", .. var prey] => $" named {string.Join('.', prey)}",
            ["correlation_factor", .. var fleet, var age, _] => $" in \"{string.Join('.', fleet)}\" at age {age}",
            [_, .. { Length: > 0 } fleet, var age] => $" in \"{string.Join('.', fleet)}\" at age {age}",
            _ => "",
        };
}
