using Forage.Analyses.Production;
using Forage.Models.StateSpace;

namespace Forage.Reports;

/// <summary>The words for the parameters of every model, by their names without a stock in front.</summary>
internal static class ParameterPhrases
{
    private const string PerYear = "per year";
    private const string Tonnes = "t";

    /// <summary>Null if no model has such a parameter.</summary>
    public static Phrase? Of(string name, SpeciesLegend legend)
    {
        string[] parts = name.Split('.');
        return OfVpa(parts)
            ?? OfStatisticalModel(parts, legend)
            ?? OfStateSpaceModel(parts)
            ?? OfProductionModel(parts, legend);
    }

    /// <summary>
    /// The data or the penalty behind a component of an objective. A VPA's are named for its indices.
    /// </summary>
    public static string OfData(string component) =>
        component.Split('.') switch
        {
            ["catch_age"] => "ages in the catch",
            ["catch_ratios"] => "catch ratios",
            ["survey", .. { Length: > 0 } index] => $"{Joined(index)}, total",
            ["survey_age"] => "ages in the surveys",
            ["survey_age", .. var index] => $"{Joined(index)}, ages",
            ["missing_catch"] => "F in years without a catch",
            ["year1"] => "penalty on the first year",
            ["recruit"] => "penalty on recruits",
            ["biomass"] => "penalty on low biomass",
            ["prior"] => "priors",
            ["fishing"] => "steps of F",
            [StateSpaceResult.LaplacePart] => "integral over the states",
            _ => component,
        };

    private static Phrase? OfVpa(string[] parts)
    {
        if (parts.Length < 2 || !parts[^1].All(char.IsAsciiDigit))
        {
            return null;
        }

        return parts switch
        {
            ["survivors", var age] => new Phrase($"survivors of age {age}", "thousands"),
            ["oldest_age_survivors", var year] => new Phrase($"survivors of the oldest age in {year}", "thousands"),
            ["f", var year] => new Phrase($"F at the reference age in {year}", PerYear),
            ["selectivity", var age] => new Phrase($"selectivity at age {age}"),
            ["q", _, .., var age] => new Phrase(
                $"catchability of {Joined(parts[1..^1])} at age {age}",
                "index per thousand fish or tonne"
            ),
            ["power", _, .., var age] => new Phrase($"exponent of {Joined(parts[1..^1])} at age {age}"),
            _ => null,
        };
    }

    private static Phrase? OfStatisticalModel(string[] parts, SpeciesLegend legend) =>
        parts switch
        {
            ["log_n1", var age] => new Phrase($"first year's numbers at age {age}", "ln millions"),
            ["log_recruits", var year] => new Phrase($"recruits of {year}", "ln millions"),
            ["log_f", var year] => new Phrase($"F of {year}", "ln per year"),
            ["log_rho", _, ..] => new Phrase($"preference for {legend.NameOf(Joined(parts[1..]))}", "ln vulnerability"),
            ["log_fishery_selectivity" or "log_survey_selectivity", .., var age] => new Phrase(
                $"{Selectivity(parts[..^1])} at age {age}",
                "ln"
            ),
            ["fishery_selectivity" or "survey_selectivity", _, ..] => OfLimb(Selectivity(parts[..^1]), parts[^1]),
            _ => null,
        };

    private static Phrase? OfLimb(string selectivity, string parameter) =>
        parameter switch
        {
            "alpha1" => new Phrase($"age at which {selectivity} rises", "years"),
            "alpha2" => new Phrase($"age at which {selectivity} falls", "years"),
            "log_beta1" => new Phrase($"width of the rise in {selectivity}", "ln years"),
            "log_beta2" => new Phrase($"width of the fall in {selectivity}", "ln years"),
            _ => null,
        };

    /// <summary>A curve's name is that of its key, followed by that of its index if it is one index's own.</summary>
    private static string Selectivity(string[] curve) =>
        curve switch
        {
            ["fishery_selectivity" or "log_fishery_selectivity"] => "the fishery's selectivity",
            [_] => "the surveys' selectivity",
            _ => $"the selectivity of {Joined(curve[1..])}",
        };

    /// <summary>One that several ages or years share is named for the first of them.</summary>
    private static Phrase? OfStateSpaceModel(string[] parts) =>
        parts switch
        {
            [StateSpaceNames.FCorrelation] => new Phrase("correlation of the steps of F", "inverse tanh"),
            [StateSpaceNames.RecruitAlpha] => new Phrase("slope of the stock-recruit curve", "ln thousands per t"),
            [StateSpaceNames.RecruitBeta] => new Phrase("density dependence of the recruits", "ln per t"),
            ["log_mean_recruits", var year] => new Phrase($"median recruits from {year}", "ln thousands"),
            ["log_sd_f", var age] => new Phrase($"SD of the steps of F at age {age}", "ln"),
            ["log_sd_n", var age] => new Phrase($"SD of the process error in numbers at age {age}", "ln"),
            ["log_catch_scale", var year] => new Phrase($"scale of the catch of {year}", "ln"),
            ["log_catch_scale", var year, var age] => new Phrase($"scale of the catch of {year} at age {age}", "ln"),
            ["correlation_factor", _, .., var age, var younger] => new Phrase(
                $"factor of the correlation of ages {younger} and {age} in {Fleet(parts[1..^2])}"
            ),
            [var kind, _, .., var age] => OfFleetAtAge(kind, $"{Fleet(parts[1..^1])} at age {age}"),
            _ => null,
        };

    private static Phrase? OfFleetAtAge(string kind, string fleetAtAge) =>
        kind switch
        {
            "log_q" => new Phrase($"catchability of {fleetAtAge}", "ln"),
            "log_power" => new Phrase($"exponent of {fleetAtAge}", "ln"),
            "log_sd_obs" => new Phrase($"observation error of {fleetAtAge}", "ln"),
            "variance_link" => new Phrase($"variance link of {fleetAtAge}", "ln"),
            "log_distance" => new Phrase($"distance to the next age in the errors of {fleetAtAge}", "ln"),
            _ => null,
        };

    private static string Fleet(string[] name) => name is [ObservedFleet.CatchName] ? "the catch" : Joined(name);

    /// <summary>Each keeps its symbol, by which the equations in docs/biomass.md know it.</summary>
    private static Phrase? OfProductionModel(string[] parts, SpeciesLegend legend)
    {
        string predator = parts.Length == 1 ? "the predator" : legend.NameOf(Joined(parts[1..]));
        return parts switch
        {
            ["r"] => new Phrase("intrinsic growth rate r", PerYear),
            ["K"] => new Phrase("carrying capacity K", Tonnes),
            ["B0"] => new Phrase("biomass in the first year B0", Tonnes),
            ["L"] => new Phrase("coefficient of the extra loss L", "t per year and unit of its cause"),
            ["c", ..] => new Phrase($"feeding rate c of {predator}", "per year and unit of its abundance"),
            ["A", ..] => new Phrase($"half-saturation biomass A for {predator}", Tonnes),
            ["q", _, ..] => new Phrase($"catchability of {Joined(parts[1..])}", "index per t"),
            [EquilibriumPoint.Fmsy] => new Phrase("Fmsy", PerYear),
            [EquilibriumPoint.Bmsy] => new Phrase("Bmsy", Tonnes),
            [EquilibriumPoint.Msy] => new Phrase("MSY", Tonnes),
            [EquilibriumPoint.CollapseF] => new Phrase("F of collapse", PerYear),
            _ => null,
        };
    }

    private static string Joined(string[] parts) => string.Join('.', parts);
}
