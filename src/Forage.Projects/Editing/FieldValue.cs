using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Projects.Editing;

/// <summary>
/// Turns what is typed into a form into a value. What is no number stays text, so that the check names it and nothing
/// is guessed.
/// </summary>
internal static partial class FieldValue
{
    /// <summary>
    /// A comma between two digits may be a decimal mark or group thousands, so it is not among these.
    /// </summary>
    private static readonly string[] Separators = [", ", "\t", "\n", "\r", ";"];

    /// <summary>A value from a form has no place until it has been written to the file.</summary>
    private static Place Nowhere => default;

    /// <summary>The value of a field; null if it is empty, which removes its key.</summary>
    /// <param name="kind">
    /// "number", "numbers" for one or several, "list" for a list of them, "span" for a first and a last,
    /// "wholes" for a list in which 3-6 stands for 3, 4, 5, 6, "toml" for any value, and otherwise text.
    /// </param>
    /// <param name="typed">What was typed.</param>
    public static Node? Parse(string kind, string typed)
    {
        if (string.IsNullOrWhiteSpace(typed))
        {
            return null;
        }

        return kind switch
        {
            "number" => NumberOrText(typed),
            "numbers" => NumberOrList(typed),
            "list" => ListOfNumbers(typed),
            "span" => Span(typed),
            "wholes" => WholeNumbers(typed),
            "toml" => AnyValue(typed),
            _ => new TextNode(Nowhere, typed),
        };
    }

    /// <summary>
    /// The value that some JSON stands for. JSON's null is no value, and is left out of lists and tables.
    /// </summary>
    /// <param name="json">The value.</param>
    /// <param name="asSection">Whether a table gets a header of its own, rather than braces.</param>
    public static Node? Of(JsonNode? json, bool asSection = false) =>
        json?.GetValueKind() switch
        {
            null => null,
            JsonValueKind.Object => TableOf(json.AsObject(), asSection),
            JsonValueKind.Array => ListOf(json.AsArray()),
            JsonValueKind.Number => new NumberNode(Nowhere, (double)json),
            JsonValueKind.String => new TextNode(Nowhere, (string)json!),
            _ => new FlagNode(Nowhere, (bool)json),
        };

    private static TableNode TableOf(JsonObject table, bool asSection)
    {
        List<(string Key, Node Value)> entries = [];
        foreach ((string key, JsonNode? json) in table)
        {
            Node? value = Of(json);
            if (value is not null)
            {
                entries.Add((key, value));
            }
        }

        return new TableNode(Nowhere, entries, IsInline: !asSection);
    }

    private static ListNode ListOf(JsonArray list)
    {
        IEnumerable<Node> items = list.Select(item => Of(item)).OfType<Node>();
        return new ListNode(Nowhere, [.. items]);
    }

    private static Node NumberOrText(string typed)
    {
        Node? value = ReadToml(typed);
        return value is NumberNode ? value : new TextNode(Nowhere, typed);
    }

    private static ListNode ListOfNumbers(string typed) => new(Nowhere, Words(typed).ConvertAll(NumberOrText));

    /// <summary>A range, as in "2002-2011" or "3 to 6+", or else a list.</summary>
    private static ListNode Span(string typed)
    {
        Match range = Range().Match(typed.Trim());
        return ListOfNumbers(range.Success ? $"{range.Groups["first"]}, {range.Groups["last"]}" : typed);
    }

    private static ListNode WholeNumbers(string typed)
    {
        List<Node> numbers = [];
        foreach (string word in Range().IsMatch(typed.Trim()) ? [typed] : Words(typed))
        {
            if (Span(word).Items is [NumberNode first, NumberNode last] && IsShortRun(first.Value, last.Value))
            {
                int count = (int)(last.Value - first.Value) + 1;
                numbers.AddRange(Enumerable.Range(0, count).Select(step => first with { Value = first.Value + step }));
            }
            else
            {
                numbers.Add(NumberOrText(word));
            }
        }

        return new ListNode(Nowhere, numbers);
    }

    private static bool IsShortRun(double first, double last) =>
        double.IsInteger(first) && double.IsInteger(last) && last >= first && last - first <= Limits.Years;

    private static Node NumberOrList(string typed)
    {
        ListNode list = ListOfNumbers(typed);
        return list.Items is [NumberNode number] ? number : list;
    }

    /// <summary>A TOML value, or a list that lacks only its brackets, or else text.</summary>
    private static Node AnyValue(string typed)
    {
        Node? value = ReadToml(typed);
        if (value is null && !CommaInNumber().IsMatch(typed))
        {
            value = ReadToml($"[{typed}]");
        }

        return value ?? new TextNode(Nowhere, typed);
    }

    /// <summary>The items of a list. Spaces separate them too, unless they may group thousands.</summary>
    private static List<string> Words(string typed)
    {
        string withoutBrackets = typed.Trim().Trim('[', ']');
        List<string> words = [];
        foreach (string part in withoutBrackets.Split(Separators, StringSplitOptions.TrimEntries))
        {
            string[] pieces = SpacedThousands().IsMatch(part) ? [part] : part.Split(' ');
            words.AddRange(pieces.SelectMany(piece => SplitAtCommas(piece.Trim(','))));
        }

        return words.FindAll(word => word.Length > 0);
    }

    /// <summary>
    /// Commas without spaces separate numbers only where they can be neither a decimal mark nor the marks of thousands,
    /// as in "10,20,28" and "0.4,0.6".
    /// </summary>
    private static string[] SplitAtCommas(string word)
    {
        string[] parts = word.Split(',');
        bool mayHaveDecimalComma = parts.Length == 2 && !parts[1].Contains('.');
        bool areNumbers = Array.TrueForAll(parts, part => ReadToml(part) is NumberNode);
        return areNumbers && !mayHaveDecimalComma && !CommaThousands().IsMatch(word) ? parts : [word];
    }

    /// <summary>Null unless the text is exactly one TOML value. People type ".5", which TOML writes as "0.5".</summary>
    private static Node? ReadToml(string text)
    {
        bool lacksLeadingZero = text.Length > 1 && text[0] == '.' && char.IsAsciiDigit(text[1]);
        string value = lacksLeadingZero ? $"0{text}" : text;
        var reader = new TomlReader(_ => Nowhere, new ProblemList());
        TableNode? table = reader.Read($"value = {value}");
        return table?.Entries.Count == 1 ? table.Entries[0].Value : null;
    }

    /// <summary>A hyphen with a space before it and none after it is a minus, as in "-0.3 -0.1".</summary>
    [GeneratedRegex(@"^(?<first>-?[0-9]*\.?[0-9]+)(?:-| +- +| *(?:[–—:]|to|\.\.) *)(?<last>-?[0-9]*\.?[0-9]+)\+?$")]
    private static partial Regex Range();

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex CommaInNumber();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}( [0-9]{3})+([.,][0-9]*)?$")]
    private static partial Regex SpacedThousands();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}(,[0-9]{2,3})*,[0-9]{3}(\.[0-9]*)?$")]
    private static partial Regex CommaThousands();
}
