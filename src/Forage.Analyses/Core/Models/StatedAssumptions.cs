using System.Text.Json.Nodes;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>The assumptions that a project states and that bear on one analysis.</summary>
internal static class StatedAssumptions
{
    /// <summary>
    /// Those of the project, those of the analysis, and then those of each species whose data it uses, after the name
    /// of that species. The analysis must have been bound, since that shows which data it uses.
    /// </summary>
    /// <param name="context">The analysis.</param>
    /// <param name="isIncluded">Whether the analysis includes the species of a name.</param>
    public static string[] Read(AnalysisContext context, Func<string, bool> isIncluded)
    {
        List<string> assumptions =
        [
            .. Texts(context.Project, ProjectKeys.Assumptions),
            .. Texts(context.Analysis, ProjectKeys.AssumptionsOfAnalysis),
        ];
        foreach ((string name, Section member) in MembersWithAssumptions(context))
        {
            if (isIncluded(name) && HasDataInUse(member))
            {
                assumptions.AddRange(Texts(member, ProjectKeys.AssumptionsOfMember).Select(text => $"{name}: {text}"));
            }
            else
            {
                member.NoteSpare([ProjectKeys.AssumptionsOfMember], $"by an analysis that uses no data of {name}");
            }
        }

        return [.. assumptions.Distinct()];
    }

    private static IEnumerable<string> Texts(Section section, TextListKey key) =>
        (section.Texts(key) ?? []).Select(text => text.Value);

    /// <summary>Opening a table puts it in the record of the run, so one without assumptions is left shut.</summary>
    private static IEnumerable<(string Name, Section Section)> MembersWithAssumptions(AnalysisContext context) =>
        context
            .Source.Catalogue.Keys.Children.OfType<NamedKey>()
            .Where(group => group.Item?.Children.Contains(ProjectKeys.AssumptionsOfMember) == true)
            .Where(group => AnyHasAssumptions(context.Project[group]))
            .SelectMany(context.Project.Named)
            .Where(member => member.Section.Has(ProjectKeys.AssumptionsOfMember));

    private static bool AnyHasAssumptions(Node? group) =>
        group is TableNode members
        && members.Entries.Any(entry => entry.Value is TableNode member && member[ProjectKeys.Assumptions] is not null);

    /// <summary>A quantity that has been read, such as a catch or a biomass, is a table in the record.</summary>
    private static bool HasDataInUse(Section member) =>
        member.Resolved.Any(setting => setting.Value is JsonObject { Count: > 0 });
}
