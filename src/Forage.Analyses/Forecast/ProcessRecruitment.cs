using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>Recruits by the process that the assessment itself fitted. A drawn history brings its own curve.</summary>
internal sealed class ProcessRecruitment(IRandomProcesses assessment) : IRecruitmentSource
{
    /// <summary>
    /// Whether a stock's recruits are drawn so. A random walk is followed only on request: it would hold every future
    /// year at the last recruits, which are the least certain of all.
    /// </summary>
    public static bool IsChosen(Section analysis, Section species, bool recruitsWalk) =>
        analysis.Flag(ScenarioKeys.FittedRecruitment) ?? (!recruitsWalk && !species.Has(RecruitmentKeys.Recruitment));

    public FittedRecruitment Fit(AssessmentResult basis, int stock, int lastKnownYear, RandomStream? random)
    {
        StockResult history = basis.Stocks[stock];
        StockRecruitPair[] pairs = RecruitmentSettings.PairsOf(history, history.Stock.Years, history.Stock.Ages.First);
        Recruitment recruitment = assessment.RecruitmentOf(basis, stock, pairs, lastKnownYear);
        return new FittedRecruitment(recruitment, RecruitmentSettings.EveryModel(pairs[1..], chosen: null))
        {
            IsOfAssessment = true,
        };
    }
}
