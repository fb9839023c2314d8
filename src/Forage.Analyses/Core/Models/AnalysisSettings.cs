using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>The project as one analysis sees it.</summary>
/// <param name="Path">Where the analysis stands in the project.</param>
/// <param name="Root">
/// The project after the <c>set</c> of each ancestor, then the analysis's own, then the command line's.
/// </param>
/// <param name="Keys">The analysis's keys, with those it inherits.</param>
/// <param name="Changes">The overrides that were applied, in order.</param>
/// <param name="BaseModel">The nearest historical model in its lineage; null if there is none.</param>
internal sealed record AnalysisSettings(
    KeyPath Path,
    TableNode Root,
    TableNode Keys,
    IReadOnlyList<Override> Changes,
    HistoricalModel? BaseModel
)
{
    /// <summary>
    /// The projection in its lineage that the analysis is or builds on; null if it works on the historical run alone.
    /// </summary>
    public DerivedModel? Projection { get; init; }

    /// <summary>Null, with errors, if <c>extends</c> leads nowhere or in a circle.</summary>
    public static AnalysisSettings? Resolve(ProjectSettings project, string name, ProblemList problems)
    {
        List<Section>? lineage = Lineage(project, name, problems);
        if (lineage is null)
        {
            return null;
        }

        Section analysis = lineage[^1];
        var keys = new TableNode(analysis.Place, []);
        List<Override> changes = [];
        DerivedModel? projection = null;
        foreach (Section ancestor in lineage)
        {
            Inheritance.WarnOfLosses(project.Catalogue, keys, ancestor);
            projection = Inheritance.ProjectionOf(project.Catalogue, projection, ancestor);
            keys = Inheritance.Merge(project.Catalogue, keys, ancestor.Table, keepsDescription: ancestor == analysis);
            changes.AddRange(ChangesOf(ancestor));
        }

        RefuseChangesOutsideData(changes, analysis);
        changes.AddRange(project.Overrides);
        TableNode root = Override.Apply(project.Root, changes);
        UnknownKeys.Report(root, project.Catalogue.Keys, problems);
        IEnumerable<Model?> models = lineage.Select(ancestor => project.Catalogue.ModelOf(ancestor.Table));
        return new AnalysisSettings(
            analysis.Path,
            root,
            keys,
            changes,
            models.OfType<HistoricalModel>().LastOrDefault()
        )
        {
            Projection = projection,
        };
    }

    /// <summary>Whether a key at the top of the project holds data, which an analysis may change.</summary>
    public static bool IsData(string topKey) =>
        topKey != AnalysisKeys.Analyses.Name && topKey != ProjectKeys.Default.Name && topKey != ProjectKeys.Format.Name;

    /// <summary>The analysis and those it extends, the eldest first.</summary>
    private static List<Section>? Lineage(ProjectSettings project, string name, ProblemList problems)
    {
        List<Section> lineage = [];
        List<string> visited = [];
        while (project.WrittenKeysOf(name) is { } table)
        {
            var analysis = new Section(table, new KeyPath(AnalysisKeys.Analyses, name), problems);
            lineage.Insert(0, analysis);
            visited.Add(name);
            string? parent = analysis.Text(AnalysisKeys.Extends);
            if (parent is null)
            {
                return lineage;
            }

            if (visited.Contains(parent))
            {
                string circle = string.Join(" extends ", visited.Append(parent));
                analysis.Error(ProblemCode.Conflict, AnalysisKeys.Extends, $"goes round in a circle: {circle}");
                return null;
            }

            if (
                !project.Knows(
                    parent,
                    analysis.PlaceOf(AnalysisKeys.Extends),
                    problems,
                    analysis.PathOf(AnalysisKeys.Extends)
                )
            )
            {
                return null;
            }

            name = parent;
        }

        return null;
    }

    /// <summary>The overrides in an analysis's <c>set</c>.</summary>
    private static IEnumerable<Override> ChangesOf(Section analysis)
    {
        Node? set = analysis[AnalysisKeys.Set];
        if (set is TableNode table)
        {
            return Override.In(table, analysis.Problems, analysis.PathOf(AnalysisKeys.Set));
        }

        if (set is not null)
        {
            analysis.Error(
                ProblemCode.InvalidValue,
                AnalysisKeys.Set,
                $"must be a table such as {{ \"species.cod.m1\" = 0.3 }}, not {set.Describe()}"
            );
        }

        return [];
    }

    private static void RefuseChangesOutsideData(List<Override> changes, Section analysis)
    {
        foreach (Override change in changes.Where(change => !IsData(change.Path[0])))
        {
            analysis.Problems.Error(
                ProblemCode.InvalidValue,
                change.Value.Place,
                $"an analysis cannot set {Names.Quote(change.Key)}; write its own keys beside set",
                analysis.PathOf(AnalysisKeys.Set)
            );
        }
    }
}
