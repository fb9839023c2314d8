using Forage.Analyses.Core;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>Passes on the warnings of the peels, each only once.</summary>
internal static class PeelWarnings
{
    /// <summary>
    /// Peels tend to give the same warning with other years in it. Those that differ only in their numbers are shown as
    /// one, in the words of the first peel that has it.
    /// </summary>
    public static IEnumerable<Finding> Of(VariantResults results, Func<int, int> yearsLeftOut)
    {
        var all = results.Solved.SelectMany(results.Warnings, (k, warning) =>
            (Peel: yearsLeftOut(k), Warning: warning)
        );
        foreach (var alike in all.GroupBy(given => WithoutNumbers(given.Warning)))
        {
            (int firstPeel, Finding first) = alike.First();
            string peels = Prose.Some(alike.Select(given => $"{given.Peel}").Distinct());
            string which = alike.All(given => given.Warning == first)
                ? peels
                : $"{peels}; the numbers are those of peel {firstPeel}";
            yield return Finding.Warning(first.Subject, first.Setting, $"in some peels ({which}), {first.Message}");
        }
    }

    private static Finding WithoutNumbers(Finding warning) =>
        warning with
        {
            Message = string.Concat(warning.Message.Where(char.IsLetter)),
        };
}
