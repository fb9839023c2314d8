using Forage.Data.Problems;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Forage.Data.Toml;

/// <summary>Turns TOML text into nodes that keep their lines.</summary>
internal sealed class TomlReader(Func<int, Place> placeOfLine, ProblemList problems)
{
    /// <summary>The parser's messages quote the text, which may be of any length.</summary>
    private const int LongestParserMessage = 200;

    private bool isTooLarge;

    /// <summary>Null, with errors, if the text is not TOML.</summary>
    public TableNode? Read(string text)
    {
        int failures = problems.Failures;
        if (LineNestedTooDeeply(text) is { } line)
        {
            string message = $"keys or brackets are nested more than {Limits.Nesting} deep";
            problems.Error(ProblemCode.TooLarge, placeOfLine(line), message);
            return null;
        }

        if (Parse(text) is not { } document)
        {
            return null;
        }

        if (document.HasErrors)
        {
            ReportSyntaxErrors(document);
            return null;
        }

        TableNode root = WithPairs(new TableNode(placeOfLine(1), []), document.KeyValues, tablePath: []);
        foreach (TableSyntaxBase table in document.Tables)
        {
            if (isTooLarge)
            {
                break;
            }

            root = WithTable(root, table);
        }

        return problems.Failures == failures ? root : null;
    }

    /// <summary>The parts of a dotted key, without their quotes.</summary>
    public static string[] Path(KeySyntax key) => [TextOf(key.Key), .. key.DotKeys.Select(part => TextOf(part.Key))];

    /// <summary>
    /// The position just after the comment or string that opens at <paramref name="start"/>. A comment, and a string
    /// of one line that is not closed, end before the line break.
    /// </summary>
    public static int EndOfCommentOrString(string text, int start)
    {
        char opener = text[start];
        if (opener == '#')
        {
            int lineBreak = text.IndexOf('\n', start);
            return lineBreak < 0 ? text.Length : lineBreak;
        }

        string tripleQuote = new(opener, 3);
        bool isMultiline = text.AsSpan(start).StartsWith(tripleQuote);
        string closer = isMultiline ? tripleQuote : opener.ToString();
        int position = start + closer.Length;
        while (position < text.Length)
        {
            if (text[position] == '\n' && !isMultiline)
            {
                return position;
            }

            if (text.AsSpan(position).StartsWith(closer))
            {
                return position + closer.Length;
            }

            bool startsEscape = opener == '"' && text[position] == '\\';
            position += startsEscape ? 2 : 1;
        }

        return text.Length;
    }

    private static string TextOf(BareKeyOrStringValueSyntax? key) =>
        key switch
        {
            BareKeySyntax bare => bare.Key?.Text ?? "",
            StringValueSyntax quoted => quoted.Value ?? "",
            _ => "",
        };

    /// <summary>The parser recurses, so depth is measured before it starts.</summary>
    private static int? LineNestedTooDeeply(string text)
    {
        int openBrackets = 0;
        int dotsInKey = 0;
        int line = 1;
        for (int i = 0; i < text.Length; i++)
        {
            switch (text[i])
            {
                case '#' or '"' or '\'':
                    int end = EndOfCommentOrString(text, i);
                    line += text.AsSpan(i, end - i).Count('\n');
                    i = end - 1;
                    break;
                case '[' or '{':
                    openBrackets++;
                    break;
                case ']' or '}':
                    openBrackets = Math.Max(0, openBrackets - 1);
                    break;
                case '.':
                    dotsInKey++;
                    break;
                case ',' or '=':
                    dotsInKey = 0;
                    break;
                case '\n':
                    dotsInKey = 0;
                    line++;
                    break;
            }

            if (openBrackets > Limits.Nesting || dotsInKey > Limits.Nesting)
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>One slip makes the parser stumble over the rest of its line, so each line gives one error.</summary>
    private void ReportSyntaxErrors(DocumentSyntax document)
    {
        IEnumerable<DiagnosticMessage> errors = document
            .Diagnostics.Where(diagnostic => diagnostic.Kind == DiagnosticMessageKind.Error)
            .DistinctBy(diagnostic => diagnostic.Span.Start.Line);
        foreach (DiagnosticMessage error in errors)
        {
            string shortened = error.Message[..Math.Min(error.Message.Length, LongestParserMessage)];
            string cause = Names.ReplaceControlCharacters(shortened, ' ');
            string hint = cause.Contains("escape", StringComparison.OrdinalIgnoreCase)
                ? " (write paths with forward slashes or in 'single quotes')"
                : "";
            Place place = placeOfLine(error.Span.Start.Line + 1);
            problems.Error(ProblemCode.Syntax, place, $"not valid TOML: {cause}{hint}");
        }
    }

    /// <summary>The project with one more [table], which the heading of a table inside it may have begun.</summary>
    private TableNode WithTable(TableNode root, TableSyntaxBase table)
    {
        string[] path = Path(table.Name!);
        Place place = PlaceOf(table.Name!);
        if (table is TableArraySyntax)
        {
            var key = new KeyPath(path);
            string message = $"Forage has no [[arrays of tables]]; write [{key}.NAME]";
            problems.Error(ProblemCode.Unsupported, place, message, key);
            return root;
        }

        TableNode begun = root.Find(path) as TableNode ?? new TableNode(place, []);
        TableNode filled = WithPairs(begun with { Place = place }, table.Items, path);
        TableNode extended = root.With(path, filled);
        CheckSizes(extended, tablePath: [], path, place);
        return extended;
    }

    private TableNode WithPairs(TableNode table, IEnumerable<KeyValueSyntax> pairs, string[] tablePath)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            if (isTooLarge)
            {
                break;
            }

            string[] key = Path(pair.Key!);
            Node value = NodeOf(pair.Value!, [.. tablePath, .. key]);
            table = table.With(key, value);
            CheckSizes(table, tablePath, key, PlaceOf(pair));
        }

        return table;
    }

    /// <summary>A dotted key or a heading may add to every table on its way, so each of them is measured.</summary>
    private void CheckSizes(TableNode table, string[] tablePath, string[] key, Place place)
    {
        TableNode? onTheWay = table;
        for (int depth = 0; depth < key.Length && onTheWay is not null && !isTooLarge; depth++)
        {
            if (onTheWay.Entries.Count > Limits.Names)
            {
                var path = new KeyPath([.. tablePath, .. key[..depth]]);
                string holder = path.IsTop ? "the top of the project" : $"the table {path}";
                problems.Error(
                    ProblemCode.TooLarge,
                    place,
                    $"{holder} holds more than the limit of {Limits.Names} keys or names",
                    path
                );
                isTooLarge = true;
            }

            onTheWay = onTheWay[key[depth]] as TableNode;
        }
    }

    /// <summary>Null, with an error, if the parser gives up.</summary>
    private DocumentSyntax? Parse(string text)
    {
        try
        {
            return SyntaxParser.Parse(text, "");
        }
        catch (ArgumentOutOfRangeException)
        {
            // The parser throws on a backslash that ends the text, and on an escape that is no character.
            int backslash = Math.Max(0, text.LastIndexOf('\\'));
            Place place = placeOfLine(text.AsSpan(0, backslash).Count('\n') + 1);
            const string Message =
                "not valid TOML: a backslash here or above starts an escape that cannot be read "
                + "(write paths with forward slashes or in 'single quotes')";
            problems.Error(ProblemCode.Syntax, place, Message);
            return null;
        }
    }

    private Node NodeOf(ValueSyntax value, string[] path)
    {
        Place place = PlaceOf(value);
        switch (value)
        {
            case IntegerValueSyntax number:
                return new NumberNode(place, number.Value);
            case FloatValueSyntax number:
                return new NumberNode(place, number.Value);
            case BooleanValueSyntax flag:
                return new FlagNode(place, flag.Value);
            case StringValueSyntax text:
                return new TextNode(place, text.Value ?? "");
            case ArraySyntax list:
                return new ListNode(place, [.. list.Items.Select(item => NodeOf(item.Value!, path))]);
            case InlineTableSyntax table:
                IEnumerable<KeyValueSyntax> pairs = table.Items.Select(item => item.KeyValue!);
                return WithPairs(new TableNode(place, [], IsInline: true), pairs, path);
            default:
                // No key takes a date or a time, so these are kept as they were written.
                return new TextNode(place, value.ToString().Trim());
        }
    }

    private Place PlaceOf(SyntaxNode node) => placeOfLine(node.Span.Start.Line + 1);
}
