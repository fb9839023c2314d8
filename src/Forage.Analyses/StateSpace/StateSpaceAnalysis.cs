using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;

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
            Project = [StatisticalKeys.OfProject, StateSpaceKeys.OfProject],
            Stock = [FeedingKeys.Feeding, StatisticalStockKeys.OfStock, StateSpaceStockKeys.OfStock],
            Index = [SurveyKeys.OfIndex, StateSpaceFleetKeys.OfIndex],
            BiomassPredator = [PredationKeys.OfBiomassPredator],
        };

    public override FeedingInputs FeedingInputs => FeedingInputs.PredatorBiomass;

    public override bool FitsOnlyPositiveCells => true;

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
        return control =>
        {
            AssessmentResult fit = assessment.Run(control);
            return fit.Convergence.Converged ? comparison.Run(fit, control) : fit.ToOutcome();
        };
    }
}
