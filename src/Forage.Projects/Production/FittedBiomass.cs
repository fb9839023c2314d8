using Forage.Projects.Analyses;
using Forage.Projects.Binding;
using Forage.Projects.Results;
using Forage.Projects.Settings;
using Forage.Projects.Tables;

namespace Forage.Projects.Production;

/// <summary>
/// The biomass that an analysis of a biomass model gives, as the input of another. It is fitted afresh, so it is never
/// out of date.
/// </summary>
internal static class FittedBiomass
{
    /// <summary>
    /// Tonnes by year; null, with errors, if the analysis that <paramref name="source"/> names gives none.
    /// </summary>
    /// <param name="project">The project as it is written.</param>
    /// <param name="root">The project as the outer analysis sees it.</param>
    /// <param name="tables">The outer analysis's files.</param>
    /// <param name="source">The quantity.</param>
    public static Dictionary<Position, Datum>? Of(Project project, TableNode root, TableFiles tables, Section source)
    {
        Place place = source.PlaceOf(SourceKeys.Analysis);
        if (
            source.Text(SourceKeys.Analysis) is not { } name
            || !project.Knows(name, place, source.Problems)
            || AnalysisSettings.Resolve(project, name, source.Problems) is not { } settings
        )
        {
            return null;
        }

        if (!settings.IsOfBiomass)
        {
            source.Error(
                SourceKeys.Analysis,
                $"must name an analysis of a biomass model, and {Names.Quote(name)} is not one"
            );
            return null;
        }

        if (project.Root[ProjectKeys.Years] is { } years && years == settings.Root[ProjectKeys.Years])
        {
            source.Warning(
                SourceKeys.Analysis,
                $"is fitted to the project's years alone; to fit {name} to all its data, move years into the set of the analyses that need it"
            );
        }

        // The outer analysis's changes to the biomass stocks hold, but its period does not.
        TableNode seen = root[ProductionKeys.Stocks] is { } stocks
            ? Override.Apply(settings.Root.With(ProductionKeys.Stocks, stocks), settings.Changes)
            : settings.Root;
        TableNode own = settings
            .Own.With(ProductionKeys.Jackknife, Key.Of(false))
            .With(ProductionKeys.Candidates, Key.Of(false));
        var problems = new Problems();
        var context = AnalysisContext.Of(
            project,
            settings with
            {
                Root = seen,
                Own = own,
            },
            $"analyses.{name}",
            problems,
            tables
        );
        Outcome? outcome =
            ProductionAnalysis.Bind(context, settings.BaseModel) is { } run && !problems.HasErrors
                ? run(new(null, CancellationToken.None))
                : null;
        source.Problems.AddRange([
            .. problems.All,
            .. (outcome?.Warnings ?? []).Select(warning => new Problem(
                false,
                place,
                $"in the analysis {name}, {warning}"
            )),
        ]);
        source.Resolved["fitted"] = new System.Text.Json.Nodes.JsonArray(
            context.Project.Resolved,
            context.Own.Resolved
        );
        if (outcome is { Convergence.Converged: false })
        {
            source.Error(SourceKeys.Analysis, $"gives no biomass. {outcome.Convergence.Message}");
        }

        return outcome is { Convergence.Converged: true }
            ? outcome
                .Tables.First(table => table.Name == "summary")
                .Read()
                .ToDictionary(
                    row => new Position((int)row["year"]),
                    (ResultRow row) => new Datum(row["biomass"], place)
                )
            : null;
    }
}
