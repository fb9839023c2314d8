using System.Text.Json.Nodes;
using Forage.Data.Problems;

namespace Forage.Data.Toml;

/// <summary>Keys and values in the order written. An inline table was written whole, in braces.</summary>
internal sealed record TableNode(Place Place, IReadOnlyList<(string Key, Node Value)> Entries, bool IsInline = false)
    : Node(Place)
{
    public IEnumerable<string> Keys => Entries.Select(entry => entry.Key);

    /// <summary>The value of a key; null if the table lacks it.</summary>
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

    /// <summary>
    /// A quantity in its full form: text is short for <c>{ file = text }</c>, and any other value for
    /// <c>{ value = … }</c>.
    /// </summary>
    public static TableNode Longhand(Node node)
    {
        if (node is TableNode table)
        {
            return table;
        }

        string key = node is TextNode ? "file" : "value";
        return new TableNode(node.Place, [(key, node)], IsInline: true);
    }

    public override string Describe() => "a table of keys";

    public override JsonNode ToJson()
    {
        var json = new JsonObject();
        foreach ((string key, Node value) in Entries)
        {
            json.Add(key, value.ToJson());
        }

        return json;
    }

    /// <summary>The value at the end of a path of keys; null if there is none.</summary>
    public Node? Find(IEnumerable<string> path)
    {
        Node? node = this;
        foreach (string key in path)
        {
            node = (node as TableNode)?[key];
        }

        return node;
    }

    /// <summary>A copy in which a key has this value. A key that is there keeps its position.</summary>
    public TableNode With(string key, Node value)
    {
        List<(string Key, Node Value)> entries = [.. Entries];
        int position = entries.FindIndex(entry => entry.Key == key);
        if (position < 0)
        {
            entries.Add((key, value));
        }
        else
        {
            entries[position] = (key, value);
        }

        return this with
        {
            Entries = entries,
        };
    }

    /// <summary>A copy with the value at a path replaced; tables on the way are made as needed.</summary>
    public TableNode With(ReadOnlySpan<string> path, Node value)
    {
        string key = path[0];
        if (path.Length == 1)
        {
            return With(key, value);
        }

        Node? existing = this[key];
        TableNode inner = existing is null ? new TableNode(value.Place, []) : Longhand(existing);
        return With(key, inner.With(path[1..], value));
    }

    /// <summary>A copy without the value at a path.</summary>
    public TableNode Without(ReadOnlySpan<string> path)
    {
        string key = path[0];
        if (this[key] is not { } inner)
        {
            return this;
        }

        if (path.Length == 1)
        {
            return this with { Entries = [.. Entries.Where(entry => entry.Key != key)] };
        }

        return With(key, Longhand(inner).Without(path[1..]));
    }
}
