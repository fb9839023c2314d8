using System.Globalization;
using System.Text;

namespace Forage.Data.Toml;

/// <summary>Values and keys as TOML 1.0 spells them, so that R's readers cope too.</summary>
internal static class TomlText
{
    /// <summary>A list that holds a longer text is written with one item to a line.</summary>
    private const int LongestTextInLine = 60;

    public static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (char character in text)
        {
            if (character is '"' or '\\')
            {
                quoted.Append('\\').Append(character);
            }
            else if (char.IsControl(character))
            {
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            }
            else
            {
                quoted.Append(character);
            }
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>A dotted key, with each part quoted if it needs to be.</summary>
    public static string Key(params IEnumerable<string> parts) =>
        string.Join('.', parts.Select(part => CanStandBare(part) ? part : Quoted(part)));

    public static string Value(Node node) =>
        node switch
        {
            NumberNode number => Number(number.Value),
            TextNode text => Quoted(text.Value),
            ListNode list => List(list),
            TableNode table => InlineTable(table),
            _ => node.Describe(),
        };

    private static bool CanStandBare(string part) =>
        part.Length > 0 && part.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_');

    private static string Number(double number) =>
        number switch
        {
            double.NaN => "nan",
            double.PositiveInfinity => "inf",
            double.NegativeInfinity => "-inf",
            _ => number.ToString(CultureInfo.InvariantCulture),
        };

    private static string List(ListNode list)
    {
        IEnumerable<string> items = list.Items.Select(Value);
        bool hasLongText = list.Items.Any(item => item is TextNode { Value.Length: > LongestTextInLine });
        if (!hasLongText)
        {
            return $"[{string.Join(", ", items)}]";
        }

        string lines = string.Concat(items.Select(item => $"  {item},\n"));
        return $"[\n{lines}]";
    }

    private static string InlineTable(TableNode table)
    {
        if (table.Entries.Count == 0)
        {
            return "{}";
        }

        IEnumerable<string> pairs = table.Entries.Select(entry => $"{Key(entry.Key)} = {Value(entry.Value)}");
        return "{ " + string.Join(", ", pairs) + " }";
    }
}
