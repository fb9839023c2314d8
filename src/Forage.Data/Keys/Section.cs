using System.Text.Json.Nodes;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Data.Keys;

/// <summary>
/// Typed reading of one table of <c>forage.toml</c>. A value that is wrong gives an error and comes back as null.
/// Everything read, defaults included, is noted in <see cref="Resolved"/>.
/// </summary>
internal sealed partial class Section(TableNode table, KeyPath path, ProblemList problems)
{
    public ProblemList Problems => problems;

    public TableNode Table => table;

    public Place Place => table.Place;

    /// <summary>The dotted key of the table.</summary>
    public KeyPath Path => path;

    /// <summary>The settings as they were used.</summary>
    public JsonObject Resolved { get; private init; } = [];

    public Node? this[string key] => table[key];

    public bool Has(string key) => table[key] is not null;

    /// <summary>Whether a key has been read, or its default has stood in for it.</summary>
    public bool WasRead(Key key) => Resolved.ContainsKey(key);

    /// <summary>Whether a flag has been read, and was on.</summary>
    public bool WasOn(FlagKey key) => WasRead(key) && Flag(key) == true;

    public Place PlaceOf(string key) => table[key]?.Place ?? table.Place;

    public KeyPath PathOf(string key) => path.Child(key);

    /// <summary>An error about one key, which the message follows: "is missing".</summary>
    public void Error(ProblemCode code, string key, string message) =>
        problems.Error(code, PlaceOf(key), $"{PathOf(key)} {message}", PathOf(key));

    /// <summary>A warning about one key, which the message follows: "is not used".</summary>
    public void Warning(ProblemCode code, string key, string message) =>
        problems.Warning(code, PlaceOf(key), $"{PathOf(key)} {message}", PathOf(key));

    /// <summary>An error about the table as a whole. The message stands alone.</summary>
    public void TableError(ProblemCode code, string message) => problems.Error(code, Place, message, path);

    /// <summary>A warning about the table as a whole. The message stands alone.</summary>
    public void TableWarning(ProblemCode code, string message) => problems.Warning(code, Place, message, path);

    /// <summary>The value of a key, or its default.</summary>
    public Node? Read(Key key)
    {
        Node? node = table[key];
        if (node is null && key.Default is not null)
        {
            node = key.Default with { Place = Place };
        }

        if (node is null)
        {
            if (key.Required)
            {
                Error(ProblemCode.MissingKey, key, $"is missing: {key.Help.TrimEnd('.')}");
            }

            return null;
        }

        // A table is noted key by key, as its own keys are read.
        if (key is not (SectionKey or NamedKey))
        {
            Resolved[key.Name] = node.ToJson();
            Use.NoteRead(node);
        }
        else if (node is TableNode { Entries.Count: 0 })
        {
            Use.NoteRead(node);
        }

        return node;
    }

    /// <summary>
    /// A table inside this one, or a quantity in its full form; null if it is missing or is no table.
    /// </summary>
    public Section? Child(SectionKey key)
    {
        if (Read(key) is not { } node)
        {
            return null;
        }

        TableNode? inner = key is QuantityKey ? TableNode.Longhand(node) : Expect<TableNode>(node, key);
        return inner is null ? null : Open(key, inner);
    }

    /// <summary>As <see cref="Child"/>, with an empty table for a missing one, so that defaults apply.</summary>
    public Section ChildOrEmpty(SectionKey key) => Child(key) ?? Open(key, new TableNode(Place, []));

    /// <summary>The tables under names that the user chose.</summary>
    public IReadOnlyList<(string Name, Section Section)> Named(NamedKey key)
    {
        if (ReadAs<TableNode>(key) is not { } names)
        {
            return [];
        }

        Section group = Open(key, names);
        List<(string Name, Section Section)> members = [];
        foreach (string name in names.Keys)
        {
            SectionKey memberKey = key.Item! with { Name = name };
            if (group.Child(memberKey) is { } member)
            {
                members.Add((name, member));
            }
        }

        return members;
    }

    /// <summary>The section of an inner table. All sections of one table note their settings in one place.</summary>
    private Section Open(string key, TableNode inner)
    {
        if (Resolved[key] is not JsonObject resolved)
        {
            resolved = [];
            Resolved[key] = resolved;
        }

        return new Section(inner, PathOf(key), problems) { Resolved = resolved, Use = Use };
    }

    /// <summary>The value of a key or its default; null if there is neither, or if it is of another kind.</summary>
    private T? ReadAs<T>(Key key)
        where T : Node
    {
        Node? node = Read(key);
        return node is null ? null : Expect<T>(node, key);
    }

    /// <summary>The value if it is of the kind that the key takes; else null, with an error.</summary>
    private T? Expect<T>(Node node, Key key)
        where T : Node
    {
        if (node is T expected)
        {
            return expected;
        }

        string message = $"{PathOf(key)} takes {key.Takes}, not {node.Describe()}";
        problems.Error(ProblemCode.InvalidValue, node.Place, message, PathOf(key));
        return null;
    }
}
