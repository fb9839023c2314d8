namespace Forage.Projects.Settings;

/// <summary>
/// A new value for one dotted key of the project, from <c>--set</c> or from an analysis's <c>set</c>.
/// </summary>
internal sealed record Override(string[] Path, Node Value)
{
    public string Key => string.Join('.', Path);

    /// <summary>
    /// Reads KEY=VALUE. A value that is not TOML is taken as text, since shells strip the quotes around one.
    /// </summary>
    /// <returns>Null if the argument has no key, no equals sign or no value.</returns>
    public static Override? Parse(string argument, Problems problems)
    {
        int equals = IndexOutsideQuotes(argument, '=');
        if (
            equals < 0
            || SplitKey(argument[..equals]) is not { } path
            || argument[(equals + 1)..].Trim() is not { Length: > 0 } text
        )
        {
            return null;
        }

        var faults = new Problems();
        if (new TomlReader(_ => Place.CommandLine, faults).Read($"value = {text}") is { Entries: [var entry] })
        {
            return new(path, entry.Value);
        }

        if (text[0] is '[' or '{' or '"' or '\'')
        {
            problems.Error(
                Place.CommandLine,
                $"the value of {Names.Quote(argument[..equals])} is {(faults.All.Count > 0 ? faults.All[0].Message : "not one TOML value")}"
            );
        }

        return new(path, new TextNode(Place.CommandLine, text));
    }

    /// <summary>
    /// The entries of a <c>set</c> table. A key may be quoted whole or dotted; a value in braces replaces its target
    /// whole.
    /// </summary>
    public static IEnumerable<Override> In(TableNode set, Problems problems)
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
