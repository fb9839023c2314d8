using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>Says what a parameter is, for a reader who has not learnt <see cref="ParameterNames"/>.</summary>
internal static class ParameterWords
{
    /// <summary>"the recruits of 2012 (log_recruits.2012)".</summary>
    public static string Of(Parameter parameter)
    {
        string name = parameter.ShortName;
        string? words = name.Split('.') switch
        {
            ["log_n1", var age] => $"the first year's numbers at age {age}",
            ["log_recruits", var year] => $"the recruits of {year}",
            ["log_f", var year] => $"the F of {year}",
            ["log_rho", .. var prey] => $"the vulnerability of {string.Join('.', prey)}",
            [.. var curve, "alpha1"] => $"the age at which {Selectivity(curve)} rises",
            [.. var curve, "alpha2"] => $"the age at which {Selectivity(curve)} falls",
            [.. var curve, "log_beta1"] => $"how steeply {Selectivity(curve)} rises",
            [.. var curve, "log_beta2"] => $"how steeply {Selectivity(curve)} falls",
            ["log_fishery_selectivity" or "log_survey_selectivity", .., var age] and [.. var curve, _] =>
                $"{Selectivity(curve)} at age {age}",
            _ => null,
        };
        return words is null ? name : $"{words} ({name})";
    }

    /// <summary>A curve's name is that of its key, followed by that of its index if it is one index's own.</summary>
    private static string Selectivity(string[] curve) =>
        curve switch
        {
            ["fishery_selectivity" or "log_fishery_selectivity"] => "the fishery's selectivity",
            [_] => "the surveys' selectivity",
            _ => $"the selectivity of {string.Join('.', curve.Skip(1))}",
        };
}
