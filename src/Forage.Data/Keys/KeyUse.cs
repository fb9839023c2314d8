using System.Text.Json.Nodes;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Data.Keys;

/// <summary>
/// Which written values have an effect on one run: those that were read, less those that a binder then set aside. A
/// value is known by its identity and not by its key, since two analyses may see different values under one key.
/// </summary>
internal sealed class KeyUse
{
    private readonly HashSet<Node> read = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Node, Disuse> setAside = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Node> usedByOtherRuns = new(ReferenceEqualityComparer.Instance);
    private readonly List<(KeyPath Key, Func<int[]?> Labels)> typed = [];

    /// <summary>What a binder worked out for keys that are not written, and that no record of a run holds.</summary>
    public Dictionary<KeyPath, JsonNode> Defaults { get; } = [];

    /// <summary>The values at the ends of a tree of keys. A table without keys is one too.</summary>
    public static IEnumerable<Node> ValuesIn(Node? node) =>
        node switch
        {
            null => [],
            TableNode { Entries.Count: > 0 } table => table.Entries.SelectMany(entry => ValuesIn(entry.Value)),
            _ => [node],
        };

    /// <summary>
    /// Notes numbers that are typed in place of a table, and how to ask later by which labels they were read.
    /// </summary>
    public void NoteTyped(KeyPath key, Func<int[]?> labels) => typed.Add((key, labels));

    /// <summary>
    /// The ages, years, seasons or classes of a typed list; null if no binder has come as far as that.
    /// </summary>
    public int[]? LabelsOf(KeyPath key) =>
        typed.Where(list => list.Key == key).Select(list => list.Labels()).FirstOrDefault(labels => labels is not null);

    public void NoteRead(Node value) => read.Add(value);

    /// <summary>Notes that all values under a key have no effect, read or not. The first reason given holds.</summary>
    public void SetAside(Node? node, Disuse why)
    {
        foreach (Node value in ValuesIn(node))
        {
            setAside.TryAdd(value, why);
        }
    }

    /// <summary>Adds what is used by another run whose results are part of this one's.</summary>
    public void Include(KeyUse other)
    {
        usedByOtherRuns.UnionWith(other.read.Where(other.HasEffect));
        usedByOtherRuns.UnionWith(other.usedByOtherRuns);
    }

    public bool HasEffect(Node value) =>
        usedByOtherRuns.Contains(value) || (read.Contains(value) && !setAside.ContainsKey(value));

    /// <summary>Null for a value that was not set aside.</summary>
    public Disuse? WhySetAside(Node value) => setAside.GetValueOrDefault(value);
}

/// <summary>Why a written value has no effect.</summary>
/// <param name="Reason">The words that follow "is not used": "without combine_surveys".</param>
/// <param name="IsSpare">
/// Whether the user keeps it knowingly, as one of several to choose from, so that no analysis need use it.
/// </param>
internal sealed record Disuse(string Reason, bool IsSpare)
{
    /// <summary>The name of a key by which another analysis may put the value to use; null if none is known.</summary>
    public string? Switch { get; init; }
}
