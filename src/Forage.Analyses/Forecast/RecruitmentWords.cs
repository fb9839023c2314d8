using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>Says how a stock's future recruits are drawn, for summaries and checks.</summary>
internal static class RecruitmentWords
{
    /// <summary>What they follow, such as "the median of years 2012-2021". A model must have been chosen.</summary>
    public static string Basis(FittedRecruitment recruitment)
    {
        Recruitment chosen = recruitment.Chosen!;
        if (chosen.WalksAfter is { } year)
        {
            return $"a random walk from those of {year}";
        }

        string form = chosen.Fit.Model switch
        {
            RecruitmentModel.Median => "median",
            RecruitmentModel.Quartiles => "quartiles",
            RecruitmentModel.BevertonHolt => "Beverton-Holt curve",
            RecruitmentModel model => $"{model} curve",
        };
        if (recruitment.IsOfAssessment)
        {
            return $"the assessment's own {form}";
        }

        return recruitment.IsGiven
            ? $"a given {form}"
            : $"the {form} of {Prose.Runs("year", chosen.Fit.Pairs.Select(pair => pair.Year))}";
    }

    /// <summary>What to add to the basis if the scenario sets or multiplies some year's recruits.</summary>
    public static string OfScenario(ProjectedStock stock, InclusiveRange years) =>
        years.Any(year => !double.IsNaN(stock.GivenRecruits(year)) || stock.RecruitMultiplier(year) != 1)
            ? " (except as the scenario sets or multiplies them)"
            : "";

    /// <summary>How replicates scatter about the basis; empty if they do not.</summary>
    public static string Noise(Recruitment recruitment) =>
        recruitment switch
        {
            { IsRandom: false } => "",
            { Fit.Model: RecruitmentModel.Quartiles } => "draws from their ranges",
            { Deviations: RecruitDeviations.Lognormal } => "lognormal errors",
            _ => "past deviations resampled",
        };
}
