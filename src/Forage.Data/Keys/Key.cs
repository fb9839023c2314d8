using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Data.Keys;

/// <summary>
/// The one description of a key of <c>forage.toml</c>: it validates projects and writes the reference page.
/// </summary>
internal abstract record Key(string Name, string Help)
{
    public bool Required { get; init; }

    /// <summary>
    /// Whether a table with this key may lack keys that are otherwise required, as one that extends another may.
    /// </summary>
    public bool ExcusesRequiredKeys { get; init; }

    /// <summary>What the key takes, in words.</summary>
    public abstract string Takes { get; }

    /// <summary>The value that stands in for a missing key.</summary>
    public Node? Default { get; init; }

    public static implicit operator string(Key key) => key.Name;

    public static Node Of(double value) => new NumberNode(default, value);

    public static Node Of(bool value) => new FlagNode(default, value);

    public static Node Of(string value) => new TextNode(default, value);
}

internal sealed record NumberKey(string Name, Bounds Bounds, string Help) : Key(Name, Help)
{
    public bool Whole { get; init; }

    public override string Takes =>
        Bounds == Bounds.Any ? "a number" : $"{(Whole ? "a whole number" : "a number")}, {Bounds}";
}

/// <summary>A list of numbers. A span is a pair of them, [first, last].</summary>
internal sealed record NumberListKey(string Name, Bounds Bounds, string Help) : Key(Name, Help)
{
    public bool Whole { get; init; }

    public bool IsSpan { get; init; }

    public override string Takes =>
        $"{(IsSpan ? "[first, last], two" : "a list of")} {(Whole ? "whole numbers" : "numbers")}, each {Bounds}";
}

internal sealed record FlagKey(string Name, string Help) : Key(Name, Help)
{
    public override string Takes => "true or false";
}

internal sealed record TextKey(string Name, string Help) : Key(Name, Help)
{
    public override string Takes => "text in quotes";
}

internal sealed record TextListKey(string Name, string Help) : Key(Name, Help)
{
    public override string Takes => "a list of texts in quotes";
}

/// <summary>A list of values of any kind, for some other key.</summary>
internal sealed record ValuesKey(string Name, string Help) : Key(Name, Help)
{
    public override string Takes => "a list of values";
}

internal sealed record ChoiceKey(string Name, IReadOnlyList<string> Choices, string Help) : Key(Name, Help)
{
    public override string Takes => Prose.Some(Choices.Select(choice => $"\"{choice}\""), 20);
}

/// <summary>A table with fixed keys.</summary>
internal record SectionKey(string Name, IReadOnlyList<Key> Children, string Help) : Key(Name, Help)
{
    public override string Takes => "a table of keys";

    /// <summary>The key whose choice decides which of the others are used.</summary>
    public ChoiceKey? Chooser { get; init; }

    /// <summary>
    /// The keys that only some choices use. A choice such as "forecast+msvpa" is an analysis of one model built on
    /// another.
    /// </summary>
    public (string Choice, Key[] Keys)[] Uses { get; init; } = [];
}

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
    public NamedKey Extended(IEnumerable<Key> more) =>
        this with
        {
            Item = Item! with { Children = [.. Item.Children, .. more] },
        };
}

/// <summary>Numbers that may vary along some dimensions: one number, a list, or a table in a file.</summary>
internal sealed record QuantityKey : SectionKey
{
    public QuantityKey(
        string name,
        Dimension[] dimensions,
        Bounds bounds,
        string help,
        UnitKey? unit = null,
        params Key[] more
    )
        : base(name, [.. SourceKeys.OfQuantity, .. unit is null ? [] : (Key[])[unit.Key], .. more], help) =>
        (Dimensions, Bounds, Unit) = (dimensions, bounds, unit);

    /// <summary>The dimensions, in the order by which the quantity is indexed. A list runs along the last.</summary>
    public Dimension[] Dimensions { get; }

    /// <summary>The bounds on the numbers as they are written.</summary>
    public Bounds Bounds { get; }

    public UnitKey? Unit { get; }

    /// <summary>Whether it must be a table that varies along every dimension.</summary>
    public bool IsFullTable { get; init; }

    /// <summary>What is added to the error when such a table has no ages.</summary>
    public string RemedyWithoutAges { get; init; } = "";

    public override string Takes =>
        $"{(IsFullTable ? "a table" : "a quantity")}{(Dimensions.Length > 0 ? " by " : "")}{string.Join(", ", Dimensions.Select(DimensionNames.Noun))}{(Bounds == Bounds.Any ? "" : $"; {Bounds}")}";
}
