using Forage.Data.Toml;

namespace Forage.Projects.History;

/// <summary>A key whose value differs between two versions of <c>forage.toml</c>.</summary>
/// <param name="Path">The key.</param>
/// <param name="Before">Null if it was added.</param>
/// <param name="After">Null if it was removed.</param>
internal sealed record KeyChange(string[] Path, Node? Before, Node? After)
{
    /// <summary>Whether two changes are to the same key, or one is to a key inside the other's.</summary>
    public bool Overlaps(KeyChange other) =>
        Path.AsSpan().CommonPrefixLength(other.Path) == Math.Min(Path.Length, other.Path.Length);
}

/// <summary>Compares the keys of two versions of <c>forage.toml</c>. Comments and layout do not count.</summary>
internal static class KeyChanges
{
    /// <summary>A table that was added or removed is one change.</summary>
    public static List<KeyChange> Between(TableNode before, TableNode after)
    {
        List<KeyChange> changes = [];
        Compare(new KeyChange([], before, after), changes, opensTables: false);
        return changes;
    }

    /// <summary>A table that was added or removed gives a change for each key inside it.</summary>
    public static List<KeyChange> KeyByKey(TableNode before, TableNode after)
    {
        List<KeyChange> changes = [];
        Compare(new KeyChange([], before, after), changes, opensTables: true);
        return changes;
    }

    public static bool AreEqual(Node? first, Node? second)
    {
        if (first is null || second is null)
        {
            return first is null && second is null;
        }

        return TomlText.Value(first) == TomlText.Value(second);
    }

    private static void Compare(KeyChange pair, List<KeyChange> changes, bool opensTables)
    {
        var before = pair.Before as TableNode;
        var after = pair.After as TableNode;
        string[] keys = [.. (after?.Keys ?? []).Union(before?.Keys ?? [])];
        bool isInOneOnly = pair.Before is null || pair.After is null;
        bool areBothTables = before is not null && after is not null;
        if (areBothTables || (opensTables && isInOneOnly && keys.Length > 0))
        {
            foreach (string key in keys)
            {
                Compare(new KeyChange([.. pair.Path, key], before?[key], after?[key]), changes, opensTables);
            }
        }
        else if (!AreEqual(pair.Before, pair.After))
        {
            changes.Add(pair);
        }
    }
}
