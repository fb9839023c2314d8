using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Tables;

namespace Forage.Projects.Editing;

/// <summary>Reads the input of an analysis to see what is read, whether or not it could run.</summary>
internal static class TrialBinding
{
    /// <summary>The analysis with all that was read, and its problems. Null if its lineage is broken.</summary>
    public static AnalysisContext? Of(ProjectSettings project, string analysis, TableFiles tables)
    {
        var problems = new ProblemList();
        if (AnalysisSettings.Resolve(project, analysis, problems) is not { } settings)
        {
            return null;
        }

        var context = new AnalysisContext(project, settings, tables, problems);
        if (context.Project.Range(ProjectKeys.Years)?.Count > Limits.Years)
        {
            return null;
        }

        Model model = project.Catalogue.ModelOf(settings.Keys) ?? context.HistoricalModel;
        if (model is DerivedModel derived)
        {
            context.HistoricalModel.BindExtension(derived, context);
        }
        else
        {
            model.Bind(context);
        }

        return context;
    }
}
