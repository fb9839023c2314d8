namespace Forage.Data.Keys;

/// <summary>
/// A table whose keys are names that the user chooses; each value is an <paramref name="Item"/>, or anything if that is
/// null.
/// </summary>
internal sealed record NamedKey(string Name, SectionKey? Item, string Help) : Key(Name, Help)
{
    public override string Takes => "a table of names";

    /// <summary>
    /// Whether an analysis's own table replaces the one that it inherits, rather than adding names to it.
    /// </summary>
    public bool ReplacesInherited { get; init; }

    /// <summary>The same key, with more keys allowed under each name.</summary>
    public NamedKey Extended(IEnumerable<Key> more)
    {
        SectionKey extended = Item! with { Children = [.. Item.Children, .. more] };
        return this with { Item = extended };
    }
}
