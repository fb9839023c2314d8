using System.Text.RegularExpressions;
using Forage.Data.Problems;

namespace Forage.Data.Toml;

/// <summary>
/// A new value for one dotted key of the project, from <c>--set</c> or from an analysis's <c>set</c>.
/// </summary>
internal sealed partial record Override(string[] Path, Node Value)
{
    public string Key => string.Join('.', Path);

    /// <summary>
    /// The two sides of KEY=VALUE; null if the argument has no dotted key, no equals sign or no value.
    /// </summary>
    public static (string Key, string Value)? Split(string argument)
    {
        int equals = IndexOutsideQuotes(argument, '=');
        if (equals < 0)
        {
            return null;
        }

        string key = argument[..equals];
        string value = argument[(equals + 1)..];
        return SplitKey(key) is null || string.IsNullOrWhiteSpace(value) ? null : (key, value);
    }

    /// <summary>The parts of a dotted key; null if it is none.</summary>
    public static string[]? SplitKey(string key)
    {
        List<string> parts = [];
        string rest = key;
        while (parts.Count < Limits.Nesting)
        {
            int dot = IndexOutsideQuotes(rest, '.');
            bool isLast = dot < 0;
            string written = isLast ? rest : rest[..dot];
            string part = WithoutQuotes(written.Trim());
            if (part.Length == 0)
            {
                return null;
            }

            parts.Add(part);
            if (isLast)
            {
                return [.. parts];
            }

            rest = rest[(dot + 1)..];
        }

        return null;
    }

    /// <summary>
    /// Reads the value of an override. One that is not TOML is text, since shells strip the quotes around it.
    /// </summary>
    public static Node ParseValue(string key, string value, ProblemList problems)
    {
        string text = value.Trim();
        var faults = new ProblemList();
        TableNode? parsed = new TomlReader(_ => Place.CommandLine, faults).Read($"value = {text}");
        if (parsed?.Entries.Count == 1)
        {
            return parsed.Entries[0].Value;
        }

        bool startsAsToml = text[0] is '[' or '{' or '"' or '\'';
        if (startsAsToml)
        {
            string cause = faults.All.Count > 0 ? faults.All[0].Message : "not one TOML value";
            problems.Error(
                ProblemCode.Syntax,
                Place.CommandLine,
                $"the value of {Names.Quote(key)} is {cause}",
                new KeyPath(SplitKey(key) ?? [])
            );
        }

        return new TextNode(Place.CommandLine, text);
    }

    /// <summary>
    /// The entries of a <c>set</c> table. A key may be quoted whole or dotted; a value in braces replaces its target
    /// whole. Problems carry <paramref name="setKey"/>, the key of the table itself.
    /// </summary>
    public static IEnumerable<Override> In(TableNode set, ProblemList problems, KeyPath setKey = default)
    {
        foreach ((string key, Node value) in set.Entries)
        {
            string[]? path = SplitKey(key);
            if (path is null)
            {
                string message = $"{Names.Quote(key)} is not a dotted key such as \"species.menhaden.m1\"";
                problems.Error(ProblemCode.Syntax, value.Place, message, setKey);
            }
            else if (value is TableNode { IsInline: false } inner)
            {
                foreach (Override deeper in In(inner, problems, setKey))
                {
                    yield return new Override([.. path, .. deeper.Path], deeper.Value);
                }
            }
            else
            {
                yield return new Override(path, value);
            }
        }
    }

    /// <summary>The project after each override in turn, so that a later one wins.</summary>
    public static TableNode Apply(TableNode project, IEnumerable<Override> overrides)
    {
        TableNode changed = project;
        foreach (Override change in overrides)
        {
            changed = changed.With(change.Path, change.Value);
        }

        return changed;
    }

    private static string WithoutQuotes(string part)
    {
        return part switch
        {
            ['"', .., '"'] => EscapedCharacter().Replace(part[1..^1], "$1"),
            ['\'', .., '\''] => part[1..^1],
            _ => part,
        };
    }

    /// <summary>
    /// As in TOML, a backslash between double quotes keeps a quote from closing them. -1 if none does.
    /// </summary>
    private static int ClosingQuote(string text, int opening)
    {
        char quote = text[opening];
        for (int i = opening + 1; i < text.Length; i++)
        {
            if (text[i] == quote)
            {
                return i;
            }

            if (quote == '"' && text[i] == '\\')
            {
                i++;
            }
        }

        return text.IndexOf(quote, opening + 1);
    }

    [GeneratedRegex("""\\(["\\])""")]
    private static partial Regex EscapedCharacter();

    private static int IndexOutsideQuotes(string text, char wanted)
    {
        for (int i = 0; i < text.Length; i++)
        {
            int closingQuote = OpensQuotedPart(text, i) ? ClosingQuote(text, i) : -1;
            if (closingQuote >= 0)
            {
                i = closingQuote;
            }
            else if (text[i] == wanted)
            {
                return i;
            }
        }

        return -1;
    }

    /// <summary>A quote counts only where a part of a key begins, so that a name may hold an apostrophe.</summary>
    private static bool OpensQuotedPart(string text, int position)
    {
        if (text[position] is not ('"' or '\''))
        {
            return false;
        }

        ReadOnlySpan<char> before = text.AsSpan(0, position).TrimEnd();
        return before.IsEmpty || before[^1] == '.';
    }
}
