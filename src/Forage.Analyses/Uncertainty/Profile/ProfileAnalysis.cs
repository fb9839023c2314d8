using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// The catalogue's entry for <c>model = "profile"</c>. <see cref="ProfileBinder"/> reads it, and
/// <see cref="ProfileRun"/> does the work.
/// </summary>
internal sealed class ProfileAnalysis : DerivedModel
{
    public override string Name => "profile";

    public override string Title => "Likelihood profile";

    public override ModelKeys Keys { get; } = new() { Analysis = ProfileKeys.All };

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context)
    {
        static RefittableAssessment? Refittable(IAssessment? assessment) =>
            assessment is null ? null : new RefittableAssessment(assessment);

        var binder = new ProfileBinder(context, change => Refittable(context.BindVariant([change], dropped: [])));
        return binder.Bind(Refittable(context.BindAssessment()));
    }

    public override ModelRun? BindToBiomass(BiomassModel basis, AnalysisContext context)
    {
        if (basis is not IRefittableBiomassModel model)
        {
            return basis.RefuseExtension(context);
        }

        var binder = new ProfileBinder(context, change => BindChanged(model, context, change))
        {
            KeysOfModel = [.. basis.Keys.Analysis.OfType<NumberKey>()],
        };
        return binder.Bind(model.BindRefittable(context));
    }

    /// <summary>
    /// A biomass model with one key of the project, or of the analysis, changed. Only errors are reported.
    /// </summary>
    private static IRefittable? BindChanged(IRefittableBiomassModel model, AnalysisContext context, Override change)
    {
        TableNode project = context.Project.Table;
        TableNode keys = context.Analysis.Table;
        if (context.Source.Catalogue.Keys.FindChild(change.Path[0]) is null)
        {
            keys = Override.Apply(keys, [change]);
        }
        else
        {
            project = Override.Apply(project, [change]);
            UnknownKeys.Report(project, context.Source.Catalogue.Keys, context.Problems);
        }

        var settings = new AnalysisSettings(context.Analysis.Path, project, keys, Changes: [], context.BaseModel);
        var changed = new AnalysisContext(context.Source, settings, context.Tables, new ProblemList());
        IRefittable? refit = model.BindRefittable(changed);
        context.Problems.AddRange(changed.Problems.All.Where(problem => problem.IsError));
        return refit;
    }
}
