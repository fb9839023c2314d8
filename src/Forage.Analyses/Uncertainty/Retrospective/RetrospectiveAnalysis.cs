using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// The catalogue's entry for <c>model = "retrospective"</c>. <see cref="RetrospectiveRun"/> does the work.
/// </summary>
internal sealed class RetrospectiveAnalysis : DerivedModel
{
    public override string Name => "retrospective";

    public override string Title => "Retrospective";

    public override ModelKeys Keys { get; } = new() { Analysis = [UncertaintyKeys.Peels, UncertaintyKeys.RhoRange] };

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context)
    {
        RetrospectiveSettings? settings = RetrospectiveSettings.Read(context.Analysis);
        IAssessment? assessment = context.BindAssessment();
        if (assessment is null || settings is null)
        {
            return null;
        }

        context.Report(assessment.RetrospectiveWarnings);
        return RetrospectiveRun.Bind(new RefittableAssessment(assessment), settings, context.Analysis);
    }

    public override ModelRun? BindToBiomass(BiomassModel basis, AnalysisContext context)
    {
        if (basis is not IRefittableBiomassModel fitted)
        {
            return basis.RefuseExtension(context);
        }

        RetrospectiveSettings? settings = RetrospectiveSettings.Read(context.Analysis);
        IRefittable? model = fitted.BindRefittable(context);
        return model is null || settings is null ? null : RetrospectiveRun.Bind(model, settings, context.Analysis);
    }
}
