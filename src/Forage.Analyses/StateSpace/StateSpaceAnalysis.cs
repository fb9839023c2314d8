using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;

namespace Forage.Analyses.StateSpace;

/// <summary><c>model = "state-space"</c>: the fit, with the project's other models beside it.</summary>
internal sealed class StateSpaceAnalysis : AgeStructuredModel
{
    public override string Name => StateSpaceHistory.Method;

    public override string Title => "State-space model";

    public override ModelKeys Keys { get; } =
        new()
        {
            Analysis = StateSpaceKeys.OfFit,
            Projection = [ScenarioKeys.ProcessError, ScenarioKeys.FittedRecruitment],
            Project = [StatisticalKeys.OfProject, StateSpaceKeys.OfProject],
            Stock = [FeedingKeys.Feeding, StatisticalStockKeys.OfStock, StateSpaceStockKeys.OfStock],
            Index = [SurveyKeys.OfIndex, StateSpaceFleetKeys.OfIndex],
            BiomassPredator = [PredationKeys.OfBiomassPredator],
        };

    public override FeedingInputs FeedingInputs => FeedingInputs.PredatorBiomass;

    public override ModelReview Review { get; } = new StateSpaceReview();

    public override bool FitsOnlyPositiveCells => true;

    /// <summary>The spread of jittered starts is read only when there are some.</summary>
    public override bool HasVariants(Section analysis) =>
        analysis.WasRead(StatisticalKeys.JitterSd) || RefitSettings.WereAskedFor(analysis);

    public override IAssessment? BindAssessment(AnalysisContext context) => new StateSpaceBinder(context).Bind();

    public override ModelRun? Bind(AnalysisContext context)
    {
        string[]? beside = ModelComparison.ReadNames(context);
        StateSpaceAssessment? assessment = new StateSpaceBinder(context).Bind();
        if (assessment is null)
        {
            return null;
        }

        context.Assessment = assessment;
        bool fitsPredation = assessment.Input.Fits && assessment.Input.Predators.Length > 0;
        var comparison = new ModelComparison(context, assessment.WithoutPredation(), fitsPredation, beside);
        RefitSettings? refits = RefitSettings.Read(context.Analysis, assessment.Input);
        return control =>
        {
            // Refits start from the best of the jittered starts, so every shard of theirs must make all of those.
            AssessmentResult fit = assessment.Run(refits is null ? control : control with { Variants = null });
            if (!fit.Convergence.Converged)
            {
                return fit.ToOutcome();
            }

            Outcome outcome = comparison.Run(fit, control);
            return refits is null ? outcome : new RefitRun(refits, assessment, fit).AddTo(outcome, control);
        };
    }
}
