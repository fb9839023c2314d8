using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Recruits that have drifted return to their median at once in a forecast, which can move the advice more than the
/// fishing does. Only a history with random processes is judged: its last recruits are estimates that lean on the years
/// before, while those of a VPA may be assumed or rest on one observation.
/// </summary>
internal static class RecruitJumpCheck
{
    public static readonly CheckKind Kind = new(
        "recruit-jump",
        Value: "In a forecast of a state-space fit, the first recruits that the central run takes from its model, "
            + "divided by the geometric mean of the three estimated years before.",
        Threshold: "It warns above 1.5, and below 1/1.5.",
        Source: CheckKind.Judgement
    );

    private const int RecentYears = 3;
    private const double LargestFactor = 1.5;

    public static IEnumerable<Check> Of(Forecaster forecaster, Trajectory central)
    {
        if (forecaster.Dynamics.DrawsProcessError is null || !central.Convergence.Converged)
        {
            yield break;
        }

        InclusiveRange years = forecaster.Projection.Years;
        foreach ((int position, ProjectedStock stock) in forecaster.Projection.Stocks.Index())
        {
            // Recruits that the scenario sets or multiplies are the user's own choice.
            int[] drawn =
            [
                .. years.Skip(stock.StartsInHistory ? 1 : 0).Where(year => double.IsNaN(stock.GivenRecruits(year))),
            ];
            if (drawn is [int first, ..] && stock.RecruitMultiplier(first) == 1)
            {
                double recruits = central.Years[first - years.First][position].N[0];
                yield return Judge(
                    forecaster.Basis.Stocks[position],
                    forecaster.Recruitment[position],
                    first,
                    recruits
                );
            }
        }
    }

    private static Check Judge(StockResult history, FittedRecruitment recruitment, int year, double recruits)
    {
        int[] recent = [.. history.Stock.Years.Where(past => past < year).TakeLast(RecentYears)];
        double level = Math.Exp(recent.Average(past => Math.Log(Indicator.Recruits.InYear(history, past))));
        double ratio = recruits / level;
        string seen =
            $"The recruits of {year} follow {RecruitmentWords.Basis(recruitment)}, and are {Prose.Number(ratio, 3)} "
            + $"times the geometric mean of those estimated for {Prose.Runs("year", recent)}.";
        if (ratio is <= LargestFactor and >= 1 / LargestFactor)
        {
            return Kind.Pass(history.Stock.Name, ratio, seen);
        }

        string remedy = recruitment.IsOfAssessment ? "" : ", or try fitted_recruitment = true";
        return Kind.Warn(
            history.Stock.Name,
            ratio,
            $"{seen} The forecast thus assumes that recruitment {(ratio > 1 ? "rises" : "falls")} at once. If the "
                + $"recent level may last, give the stock's recruitment table those years{remedy}."
        );
    }
}
