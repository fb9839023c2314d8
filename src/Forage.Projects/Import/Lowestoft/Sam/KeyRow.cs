using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>One line of a matrix of SAM's keys. Ages with the same number share a state or a parameter.</summary>
/// <param name="Place">The line.</param>
/// <param name="Ages">The ages of its columns.</param>
/// <param name="Keys">One for each age; null for -1 or NA, which mean none.</param>
internal sealed record KeyRow(Place Place, InclusiveRange Ages, int?[] Keys)
{
    public int? this[int age] => Keys[age - Ages.First];

    /// <summary>The ages that have a key.</summary>
    public int[] KeyedAges => [.. Ages.Where(age => this[age] is not null)];

    /// <summary>Those of some ages that have a key, in groups that share one, from the youngest.</summary>
    public int[][] Groups(IEnumerable<int> ages) =>
        [.. ages.Where(age => this[age] is not null).GroupBy(age => this[age]).Select(group => group.ToArray())];
}
