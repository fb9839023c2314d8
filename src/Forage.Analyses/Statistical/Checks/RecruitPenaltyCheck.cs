using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>
/// The published penalty on recruitment takes sd ÷ mean of ln(recruits in millions) as its CV. That ratio depends on
/// the unit: it grows without bound as the recruits fall towards a million, and below that it is negative.
/// </summary>
internal static class RecruitPenaltyCheck
{
    /// <summary>
    /// Below this mean of ln(recruits in millions), dividing by it makes the spread larger than it is.
    /// </summary>
    private const double LeastMeanLog = 1;

    public static readonly CheckKind Kind = new(
        "recruit-penalty",
        "The geometric mean of the recruits after the first year, in millions, of a stock with a recruit_lambda.",
        "It warns below 2.72 million, where the mean of ln(recruits in millions), by which the penalty divides, is "
            + "below 1. Below one million the penalty is 0.",
        CheckKind.Judgement
    )
    {
        Setting = "statistical.recruit_lambda",
    };

    /// <summary>One check for each fitted stock that has the penalty.</summary>
    public static IEnumerable<Check> Of(StatisticalResult fit) =>
        from stock in fit.Input.FittedStocks
        where fit.Input.Stocks[stock].Penalties.RecruitCv.Lambda > 0
        select Judge(fit.Input.NameOf(stock), MeanLogRecruits(fit, stock));

    private static double MeanLogRecruits(StatisticalResult fit, int stock)
    {
        int firstAge = fit.Input.AgesOf(stock).First;
        double Millions(int year) => fit.ValueAt(fit.Objective.Population.N, stock, year, firstAge);

        return fit.Input.Years.Skip(1).Average(year => Math.Log(Millions(year)));
    }

    private static Check Judge(string species, double meanLog)
    {
        const string Remedy =
            "To hold recruitment, set recruit_lambda = 0 and give log_recruits a prior with a mean and sd in "
            + "statistical.parameters.";

        double millions = Math.Exp(meanLog);
        string seen = $"The geometric mean of the recruits is {Prose.Number(millions, 3)} million.";
        if (meanLog <= 0)
        {
            const string Matters =
                "The recruit penalty divides by the mean of ln(recruits in millions), which is negative here, so "
                + "recruit_lambda has no effect.";
            return Kind.Warn(species, millions, $"{seen} {Matters} {Remedy}");
        }

        if (meanLog < LeastMeanLog)
        {
            const string Matters =
                "The recruit penalty divides by the mean of ln(recruits in millions), which is near 0 here, so it "
                + "overstates the spread of recruitment and can push the stock's size upwards.";
            return Kind.Warn(species, millions, $"{seen} {Matters} {Remedy}");
        }

        return Kind.Pass(species, millions, $"{seen} That is enough for the recruit penalty to act as meant.");
    }
}
