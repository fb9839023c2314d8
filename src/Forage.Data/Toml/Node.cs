using System.Text.Json.Nodes;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Toml;

/// <summary>An immutable TOML value that knows where it was written.</summary>
internal abstract record Node(Place Place)
{
    /// <summary>The value as a message names it.</summary>
    public abstract string Describe();

    public abstract JsonNode? ToJson();
}

internal sealed record NumberNode(Place Place, double Value) : Node(Place)
{
    public override string Describe() => Prose.Number(Value, 15);

    public override JsonNode? ToJson() => double.IsFinite(Value) ? JsonValue.Create(Value) : null;
}

internal sealed record TextNode(Place Place, string Value) : Node(Place)
{
    public override string Describe() => $"the text {Names.Quote(Value)}";

    public override JsonNode ToJson() => JsonValue.Create(Value);
}

internal sealed record FlagNode(Place Place, bool Value) : Node(Place)
{
    public override string Describe() => Value ? "true" : "false";

    public override JsonNode ToJson() => JsonValue.Create(Value);
}

internal sealed record ListNode(Place Place, IReadOnlyList<Node> Items) : Node(Place)
{
    public override string Describe() => $"a list of {Prose.Count(Items.Count, "value")}";

    public override JsonNode ToJson() => new JsonArray([.. Items.Select(item => item.ToJson())]);
}

/// <summary>Keys and values in the order written. An inline table was written whole, in braces.</summary>
internal sealed record TableNode(Place Place, IReadOnlyList<(string Key, Node Value)> Entries, bool IsInline = false)
    : Node(Place)
{
    public Node? this[string key]
    {
        get
        {
            foreach ((string name, Node value) in Entries)
            {
                if (name == key)
                {
                    return value;
                }
            }

            return null;
        }
    }

    public IEnumerable<string> Keys => Entries.Select(entry => entry.Key);

    public override string Describe() => "a table of keys";

    public override JsonNode ToJson() =>
        new JsonObject(Entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.ToJson())));

    public TableNode With(string key, Node value) =>
        this with
        {
            Entries = this[key] is null
                ? [.. Entries, (key, value)]
                : [.. Entries.Select(entry => entry.Key == key ? (key, value) : entry)],
        };

    /// <summary>A copy with the value at a path replaced; tables on the way are made as needed.</summary>
    public TableNode With(ReadOnlySpan<string> path, Node value)
    {
        if (path.Length == 1)
        {
            return With(path[0], value);
        }

        TableNode inner = this[path[0]] is { } existing ? Longhand(existing) : new(value.Place, []);
        return With(path[0], inner.With(path[1..], value));
    }

    /// <summary>A copy without the value at a path.</summary>
    public TableNode Without(ReadOnlySpan<string> path)
    {
        string key = path[0];
        return this[key] is not { } inner ? this
            : path.Length == 1 ? this with { Entries = [.. Entries.Where(entry => entry.Key != key)] }
            : With(key, Longhand(inner).Without(path[1..]));
    }

    /// <summary>
    /// A quantity in its full form: text is short for <c>{ file = text }</c>, and any other value for
    /// <c>{ value = … }</c>.
    /// </summary>
    public static TableNode Longhand(Node node) =>
        node as TableNode ?? new(node.Place, [(node is TextNode ? "file" : "value", node)], IsInline: true);
}
