using Forage.Data.Problems;

namespace Forage.Data.Toml;

/// <summary>
/// A new value for one dotted key of the project, from <c>--set</c> or from an analysis's <c>set</c>.
/// </summary>
internal sealed record Override(string[] Path, Node Value)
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
    /// whole.
    /// </summary>
    public static IEnumerable<Override> In(TableNode set, ProblemList problems)
    {
        foreach ((string key, Node value) in set.Entries)
        {
            if (SplitKey(key) is not { } path)
            {
                problems.Error(value.Place, $"{Names.Quote(key)} is not a dotted key such as \"species.menhaden.m1\"");
                continue;
            }

            IEnumerable<Override> found = value is TableNode { IsInline: false } inner
                ? In(inner, problems).Select(deeper => deeper with { Path = [.. path, .. deeper.Path] })
                : [new(path, value)];
            foreach (Override one in found)
            {
                yield return one;
            }
        }
    }

    public static TableNode Apply(TableNode project, IEnumerable<Override> overrides) =>
        overrides.Aggregate(project, (table, one) => table.With(one.Path, one.Value));

    /// <summary>The parts of a dotted key; null if it is none.</summary>
    public static string[]? SplitKey(string key)
    {
        var parts = new List<string>();
        for (int dot = 0; dot >= 0 && parts.Count <= Limits.Nesting; key = key[(dot + 1)..])
        {
            dot = IndexOutsideQuotes(key, '.');
            string part = (dot < 0 ? key : key[..dot]).Trim();
            parts.Add(part is ['"', .., '"'] or ['\'', .., '\''] ? part[1..^1] : part);
        }

        return parts.Count > Limits.Nesting || parts.Contains("") ? null : [.. parts];
    }

    /// <summary>A quote counts only where a part of a key begins, so that a name may hold an apostrophe.</summary>
    private static int IndexOutsideQuotes(string text, char wanted)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (
                text[i] is '"' or '\''
                && text.AsSpan(0, i).TrimEnd() is [] or [.., '.']
                && text.IndexOf(text[i], i + 1) is > 0 and int close
            )
            {
                i = close;
            }
            else if (text[i] == wanted)
            {
                return i;
            }
        }

        return -1;
    }
}
