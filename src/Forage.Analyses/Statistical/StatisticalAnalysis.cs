using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>model = "statistical"</c>: the fit, with the project's other models beside it.</summary>
internal sealed class StatisticalAnalysis : AgeStructuredModel
{
    public override string Name => "statistical";

    public override string Title => "Statistical catch at age";

    public override ModelKeys Keys { get; } =
        new()
        {
            Analysis = [.. StatisticalKeys.OfFit, AnalysisKeys.Seed],
            Projection = StatisticalKeys.OfProjection,
            Project = [StatisticalKeys.OfProject],
            Stock = [FeedingKeys.Feeding, StatisticalStockKeys.OfStock],
            Index = [SurveyKeys.OfIndex],
            BiomassPredator = [PredationKeys.OfBiomassPredator],
            InPlaceOfCatch = (StatisticalStockKeys.OfStock, StatisticalStockKeys.CatchProportions),
        };

    public override FeedingInputs FeedingInputs => FeedingInputs.PredatorBiomass;

    public override ModelReview Review { get; } = new StatisticalReview();

    /// <summary>The spread of jittered starts is read only when there are some.</summary>
    public override bool HasVariants(Section analysis) => analysis.WasRead(StatisticalKeys.JitterSd);

    public override IAssessment? BindAssessment(AnalysisContext context) => StatisticalBinder.Bind(context);

    public override ModelRun? Bind(AnalysisContext context)
    {
        string[]? beside = ModelComparison.ReadNames(context);
        StatisticalAssessment? assessment = StatisticalBinder.Bind(context);
        if (assessment is null)
        {
            return null;
        }

        context.Assessment = assessment;
        StatisticalInput input = assessment.Input;
        bool fitsPredation = input.Fits && input.Predators.Length > 0;
        StatisticalAssessment alone = assessment with { Input = input.WithoutPredation() };
        var comparison = new ModelComparison(context, alone, fitsPredation, beside);
        return control =>
        {
            AssessmentResult fit = assessment.Run(control);
            return fit.Convergence.Converged ? comparison.Run(fit, control) : fit.ToOutcome();
        };
    }
}
