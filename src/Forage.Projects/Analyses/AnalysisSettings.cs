using Forage.Projects.Settings;

namespace Forage.Projects.Analyses;

/// <summary>The project as one analysis sees it.</summary>
/// <param name="Root">
/// The project after the <c>set</c> of each ancestor, then the analysis's own, then the command line's.
/// </param>
/// <param name="Own">The analysis's keys, with those it inherits.</param>
/// <param name="Changes">The overrides that were applied, in order.</param>
/// <param name="BaseModel">The nearest model in its lineage that builds on no other.</param>
internal sealed record AnalysisSettings(
    TableNode Root,
    TableNode Own,
    IReadOnlyList<Override> Changes,
    string? BaseModel
)
{
    private static readonly string[] BiomassModels = ["relative-f", "production", "external-production"];

    /// <summary>Whether it rests on a biomass model, and so needs no stock with ages.</summary>
    public bool IsOfBiomass => BiomassModels.Contains(BaseModel);

    /// <summary>Null, with errors, if <c>extends</c> leads nowhere or in a circle.</summary>
    public static AnalysisSettings? Resolve(Project project, string name, Problems problems)
    {
        if (Lineage(project, name, problems) is not { } lineage)
        {
            return null;
        }

        var own = new TableNode(lineage[^1].Table.Place, []);
        List<Override> changes = [];
        foreach ((string ancestor, TableNode table) in lineage)
        {
            Inheritance.WarnOfLosses(own, new(table, $"analyses.{ancestor}", problems));
            own = table
                .Entries.Where(entry =>
                    entry.Key != AnalysisKeys.Set && (entry.Key != AnalysisKeys.Description || ancestor == name)
                )
                .Aggregate(own, (merged, entry) =>
                    merged.With(entry.Key, Inheritance.Of(entry.Key, merged[entry.Key], entry.Value))
                );
            if (table[AnalysisKeys.Set] is TableNode set)
            {
                changes.AddRange(Override.In(set, problems));
            }
            else if (table[AnalysisKeys.Set] is { } other)
            {
                problems.Error(
                    other.Place,
                    $"analyses.{ancestor}.set must be a table such as {{ \"species.cod.m1\" = 0.3 }}, not {other.Describe()}"
                );
            }
        }

        foreach (Override change in changes.Where(change => change.Path[0] is "analyses" or "default" or "format"))
        {
            problems.Error(
                change.Value.Place,
                $"an analysis cannot set {Names.Quote(change.Key)}; write its own keys beside set"
            );
        }

        changes.AddRange(project.Overrides);
        TableNode root = Override.Apply(project.Root, changes);
        UnknownKeys.Report(root, ProjectKeys.Root, "", problems);
        IEnumerable<string?> models = lineage.Select(ancestor =>
            (ancestor.Table[AnalysisKeys.Model] as TextNode)?.Value.ToLowerInvariant()
        );
        return new(
            root,
            own,
            changes,
            models.LastOrDefault(model => model is "vpa" or "msvpa" or "statistical" || BiomassModels.Contains(model))
        );
    }

    /// <summary>The analysis and those it extends, the eldest first.</summary>
    private static List<(string Name, TableNode Table)>? Lineage(Project project, string name, Problems problems)
    {
        List<(string Name, TableNode Table)> lineage = [];
        for (string? next = name; next is not null; )
        {
            if ((project.Root[AnalysisKeys.Analyses] as TableNode)?[next] is not TableNode table)
            {
                return null;
            }

            lineage.Insert(0, (next, table));
            var section = new Section(table, $"analyses.{next}", problems);
            next = section.Text(AnalysisKeys.Extends);
            if (lineage.Exists(known => known.Name == next))
            {
                section.Error(
                    AnalysisKeys.Extends,
                    $"goes round in a circle: {string.Join(" extends ", lineage.Select(known => known.Name).Reverse().Append(next))}"
                );
                return null;
            }

            if (next is not null && !project.Knows(next, section.PlaceOf(AnalysisKeys.Extends), problems))
            {
                return null;
            }
        }

        return lineage;
    }
}
