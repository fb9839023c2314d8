using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Groups of ages that share a state or a parameter, and how <c>forage.toml</c> spells them.</summary>
internal static class AgeGroups
{
    /// <summary>Each age alone, but for the last two.</summary>
    public static int[][] LastTwoShared(int[] ages)
    {
        int lastStart = Math.Max(0, ages.Length - 2);
        IEnumerable<int[]> singles = ages[..lastStart].Select(age => new[] { age });
        return [.. singles, ages[lastStart..]];
    }

    /// <summary>Whether two lists have the same groups in the same order.</summary>
    public static bool AreSame(int[][] first, int[][] second) =>
        first.Length == second.Length && first.Zip(second).All(pair => pair.First.SequenceEqual(pair.Second));

    /// <summary>Ages or years as "1-3, 5".</summary>
    public static string Spell(IEnumerable<int> values) => string.Join(", ", Prose.RunsOf(values));

    /// <summary>A group list, as TOML.</summary>
    public static string ToLiteral(IEnumerable<int[]> groups) => Literal.Texts(groups.Select(Spell));
}
