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
    public override string Describe() => Prose.Number(Value, digits: 15);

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

    public override JsonNode ToJson()
    {
        JsonNode?[] items = [.. Items.Select(item => item.ToJson())];
        return new JsonArray(items);
    }
}
