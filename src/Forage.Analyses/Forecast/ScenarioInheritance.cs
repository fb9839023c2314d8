using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Forecast;

/// <summary>
/// Finds what a scenario drops when it gives a name's table again, which replaces the inherited one whole.
/// </summary>
internal static class ScenarioInheritance
{
    public static void WarnOfLosses(TableNode inherited, Section analysis)
    {
        // A projection's tables of names: those of every scenario, and the other prey of an MSVPA.
        string[] keys =
        [
            FishingKeys.Fishing,
            ForecastKeys.Recruits,
            FutureBiologyKeys.Biology,
            PredatorScenarioKeys.Predators,
            SystemKeys.OtherPrey,
        ];
        foreach (string key in keys)
        {
            if (inherited[key] is TableNode before && analysis[key] is TableNode after)
            {
                WarnOfLosses(before, after, analysis.PathOf(key), analysis.Problems);
            }
        }
    }

    private static void WarnOfLosses(TableNode inherited, TableNode written, KeyPath path, ProblemList problems)
    {
        foreach ((string name, Node node) in written.Entries)
        {
            // An empty table drops everything on purpose.
            if (inherited[name] is not TableNode before || node is not TableNode { Entries.Count: > 0 } after)
            {
                continue;
            }

            string[] lost = [.. before.Keys.Except(after.Keys).Where(key => !IsReplacedRemoval(key, before, after))];
            if (lost.Length > 0)
            {
                KeyPath table = path.Child(name);
                problems.Warning(
                    ProblemCode.Conflict,
                    after.Place,
                    $"{table} replaces the table that it inherits, and so drops {Prose.Some(lost)}",
                    table
                );
            }
        }
    }

    /// <summary>One kind of removal in place of another that covered every year is no loss.</summary>
    private static bool IsReplacedRemoval(string key, TableNode before, TableNode after)
    {
        bool coveredEveryYear = (before[key] as TableNode)?[ScenarioKeys.During] is null;
        return IsRemoval(key) && coveredEveryYear && after.Keys.Any(IsRemoval);
    }

    private static bool IsRemoval(string key) => FishingKeys.Removals.Any(removal => removal.Name == key);
}
