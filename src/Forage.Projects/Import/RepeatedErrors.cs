using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import;

/// <summary>
/// Shortens a list in which one cause, such as a table of the wrong thing, gives an error in every cell.
/// </summary>
internal static class RepeatedErrors
{
    private const int MostOfOneKind = 3;

    /// <summary>
    /// All the warnings, and the first few errors of each kind in each file. The last counts the rest.
    /// </summary>
    public static List<Problem> Cap(IEnumerable<Problem> problems)
    {
        List<Problem> kept = [];
        foreach (var kind in problems.GroupBy(problem => (problem.IsError, problem.Place.File, problem.Code)))
        {
            int surplus = kind.Count() - MostOfOneKind;
            if (!kind.Key.IsError || surplus <= 0)
            {
                kept.AddRange(kind);
                continue;
            }

            kept.AddRange(kind.Take(MostOfOneKind));
            string count = Prose.Count(surplus, "more error");
            kept[^1] = kept[^1] with { Message = $"{kept[^1].Message} (and {count} of this kind in this file)" };
        }

        return kept;
    }
}
