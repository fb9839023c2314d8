using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>One fleet's line of a matrix of keys, as a group list.</summary>
/// <param name="Fleet">The position of the fleet, with 0 for the catch.</param>
/// <param name="Place">The line.</param>
/// <param name="Texts">Each group as <c>forage.toml</c> spells it.</param>
/// <param name="AgesWithoutKey">The ages that are in no group.</param>
internal sealed record FleetGroups(int Fleet, Place Place, List<string> Texts, int[] AgesWithoutKey)
{
    /// <summary>The groups of some ages. One whose key an earlier fleet has is "like" that fleet's first age.</summary>
    /// <param name="fleet">The position of the fleet.</param>
    /// <param name="name">Its name.</param>
    /// <param name="row">Its keys.</param>
    /// <param name="ages">The ages at which it can have the parameter.</param>
    /// <param name="firstUses">The fleet and age that first had each key. This fleet's new keys are added.</param>
    public static FleetGroups Of(int fleet, string name, KeyRow row, int[] ages, Dictionary<int, string> firstUses)
    {
        List<string> texts = [];
        foreach (int[] group in row.Groups(ages))
        {
            int key = row[group[0]]!.Value;
            bool isNew = firstUses.TryAdd(key, $"{name} {group[0]}");
            string spelt = AgeGroups.Spell(group);
            texts.Add(isNew ? spelt : $"{spelt} like {firstUses[key]}");
        }

        return new FleetGroups(fleet, row.Place, texts, [.. ages.Except(row.KeyedAges)]);
    }

    /// <summary>Whether it has these groups, and takes none from another fleet.</summary>
    public bool AreJust(int[][] groups) => Texts.SequenceEqual(groups.Select(AgeGroups.Spell));
}
