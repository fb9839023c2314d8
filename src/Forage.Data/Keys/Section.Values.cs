using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Data.Keys;

// The readers of plain values, one for each kind of key.
internal sealed partial class Section
{
    public double? Number(NumberKey key)
    {
        Node? node = Read(key);
        return node is null ? null : Number(node, key, key.Bounds, key.Whole);
    }

    /// <summary>One number written under a key, alone or in a list.</summary>
    public double? Number(Node node, string key, Bounds bounds, bool whole = false)
    {
        if (node is not NumberNode number)
        {
            bool isNumberInQuotes = node is TextNode text && text.Value.Any(char.IsAsciiDigit);
            string expected = isNumberInQuotes ? "a number, written like 0.25" : "a number";
            RefuseValue(ProblemCode.InvalidValue, node, key, expected);
            return null;
        }

        if (!bounds.Contains(number.Value))
        {
            RefuseValue(ProblemCode.OutOfRange, node, key, bounds.Expected(number.Value));
            return null;
        }

        if (whole && !double.IsInteger(number.Value))
        {
            RefuseValue(ProblemCode.InvalidValue, node, key, "a whole number");
            return null;
        }

        return number.Value;
    }

    public int? Integer(NumberKey key) => (int?)Number(key);

    public bool? Flag(FlagKey key) => ReadAs<FlagNode>(key)?.Value;

    public string? Text(TextKey key) => ReadAs<TextNode>(key)?.Value;

    /// <summary>The choice as the key spells it, whatever the letter case in which it was written.</summary>
    public string? Choice(ChoiceKey key)
    {
        if (ReadAs<TextNode>(key)?.Value is not { } text)
        {
            return null;
        }

        string? choice = key.Choices.FirstOrDefault(known => known.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (choice is null)
        {
            Error(ProblemCode.InvalidValue, key, $"cannot be {Names.Quote(text)}; it takes {key.Takes}");
        }

        return choice;
    }

    /// <summary>A choice whose names are those of an enumeration's members.</summary>
    public T Choice<T>(ChoiceKey key)
        where T : struct, Enum
    {
        string? choice = Choice(key);
        return choice is null ? default : Enum.Parse<T>(Names.Fold(choice), ignoreCase: true);
    }

    /// <summary>The factor that turns the unit written here into Forage's own.</summary>
    /// <param name="key">The units that are allowed.</param>
    /// <param name="under">The key that holds the unit, if that is not <c>unit</c>.</param>
    public double? Unit(UnitKey key, ChoiceKey? under = null)
    {
        ChoiceKey holder = under ?? key.Key;
        if (ReadAs<TextNode>(holder)?.Value is not { } unit)
        {
            return null;
        }

        double? factor = key.Factor(unit);
        if (factor is null)
        {
            Error(ProblemCode.InvalidValue, holder, $"cannot be {Names.Quote(unit)}; it takes {key.Key.Takes}");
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

        if (RefusesJoinedNumbers(node, PathOf(key)))
        {
            return null;
        }

        IReadOnlyList<Node> items = node is not ListNode && key.IsSpan ? [node, node] : ItemsOf(node);
        if (key.IsSpan && items.OfType<TextNode>().FirstOrDefault() is { } text)
        {
            RefuseValue(ProblemCode.InvalidValue, text, key, "a first and a last number, written like [3, 6]");
            return null;
        }

        double[] numbers = [.. items.Select(item => Number(item, key, key.Bounds, key.Whole) ?? double.NaN)];
        if (Array.Exists(numbers, double.IsNaN))
        {
            return null;
        }

        if (key.IsSpan && (numbers.Length != 2 || numbers[1] < numbers[0]))
        {
            Error(ProblemCode.InvalidValue, key, "must be [first, last], with the last not below the first");
            return null;
        }

        if (numbers.Length == 0)
        {
            Error(ProblemCode.InvalidValue, key, "is an empty list");
            return null;
        }

        return numbers;
    }

    /// <summary>
    /// Gives one error for a list with an item such as "100,200", which may be one number or several, so that nothing
    /// more is said of its length.
    /// </summary>
    public bool RefusesJoinedNumbers(Node node, KeyPath key)
    {
        IEnumerable<TextNode> texts = (node as ListNode)?.Items.OfType<TextNode>() ?? [];
        if (texts.FirstOrDefault(text => text.Value.Contains(',')) is not { } joined)
        {
            return false;
        }

        string message =
            $"{key} cannot be read from {Names.Quote(joined.Value)}; "
            + "write decimals with a point, and a space after each comma of a list: 100, 200.5";
        Problems.Error(ProblemCode.InvalidValue, joined.Place, message, key);
        return true;
    }

    /// <summary>A span of years or ages.</summary>
    public InclusiveRange? Range(NumberListKey key)
    {
        double[]? ends = Numbers(key);
        return ends?.Length == 2 ? new InclusiveRange((int)ends[0], (int)ends[1]) : null;
    }

    /// <summary>A list of texts; one text alone is a list of one.</summary>
    public IReadOnlyList<TextNode>? Texts(TextListKey key)
    {
        if (Read(key) is not { } node)
        {
            return null;
        }

        List<TextNode> texts = [];
        foreach (Node item in ItemsOf(node))
        {
            if (Expect<TextNode>(item, key) is { } text)
            {
                texts.Add(text);
            }
        }

        return texts;
    }

    /// <summary>A list of names, each of which must be a known one.</summary>
    public string[]? KnownNames(TextListKey key, string[] known)
    {
        if (Texts(key) is not { } names)
        {
            return null;
        }

        foreach (TextNode name in names.Where(name => !known.Contains(name.Value)))
        {
            string suggestion = Names.Suggest(name.Value, known);
            string message = $"{PathOf(key)}: unknown name {Names.Quote(name.Value)}{suggestion}";
            Problems.Error(ProblemCode.UnknownName, name.Place, message, PathOf(key));
        }

        return [.. names.Select(name => name.Value)];
    }

    private static IReadOnlyList<Node> ItemsOf(Node node) => node is ListNode list ? list.Items : [node];

    private void RefuseValue(ProblemCode code, Node node, string key, string expected) =>
        Problems.Error(code, node.Place, $"{PathOf(key)} must be {expected}, not {node.Describe()}", PathOf(key));
}
