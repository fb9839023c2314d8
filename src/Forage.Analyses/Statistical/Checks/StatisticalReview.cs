using Forage.Analyses.Core;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.Statistical;

/// <summary>The checks and remedies of the statistical model.</summary>
internal sealed class StatisticalReview : ModelReview
{
    public const double LeastOtherFood = 0.05;
    private const double WidestGapInWeights = 0.1;

    public override IEnumerable<AbundanceIndex> IndicesInUse(IAssessment assessment, int stock)
    {
        StatisticalStock fitted = InputOf(assessment).Stocks[stock];
        return fitted.IsKnown ? [] : fitted.Surveys.Select(survey => survey.Index);
    }

    public override bool AddsM2(IAssessment assessment, int stock) => InputOf(assessment).IsEaten(stock);

    public override bool IsPredator(TableNode member) =>
        member.Find([StatisticalStockKeys.OfStock, PredationKeys.Prey]) is not null;

    public override bool LetsPredatorsEat(TableNode analysis) =>
        analysis[StatisticalKeys.Predation] is not FlagNode { Value: false };

    public override IEnumerable<Check> CheckInput(AnalysisContext context, IAssessment assessment)
    {
        bool isProjected = context.Analysis.WasRead(StatisticalKeys.Weights);
        if (!isProjected || context.Analysis.Choice(StatisticalKeys.Weights) == StatisticalKeys.StatusQuoWeights)
        {
            return [];
        }

        return assessment.Stocks.Select(stock => CheckFutureWeights(stock.Stock));
    }

    public override IEnumerable<Check> CheckResult(AssessmentResult result)
    {
        StatisticalResult fit = StatisticalHistory.FitOf(result);
        if (!fit.Input.Fits)
        {
            return [];
        }

        List<Check> checks =
        [
            .. WeakParameterCheck.Of(fit),
            .. SampleSizeCheck.Of(fit),
            .. RecruitPenaltyCheck.Of(fit),
        ];
        if (fit.Objective.Population.HasPredators)
        {
            checks.Add(CheckOtherFood(fit.Input.Years, fit.OtherFood, fit.Input.EcosystemBiomass));
        }

        return checks;
    }

    public override IEnumerable<Remedy> Remedies(AnalysisContext context, FailedRun run) =>
        new StatisticalRemedies(
            context.Analysis.Path,
            InputOf(run.Assessment),
            StatisticalHistory.FitOf(run.Result)
        ).All();

    private static StatisticalInput InputOf(IAssessment assessment) => ((StatisticalAssessment)assessment).Input;

    /// <summary>A projection at the historical mean weights starts with a step if the last year's differ.</summary>
    private static Check CheckFutureWeights(Stock stock)
    {
        double gap = YearlyWeights.GapsFromMean(stock)[stock.Years.Last];
        string seen = YearlyWeights.Describe(stock.Years.Last, gap);
        if (Math.Abs(gap) <= WidestGapInWeights)
        {
            return CommonChecks.MeanWeights.Pass(stock.Name, Math.Abs(gap), seen);
        }

        return CommonChecks.MeanWeights.Warn(
            stock.Name,
            Math.Abs(gap),
            $"{seen} The projection replaces them by that mean, so its SSB and yield start with a step "
                + "that no change in numbers causes. Set weights = \"status-quo\" to carry on the recent weights."
        );
    }

    /// <summary>All predators share one other food: what the stocks leave of the ecosystem's biomass.</summary>
    public static Check CheckOtherFood(InclusiveRange years, Func<int, double> otherFood, double ecosystemBiomass)
    {
        int leanestYear = years.MinBy(otherFood);
        double share = otherFood(leanestYear) / ecosystemBiomass;
        string seen =
            $"Other food is at its least in {leanestYear}: {Prose.Number(100 * share, 3)}% of ecosystem_biomass.";
        if (share >= LeastOtherFood)
        {
            return CommonChecks.OtherFood.Pass("", share, seen);
        }

        return CommonChecks.OtherFood.Warn(
            "",
            share,
            $"{seen} The predators then live on the stocks alone, and that total caps the stocks' size. "
                + "Check its unit, and count all other food in it."
        );
    }
}
