using Forage.Models;
using Forage.Projects.Settings;

namespace Forage.Projects.Analyses;

/// <summary>What an analysis keeps of the one that it extends.</summary>
internal static class Inheritance
{
    private static readonly NamedKey[] Scenarios =
    [
        ForecastKeys.Fishing,
        ForecastKeys.Recruits,
        ForecastKeys.Predators,
        ForecastKeys.OtherPrey,
    ];

    /// <summary>
    /// A table of names, such as each stock's fishing, keeps the inherited names that it does not give again.
    /// </summary>
    public static Node Of(string key, Node? inherited, Node own) =>
        inherited is TableNode before
        && own is TableNode after
        && key != ForecastKeys.Grid
        && AnalysisKeys.Analysis.Children.Any(child => child is NamedKey && child.Name == key)
            ? after.Entries.Aggregate(before with { Place = after.Place }, (merged, entry) =>
                merged.With(entry.Key, entry.Value)
            )
            : own;

    /// <summary>
    /// Warns where an analysis seems to add to what it inherits, but drops some of it. An empty list or table drops it
    /// on purpose.
    /// </summary>
    public static void WarnOfLosses(TableNode inherited, Section own)
    {
        if (
            Texts(own[AnalysisKeys.Exclude]) is [_, ..] excluded
            && Texts(inherited[AnalysisKeys.Exclude]).Except(excluded).ToArray() is [_, ..] back
        )
        {
            own.Warning(
                AnalysisKeys.Exclude,
                $"replaces the list that it inherits, which brings back {Prose.Some(back)}"
            );
        }

        if (
            Model(inherited) is "forecast" or "grid"
            && Model(own.Table) is "sensitivity" or "bootstrap" or "retrospective" or "per-recruit"
        )
        {
            own.Warning(
                AnalysisKeys.Extends,
                $"names a projection, but the model \"{Model(own.Table)}\" works on the historical run alone"
            );
        }

        foreach (NamedKey key in Scenarios)
        {
            foreach ((string name, Node node) in (own[key] as TableNode)?.Entries ?? [])
            {
                if (
                    node is TableNode { Entries: [_, ..] } after
                    && (inherited[key] as TableNode)?[name] is TableNode before
                    && Lost(before, after) is [_, ..] lost
                )
                {
                    own.Problems.Warning(
                        after.Place,
                        $"{own.PathOf(key)}.{name} replaces the table that it inherits, and so drops {Prose.Some(lost)}"
                    );
                }
            }
        }
    }

    /// <summary>One kind of removal in place of another that covered every year is no loss.</summary>
    private static string[] Lost(TableNode before, TableNode after)
    {
        static bool IsRemoval(string key) => Array.Exists(ForecastKeys.Removals, kind => kind.Name == key);
        return
        [
            .. before
                .Keys.Except(after.Keys)
                .Where(key =>
                    !(
                        IsRemoval(key)
                        && after.Keys.Any(IsRemoval)
                        && (before[key] as TableNode)?[ForecastKeys.During] is null
                    )
                ),
        ];
    }

    private static string? Model(TableNode analysis) =>
        (analysis[AnalysisKeys.Model] as TextNode)?.Value.ToLowerInvariant();

    private static string[] Texts(Node? node) =>
        [.. ((node as ListNode)?.Items ?? (node is null ? [] : [node])).OfType<TextNode>().Select(text => text.Value)];
}
