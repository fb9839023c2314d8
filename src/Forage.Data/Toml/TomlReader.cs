using Forage.Data.Problems;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Forage.Data.Toml;

/// <summary>Turns TOML text into nodes that keep their lines.</summary>
internal sealed class TomlReader(Func<int, Place> placeOfLine, ProblemList problems)
{
    /// <summary>Null, with errors, if the text is not TOML.</summary>
    public TableNode? Read(string text)
    {
        int failures = problems.Failures;
        if (LineNestedTooDeeply(text) is { } line)
        {
            problems.Error(placeOfLine(line), $"keys or brackets are nested more than {Limits.Nesting} deep");
            return null;
        }

        DocumentSyntax document = SyntaxParser.Parse(text, "");

        // One slip makes the parser stumble over the rest of its line.
        foreach (
            DiagnosticMessage error in document
                .Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error)
                .DistinctBy(message => message.Span.Start.Line)
        )
        {
            string message = string.Concat(error.Message.Take(200).Select(c => char.IsControl(c) ? ' ' : c));
            string hint = message.Contains("escape", StringComparison.OrdinalIgnoreCase)
                ? " (write paths with forward slashes or in 'single quotes')"
                : "";
            problems.Error(placeOfLine(error.Span.Start.Line + 1), $"not valid TOML: {message}{hint}");
        }

        if (document.HasErrors)
        {
            return null;
        }

        TableNode root = Add(new(placeOfLine(1), []), document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] path = Path(table.Name!);
            Place place = PlaceOf(table.Name!);
            if (table is TableArraySyntax)
            {
                problems.Error(place, $"Forage has no [[arrays of tables]]; write [{string.Join('.', path)}.NAME]");
                continue;
            }

            TableNode existing =
                path.Aggregate((Node?)root, (node, key) => (node as TableNode)?[key]) as TableNode ?? new(place, []);
            root = root.With(path, Add(existing with { Place = place }, table.Items));
        }

        return problems.Failures == failures ? root : null;
    }

    public static string[] Path(KeySyntax key) => [Text(key.Key), .. key.DotKeys.Select(part => Text(part.Key))];

    private static string Text(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    /// <summary>The parser recurses, so depth is measured before it starts.</summary>
    private static int? LineNestedTooDeeply(string text)
    {
        int depth = 0,
            dots = 0,
            line = 1;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (c is '#' or '"' or '\'')
            {
                int end = EndOfCommentOrString(text, i);
                line += text.AsSpan(i, end - i).Count('\n');
                i = end - 1;
                continue;
            }

            line += c == '\n' ? 1 : 0;
            depth = Math.Max(
                0,
                depth
                    + (
                        c is '[' or '{' ? 1
                        : c is ']' or '}' ? -1
                        : 0
                    )
            );
            dots =
                c == '.' ? dots + 1
                : c is '\n' or ',' or '=' ? 0
                : dots;
            if (depth > Limits.Nesting || dots > Limits.Nesting)
            {
                return line;
            }
        }

        return null;
    }

    public static int EndOfCommentOrString(string text, int start)
    {
        char opener = text[start];
        string closer =
            opener == '#' ? "\n" : new(opener, text.AsSpan(start).StartsWith(new string(opener, 3)) ? 3 : 1);
        for (int i = start + closer.Length; i < text.Length; i += opener == '"' && text[i] == '\\' ? 2 : 1)
        {
            if (text[i] == '\n' && closer.Length == 1)
            {
                return i;
            }

            if (text.AsSpan(i).StartsWith(closer))
            {
                return i + closer.Length;
            }
        }

        return text.Length;
    }

    private Place PlaceOf(SyntaxNode node) => placeOfLine(node.Span.Start.Line + 1);

    private TableNode Add(TableNode table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            if (table.Entries.Count > Limits.Names)
            {
                problems.Error(PlaceOf(pair), $"one table holds more than the limit of {Limits.Names} keys");
                break;
            }

            table = table.With(Path(pair.Key!), Value(pair.Value!));
        }

        return table;
    }

    private Node Value(ValueSyntax value) =>
        value switch
        {
            IntegerValueSyntax number => new NumberNode(PlaceOf(value), number.Value),
            FloatValueSyntax number => new NumberNode(PlaceOf(value), number.Value),
            BooleanValueSyntax flag => new FlagNode(PlaceOf(value), flag.Value),
            StringValueSyntax text => new TextNode(PlaceOf(value), text.Value ?? ""),
            ArraySyntax list => new ListNode(PlaceOf(value), [.. list.Items.Select(item => Value(item.Value!))]),
            InlineTableSyntax table => Add(
                new(PlaceOf(value), [], IsInline: true),
                table.Items.Select(item => item.KeyValue!)
            ),
            _ => new TextNode(PlaceOf(value), value.ToString().Trim()),
        };
}
