using Forage.Projects.Settings;

namespace Forage.Projects.Analyses;

/// <summary>An analysis's name becomes a folder, so it must be one that every system allows and tells apart.</summary>
internal static class AnalysisNaming
{
    public static void Check(IEnumerable<(string Name, Section Section)> analyses)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, Section section) in analyses)
        {
            bool reserved =
                name.Split('.')[0].ToUpperInvariant()
                is "CON"
                    or "PRN"
                    or "AUX"
                    or "NUL"
                    or ['C', 'O', 'M', >= '0' and <= '9']
                    or ['L', 'P', 'T', >= '0' and <= '9'];
            if (
                name is not [not ('.' or ' '), ..]
                || name is [.., '.' or ' ']
                || name.Length > 100
                || reserved
                || name.Any(c => char.IsControl(c) || "<>:\"/\\|?*".Contains(c, StringComparison.Ordinal))
            )
            {
                section.Problems.Error(
                    section.Place,
                    $"{Names.Quote(name)} cannot name an analysis, because it cannot name a folder; use letters, digits and dashes"
                );
            }
            else if (name.Equals(Variants.ShardFolder.Name, StringComparison.OrdinalIgnoreCase))
            {
                section.Problems.Error(
                    section.Place,
                    $"{Names.Quote(name)} cannot name an analysis, because the folder of that name holds shards"
                );
            }
            else if (!seen.Add(name))
            {
                section.Problems.Error(
                    section.Place,
                    $"analysis {Names.Quote(name)} differs from another only in letter case, and their results would share a folder"
                );
            }
        }
    }
}
