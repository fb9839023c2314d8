namespace Forage.Data.Keys;

/// <summary>A table with fixed keys.</summary>
internal record SectionKey(string Name, IReadOnlyList<Key> Children, string Help) : Key(Name, Help)
{
    public override string Takes => "a table of keys";

    /// <summary>Whether its defaults apply even if it is not written. Any other table adds something.</summary>
    public bool IsAlwaysInForce { get; init; }

    /// <summary>The key whose choice decides which of the others are used.</summary>
    public ChoiceKey? Chooser { get; init; }

    /// <summary>
    /// The keys that only some choices use. A choice such as "forecast+msvpa" is an analysis of one model built on
    /// another.
    /// </summary>
    public (string Choice, Key[] Keys)[] Uses { get; init; } = [];

    /// <summary>The key of this name in the table; null if there is none.</summary>
    public Key? FindChild(string name) => Children.FirstOrDefault(child => child.Name == name);

    /// <summary>The declaration of each name in a dotted key, as far as Forage has such keys.</summary>
    public IEnumerable<Key> KeysAlong(IEnumerable<string> path)
    {
        Key? key = this;
        foreach (string name in path)
        {
            key = key switch
            {
                NamedKey named => named.Item,
                SectionKey section => section.FindChild(name),
                _ => null,
            };
            if (key is null)
            {
                yield break;
            }

            yield return key;
        }
    }
}
