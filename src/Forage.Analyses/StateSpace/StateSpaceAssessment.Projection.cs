using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Models.Feeding;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>What forecasts need of the fit.</summary>
internal sealed partial record StateSpaceAssessment : IRandomProcesses
{
    public bool HasCovariance => Input.Fits;

    public ProjectionRules BindProjection(ScenarioReader scenario, Outlook conditions)
    {
        bool withProcessError = scenario.Analysis.Flag(ScenarioKeys.ProcessError) == true;
        BiomassPredator[] predators = [.. PredatorScenario.Predators(scenario, BiomassPredators, conditions, Reader)];
        return new StateSpaceProjectionRules(withProcessError, predators);
    }

    public AssessmentResult DrawFromCovariance(AssessmentResult basis, RandomStream random) =>
        new StateSpaceHistory(ForecastDraws.Draw(StateSpaceHistory.FitOf(basis), random));

    public int LastCatchYear(int stock) => Input.Stocks[stock].LastCatchYear();

    public bool RecruitsWalk(int stock) => Input.Stocks[stock].Recruitment == RecruitmentMean.RandomWalk;

    public Recruitment RecruitmentOf(AssessmentResult basis, int stock, StockRecruitPair[] pairs, int lastKnownYear) =>
        FittedProcesses.RecruitmentOf(StateSpaceHistory.FitOf(basis), Input.Stocks[stock], pairs, lastKnownYear);
}
