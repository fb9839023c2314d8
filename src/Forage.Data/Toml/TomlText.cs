using System.Globalization;

namespace Forage.Data.Toml;

/// <summary>Values and keys as TOML 1.0 spells them, so that R's readers cope too.</summary>
internal static class TomlText
{
    public static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(c => c is '"' or '\\' ? $"\\{c}" : char.IsControl(c) ? $"\\u{(int)c:X4}" : $"{c}"))}\"";

    /// <summary>A dotted key, with each part quoted if it needs to be.</summary>
    public static string Key(params IEnumerable<string> parts) =>
        string.Join(
            '.',
            parts.Select(part =>
                part.Length > 0 && part.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_') ? part : Quoted(part)
            )
        );

    public static string Value(Node node) =>
        node switch
        {
            NumberNode { Value: var number } => double.IsFinite(number) ? number.ToString(CultureInfo.InvariantCulture)
            : double.IsNaN(number) ? "nan"
            : number > 0 ? "inf"
            : "-inf",
            TextNode text => Quoted(text.Value),
            ListNode list when list.Items.Any(item => item is TextNode { Value.Length: > 60 }) =>
                $"[\n{string.Concat(list.Items.Select(item => $"  {Value(item)},\n"))}]",
            ListNode list => $"[{string.Join(", ", list.Items.Select(Value))}]",
            TableNode { Entries: [] } => "{}",
            TableNode table =>
                $"{{ {string.Join(", ", table.Entries.Select(entry => $"{Key(entry.Key)} = {Value(entry.Value)}"))} }}",
            _ => node.Describe(),
        };
}
