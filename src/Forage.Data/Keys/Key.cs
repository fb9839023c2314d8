using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Data.Keys;

/// <summary>
/// The one description of a key of <c>forage.toml</c>: it validates projects and writes the reference page.
/// </summary>
internal abstract record Key(string Name, string Help)
{
    public bool Required { get; init; }

    /// <summary>The choices of its table's chooser that need it, if it is not <see cref="Required"/> by all.</summary>
    public IReadOnlyList<string> RequiredBy { get; init; } = [];

    /// <summary>What the forms call it. A name that is plain English needs none of its own.</summary>
    public string Label
    {
        get => field ?? InWords(Name);
        init;
    }

    /// <summary>Whether its form shows it even while it is not set. A key that is required always is shown.</summary>
    public bool IsEssential { get; init; }

    /// <summary>What the forms say in place of a help that shows how it is written in the file.</summary>
    public string? HelpInForm { get; init; }

    /// <summary>A published value, with its source.</summary>
    public string? Example { get; init; }

    /// <summary>What holds without it, in a few words, if it has no <see cref="Default"/>.</summary>
    public string? Otherwise { get; init; }

    /// <summary>Whether it means nothing for a stock without ages, so that the forms do not offer it there.</summary>
    public bool NeedsAges { get; init; }

    /// <summary>The names that it takes, or that its table holds; null if it has to do with no names.</summary>
    public NameList? Picks { get; init; }

    /// <summary>
    /// Whether a table with this key may lack keys that are otherwise required, as one that extends another may.
    /// </summary>
    public bool ExcusesRequiredKeys { get; init; }

    /// <summary>What the key takes, in words.</summary>
    public abstract string Takes { get; }

    /// <summary>The value that stands in for a missing key.</summary>
    public Node? Default { get; init; }

    public static implicit operator string(Key key) => key.Name;

    /// <summary>A value to give as a key's default. It was written nowhere, so it has no place.</summary>
    public static Node Of(double value) => new NumberNode(default, value);

    public static Node Of(bool value) => new FlagNode(default, value);

    public static Node Of(string value) => new TextNode(default, value);

    /// <summary>"First age" for first_age.</summary>
    protected static string InWords(string name) =>
        name.Length == 0 ? "" : char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');
}

internal sealed record NumberKey(string Name, Bounds Bounds, string Help) : Key(Name, Help)
{
    public bool Whole { get; init; }

    public override string Takes
    {
        get
        {
            string kind = Whole ? "a whole number" : "a number";
            return Bounds == Bounds.Any ? "a number" : $"{kind}, {Bounds}";
        }
    }
}

/// <summary>A list of numbers. A span is a pair of them, [first, last].</summary>
internal sealed record NumberListKey(string Name, Bounds Bounds, string Help) : Key(Name, Help)
{
    public bool Whole { get; init; }

    public bool IsSpan { get; init; }

    public override string Takes
    {
        get
        {
            string shape = IsSpan ? "[first, last], two" : "a list of";
            string kind = Whole ? "whole numbers" : "numbers";
            return $"{shape} {kind}, each {Bounds}";
        }
    }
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

/// <summary>One of a few fixed texts, in any letter case.</summary>
internal sealed record ChoiceKey(string Name, IReadOnlyList<string> Choices, string Help) : Key(Name, Help)
{
    public override string Takes => Prose.Some(Choices.Select(choice => $"\"{choice}\""), most: 20);

    /// <summary>What the forms call those choices that are not plain English.</summary>
    public IReadOnlyList<(string Choice, string Label)> ChoiceLabels { get; init; } = [];

    public string LabelOf(string choice) =>
        ChoiceLabels.FirstOrDefault(known => known.Choice == choice).Label ?? InWords(choice);
}
