using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Forage.Data.Toml;

namespace Forage.Projects.Editing;

/// <summary>
/// Turns what is typed into a form into a value. What is no number stays text, so that the check names it and nothing
/// is guessed.
/// </summary>
internal static partial class FieldValue
{
    /// <param name="kind">
    /// "number", "numbers" for one or several, "list" for a list of them, "toml" for any value, and otherwise text.
    /// </param>
    /// <param name="typed">What was typed; nothing removes the key.</param>
    public static Node? Parse(string kind, string typed)
    {
        Node[] items = kind is "numbers" or "list"
            ? [.. Words(typed).Select(word => Toml(word) as NumberNode ?? (Node)new TextNode(default, word))]
            : [];
        return typed.Trim().Length == 0
            ? null
            : kind switch
            {
                "numbers" when items is [NumberNode one] => one,
                "numbers" or "list" => new ListNode(default, items),
                "number" => Toml(typed) as NumberNode ?? (Node)new TextNode(default, typed),
                "toml" => Toml(typed)
                    ?? (CommaInNumber().IsMatch(typed) ? null : Toml($"[{typed}]"))
                    ?? new TextNode(default, typed),
                _ => new TextNode(default, typed),
            };
    }

    public static Node? Of(JsonNode? json, bool asSection = false) =>
        json switch
        {
            JsonObject table => new TableNode(
                default,
                [.. table.Where(entry => entry.Value is not null).Select(entry => (entry.Key, Of(entry.Value)!))],
                IsInline: !asSection
            ),
            JsonArray list => new ListNode(default, [.. list.Select(item => Of(item)).OfType<Node>()]),
            _ => json?.GetValueKind() switch
            {
                null => null,
                JsonValueKind.Number => new NumberNode(default, (double)json),
                JsonValueKind.String => new TextNode(default, (string)json!),
                _ => new FlagNode(default, (bool)json),
            },
        };

    /// <summary>
    /// A comma between two digits may be a decimal mark or group thousands, so only one that a space follows separates.
    /// Spaces that may group thousands do not.
    /// </summary>
    private static IEnumerable<string> Words(string typed) =>
        typed
            .Trim()
            .Trim('[', ']')
            .Split([", ", "\t", "\n", "\r", ";"], StringSplitOptions.TrimEntries)
            .SelectMany(part => SpacedThousands().IsMatch(part) ? [part] : part.Split(' '))
            .Select(word => word.Trim(','))
            .Where(word => word.Length > 0);

    private static Node? Toml(string text) =>
        new TomlReader(_ => default, new()).Read($"value = {(text is ['.', >= '0' and <= '9', ..] ? "0" : "")}{text}")
            is { Entries: [var entry] }
            ? entry.Value
            : null;

    [GeneratedRegex("[0-9],[0-9]")]
    private static partial Regex CommaInNumber();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}( [0-9]{3})+([.,][0-9]*)?$")]
    private static partial Regex SpacedThousands();
}
