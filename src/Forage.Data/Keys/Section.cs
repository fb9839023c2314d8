using System.Text.Json.Nodes;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Data.Keys;

/// <summary>
/// Typed reading of one table of <c>forage.toml</c>. A value that is wrong gives an error and comes back as null.
/// Everything read, defaults included, is noted in <see cref="Resolved"/>.
/// </summary>
internal sealed class Section(TableNode table, KeyPath path, ProblemList problems)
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

    // TRANSITIONAL: these two are to be deleted once every problem has a code.
    public void Error(string key, string message) => Error(ProblemCode.Unclassified, key, message);

    public void Warning(string key, string message) => Warning(ProblemCode.Unclassified, key, message);

    /// <summary>The value of a key, or its default.</summary>
    public Node? Read(Key key)
    {
        Node? node = table[key] ?? (key.Default is { } fallback ? fallback with { Place = Place } : null);
        if (node is null && key.Required)
        {
            Error(key, $"is missing: {key.Help.TrimEnd('.')}");
        }

        if (node is not null && key is not (SectionKey or NamedKey))
        {
            Resolved[key.Name] = node.ToJson();
        }

        return node;
    }

    public double? Number(NumberKey key) => Read(key) is { } node ? Number(node, key, key.Bounds, key.Whole) : null;

    public int? Integer(NumberKey key) => (int?)Number(key);

    public bool? Flag(FlagKey key) => As<FlagNode>(key)?.Value;

    public string? Text(TextKey key) => As<TextNode>(key)?.Value;

    public string? Choice(ChoiceKey key)
    {
        string? text = As<TextNode>(key)?.Value;
        string? choice = key.Choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (text is not null && choice is null)
        {
            Error(key, $"cannot be {Names.Quote(text)}; it takes {key.Takes}");
        }

        return choice;
    }

    /// <summary>A choice whose names are those of an enumeration's members.</summary>
    public T Choice<T>(ChoiceKey key)
        where T : struct, Enum =>
        Choice(key) is { } choice ? Enum.Parse<T>(Names.Fold(choice), ignoreCase: true) : default;

    /// <summary>The factor that turns the unit written here into Forage's own.</summary>
    public double? Unit(UnitKey key, ChoiceKey? under = null)
    {
        string? unit = As<TextNode>(under ?? key.Key)?.Value;
        double? factor = unit is null ? null : key.Factor(unit);
        if (unit is not null && factor is null)
        {
            Error(under ?? key.Key, $"cannot be {Names.Quote(unit)}; it takes {key.Key.Takes}");
        }

        return factor;
    }

    /// <summary>A list of numbers. One number alone is a list of one, or a span that ends where it starts.</summary>
    public double[]? Numbers(NumberListKey key)
    {
        if (Read(key) is not { } node)
        {
            return null;
        }

        IReadOnlyList<Node> items = (node as ListNode)?.Items ?? (key.IsSpan ? [node, node] : [node]);
        double[] numbers = [.. items.Select(item => Number(item, key, key.Bounds, key.Whole) ?? double.NaN)];
        if (Array.Exists(numbers, double.IsNaN))
        {
            return null;
        }

        if (numbers.Length == 0 || (key.IsSpan && (numbers.Length != 2 || numbers[1] < numbers[0])))
        {
            Error(key, key.IsSpan ? "must be [first, last], with the last not below the first" : "is an empty list");
            return null;
        }

        return numbers;
    }

    public InclusiveRange? Range(NumberListKey key) =>
        Numbers(key) is [var first, var last] ? new((int)first, (int)last) : null;

    /// <summary>A list of texts; one text alone is a list of one.</summary>
    public IReadOnlyList<TextNode>? Texts(TextListKey key) =>
        Read(key) is { } node
            ? [.. ((node as ListNode)?.Items ?? [node]).Select(item => As<TextNode>(item, key)).OfType<TextNode>()]
            : null;

    /// <summary>A list of names, each of which must be a known one.</summary>
    public string[]? KnownNames(TextListKey key, string[] known)
    {
        IReadOnlyList<TextNode>? names = Texts(key);
        foreach (TextNode name in (names ?? []).Where(name => !known.Contains(name.Value)))
        {
            problems.Error(
                name.Place,
                $"{PathOf(key)}: unknown name {Names.Quote(name.Value)}{Names.Suggest(name.Value, known)}"
            );
        }

        return names?.Select(name => name.Value).ToArray();
    }

    /// <summary>
    /// A table inside this one, or a quantity in its full form; null if it is missing or is no table.
    /// </summary>
    public Section? Child(SectionKey key) =>
        Read(key) is { } node && (key is QuantityKey ? TableNode.Longhand(node) : As<TableNode>(node, key)) is { } inner
            ? Open(key, inner)
            : null;

    /// <summary>As <see cref="Child"/>, with an empty table for a missing one, so that defaults apply.</summary>
    public Section ChildOrEmpty(SectionKey key) => Child(key) ?? Open(key, new(Place, []));

    /// <summary>The tables under names that the user chose.</summary>
    public IReadOnlyList<(string Name, Section Section)> Named(NamedKey key)
    {
        if (As<TableNode>(key) is not { } names)
        {
            return [];
        }

        Section group = Open(key, names);
        return
        [
            .. names
                .Keys.Select(name => (Name: name, Section: group.Child(key.Item! with { Name = name })))
                .Where(item => item.Section is not null)
                .Select(item => (item.Name, item.Section!)),
        ];
    }

    /// <summary>Warns of each of some keys that is set although nothing read it.</summary>
    public void WarnOfUnread(IEnumerable<Key> keys, string reason)
    {
        foreach (Key key in keys.Where(key => Has(key) && !Resolved.ContainsKey(key)))
        {
            Warning(ProblemCode.UnusedKey, key, $"is not used {reason}");
        }
    }

    /// <summary>One number written under a key, alone or in a list.</summary>
    public double? Number(Node node, string key, Bounds bounds, bool whole = false)
    {
        string? expected =
            node is not NumberNode { Value: var value }
                ? "a number" + (node is TextNode text && text.Value.Any(char.IsAsciiDigit) ? ", written like 0.25" : "")
            : !bounds.Contains(value) ? bounds.Expected(value)
            : whole && !double.IsInteger(value) ? "a whole number"
            : null;
        if (expected is not null)
        {
            problems.Error(node.Place, $"{PathOf(key)} must be {expected}, not {node.Describe()}");
        }

        return expected is null ? ((NumberNode)node).Value : null;
    }

    private Section Open(string key, TableNode inner)
    {
        if (Resolved[key] is not JsonObject resolved)
        {
            Resolved[key] = resolved = [];
        }

        return new(inner, PathOf(key), problems) { Resolved = resolved };
    }

    private T? As<T>(Key key)
        where T : Node => Read(key) is { } node ? As<T>(node, key) : null;

    private T? As<T>(Node node, Key key)
        where T : Node
    {
        if (node is not T)
        {
            problems.Error(node.Place, $"{PathOf(key)} takes {key.Takes}, not {node.Describe()}");
        }

        return node as T;
    }
}
