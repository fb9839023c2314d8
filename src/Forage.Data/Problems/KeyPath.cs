namespace Forage.Data.Problems;

/// <summary>
/// The names that lead from the top of <c>forage.toml</c> to one key, such as species, cod, m1. They are kept apart
/// because a user's name may itself hold a dot.
/// </summary>
internal readonly struct KeyPath(params string[] names) : IEquatable<KeyPath>
{
    private readonly string[]? names = names;

    /// <summary>The project as a whole, and the path of a problem that concerns no one key.</summary>
    public static KeyPath Top => default;

    public IReadOnlyList<string> Names => names ?? [];

    public bool IsTop => Names.Count == 0;

    public static bool operator ==(KeyPath left, KeyPath right) => left.Equals(right);

    public static bool operator !=(KeyPath left, KeyPath right) => !left.Equals(right);

    /// <summary>The path of a key inside this one.</summary>
    public KeyPath Child(string name) => new([.. Names, name]);

    public bool Equals(KeyPath other) => Names.SequenceEqual(other.Names);

    public override bool Equals(object? obj) => obj is KeyPath other && Equals(other);

    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>The dotted key, as messages show it.</summary>
    public override string ToString() => string.Join('.', Names);
}
