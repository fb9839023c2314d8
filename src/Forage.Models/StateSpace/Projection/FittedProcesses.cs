using Forage.Models.Forecasting;

namespace Forage.Models.StateSpace;

/// <summary>The processes of a fit in the form in which a projection carries them on.</summary>
internal static class FittedProcesses
{
    public static double Parameter(StateSpaceResult fit, string owner, string name) => Find(fit, owner, name).Estimate;

    /// <summary>The standard deviation of the yearly error in ln N, by age from the recruits on.</summary>
    public static double[] NumbersSds(StateSpaceResult fit, StateSpaceStock stock) =>
        Array.ConvertAll(stock.Processes, age => Math.Exp(Parameter(fit, stock.Name, age.NumbersSd)));

    /// <summary>A stock's recruitment, with lognormal errors of the fitted variance.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="stock">One of its stocks.</param>
    /// <param name="pairs">The recruits of every fitted year, with their spawners.</param>
    /// <param name="lastKnownYear">The last year whose recruits the projection takes from the fit.</param>
    public static Recruitment RecruitmentOf(
        StateSpaceResult fit,
        StateSpaceStock stock,
        StockRecruitPair[] pairs,
        int lastKnownYear
    )
    {
        StockRecruitFit median = stock.Recruitment switch
        {
            RecruitmentMean.RandomWalk => StartOfWalk(pairs, lastKnownYear),
            RecruitmentMean.Constant => MeanOfPeriod(fit, stock, pairs, lastKnownYear),
            _ => Curve(fit, stock, pairs),
        };
        double sigma = NumbersSds(fit, stock)[0];
        return new Recruitment(median, lag: stock.Ages.First, RecruitDeviations.Lognormal, sigma)
        {
            WalksAfter = stock.Recruitment == RecruitmentMean.RandomWalk ? lastKnownYear : null,
        };
    }

    private static EstimatedParameter Find(StateSpaceResult fit, string owner, string name) =>
        fit.Parameters.First(each => each.Parameter.Owner == owner && each.Parameter.ShortName == name);

    private static StockRecruitFit StartOfWalk(StockRecruitPair[] pairs, int year) =>
        new(RecruitmentModel.Median, Pairs: [], A: pairs.First(pair => pair.Year == year).Recruits);

    /// <summary>The period of the first recruits that are drawn goes on for ever.</summary>
    private static StockRecruitFit MeanOfPeriod(
        StateSpaceResult fit,
        StateSpaceStock stock,
        StockRecruitPair[] pairs,
        int lastKnownYear
    )
    {
        int period = stock.RecruitmentPeriodOf(Math.Min(lastKnownYear + 1, stock.Years.Last));
        double logMean = Parameter(fit, stock.Name, StateSpaceNames.MeanRecruits(period));
        StockRecruitPair[] ofPeriod = [.. pairs.Skip(1).Where(pair => stock.RecruitmentPeriodOf(pair.Year) == period)];
        return new StockRecruitFit(RecruitmentModel.Median, ofPeriod, Math.Exp(logMean));
    }

    /// <summary>
    /// Ricker's curve has a = e^α and b = e^β. Beverton and Holt's e^α·S/(1 + e^β·S) is a·S/(b + S) with a = e^(α − β)
    /// and b = e^(−β).
    /// </summary>
    private static StockRecruitFit Curve(StateSpaceResult fit, StateSpaceStock stock, StockRecruitPair[] pairs)
    {
        double alpha = Parameter(fit, stock.Name, StateSpaceNames.RecruitAlpha);
        double beta = Parameter(fit, stock.Name, StateSpaceNames.RecruitBeta);
        StockRecruitPair[] withSpawners = [.. pairs.Skip(1).Where(pair => pair.Ssb > 0)];
        StockRecruitFit curve =
            stock.Recruitment == RecruitmentMean.Ricker
                ? new StockRecruitFit(RecruitmentModel.Ricker, withSpawners, Math.Exp(alpha), Math.Exp(beta))
                : new StockRecruitFit(
                    RecruitmentModel.BevertonHolt,
                    withSpawners,
                    Math.Exp(alpha - beta),
                    Math.Exp(-beta)
                );
        ParameterLimit limit = Find(fit, stock.Name, StateSpaceNames.RecruitBeta).Limit;
        return limit == ParameterLimit.None
            ? curve
            : curve with
            {
                Caveat = $"the fit {limit.Describe()}, so the data show no such curve",
            };
    }
}
