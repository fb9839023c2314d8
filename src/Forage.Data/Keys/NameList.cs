namespace Forage.Data.Keys;

/// <summary>The names from which a key's value, or the names in its table, are picked.</summary>
/// <param name="Id">What the workbench knows the list by, where an analysis narrows it.</param>
/// <param name="Tables">The keys of the tables that hold the names. With none, the user makes the names up.</param>
internal sealed record NameList(string Id, params string[] Tables)
{
    /// <summary>Whether those tables are in the nearest table around the key, and not at the top.</summary>
    public bool IsNearby { get; init; }

    /// <summary>Whether the names are those of species, and so change when one is renamed.</summary>
    public bool IsOfSpecies { get; init; }

    /// <summary>Fixed words that may be picked too.</summary>
    public IReadOnlyList<(string Word, string Label)> Words { get; init; } = [];
}
