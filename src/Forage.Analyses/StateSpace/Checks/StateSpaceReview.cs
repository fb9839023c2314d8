using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Toml;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.StateSpace;

/// <summary>The checks and remedies of the state-space model.</summary>
internal sealed class StateSpaceReview : ModelReview
{
    private const string AdviceOnWeakParameters = "fix them, give them a prior, let more ages share them, or add data";

    /// <summary>The two models read their predation from the same keys.</summary>
    private readonly StatisticalReview statistical = new();

    public override IEnumerable<AbundanceIndex> IndicesInUse(IAssessment assessment, int stock)
    {
        StateSpaceStock fitted = InputOf(assessment).Stocks[stock];
        AbundanceIndex AsFitted(ObservedFleet survey) =>
            fitted.Stock.Indices.First(index => index.Name == survey.Name) with
            {
                Values = new YearAgeTable(survey.Values.Years, survey.Values.Ages, (year, age) =>
                    survey.IsObserved(year, age) ? survey.Values[year, age] : double.NaN
                ),
            };

        return fitted.Fleets.Skip(1).Select(AsFitted);
    }

    public override bool AddsM2(IAssessment assessment, int stock) => InputOf(assessment).IsEaten(stock);

    public override bool IsPredator(TableNode member) => statistical.IsPredator(member);

    public override bool LetsPredatorsEat(TableNode analysis) => statistical.LetsPredatorsEat(analysis);

    public override IEnumerable<Check> CheckResult(AssessmentResult result)
    {
        var history = (StateSpaceHistory)result;
        StateSpaceResult fit = history.Fit;
        StateSpaceInput input = fit.Input;
        if (!input.Fits)
        {
            return [];
        }

        List<Check> checks =
        [
            .. input.Stocks.Select(stock => VarianceLimitCheck.Of(fit, stock.Name)),
            .. CheckWeakParameters(fit),
            .. OneStepResidualCheck.Of(history),
        ];
        if (input.Predators.Length > 0)
        {
            checks.Add(StatisticalReview.CheckOtherFood(input.Years, fit.Systems[0].OtherFood, input.EcosystemBiomass));
        }

        return checks;
    }

    public override IEnumerable<Remedy> Remedies(AnalysisContext context, FailedRun run) =>
        new StateSpaceRemedies(context.Analysis.Path, run).All();

    private static StateSpaceInput InputOf(IAssessment assessment) => ((StateSpaceAssessment)assessment).Input;

    /// <summary>A parameter at a limit has a check of its own.</summary>
    private static IEnumerable<Check> CheckWeakParameters(StateSpaceResult fit)
    {
        static JudgedParameter Judged(EstimatedParameter parameter) =>
            new(StateSpaceWords.Of(parameter), parameter.Status)
            {
                LogError = parameter.Kind is ParameterKind.FCorrelation or ParameterKind.CorrelationFactor
                    ? double.NaN
                    : parameter.StandardError,
            };

        IEnumerable<EstimatedParameter> free = fit.Parameters.Where(each =>
            each.Status != FitParameterStatus.Fixed && each.Limit == ParameterLimit.None
        );
        foreach (IGrouping<string, EstimatedParameter> owner in free.GroupBy(each => each.Parameter.Owner))
        {
            // The standard error of a logarithm is, nearly, a CV. A predator that is no stock has none.
            ReportedEstimate biomass = fit.Estimates()
                .LastOrDefault(estimate =>
                    estimate.Key.Stock == owner.Key && estimate.Key.Kind == ReportedKind.LogBiomass
                );
            yield return WeakParameterCheck.Judge(
                owner.Key,
                [.. owner.Select(Judged)],
                new LastBiomass(biomass.Key.Year, biomass.StandardError),
                AdviceOnWeakParameters
            );
        }
    }
}
