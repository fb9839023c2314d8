using Forage.Analyses.Core;
using Forage.Data.Toml;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Forage.Projects.Editing;

/// <summary>
/// Changes one key of a TOML text by splicing, so that its comments and layout stay as they were written.
/// </summary>
internal sealed class TomlEditor
{
    private readonly string text;
    private readonly TableNode root;
    private readonly List<Header> headers = [new([], 0, 0)];
    private readonly List<Entry> entries = [];

    private TomlEditor(string text, TableNode root)
    {
        (this.text, this.root) = (text, root);
        DocumentSyntax document = SyntaxParser.Parse(text, "");
        AddEntries(headers[0], document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            headers.Add(
                new(TomlReader.Path(table.Name!), LineStart(table.Name!.Span.Offset), LineEnd(table.Name.Span.Offset))
            );
            AddEntries(headers[^1], table.Items);
        }
    }

    /// <summary>
    /// The text with a key set, or removed for a null value. A table that is not inline gets a header of its own.
    /// </summary>
    /// <exception cref="InvalidDataException">The text is not TOML, or cannot be changed in that way.</exception>
    public static string Set(string text, string[] path, Node? value)
    {
        TomlEditor editor = Open(text.Length == 0 || text.EndsWith('\n') ? text : text + "\n");
        string edited = editor.Edit(path, value);
        TableNode expected = value is null ? editor.root.Without(path) : editor.root.With(path, value);
        return Leaves(Open(edited).root, []).SetEquals(Leaves(expected, []))
            ? edited
            : throw new InvalidDataException(
                $"{TomlText.Key(path)} cannot be changed in the way that the file is laid out; edit it as text"
            );
    }

    private static TomlEditor Open(string text) =>
        new(
            text,
            new TomlReader(line => new(ProjectKeys.FileName, line), new()).Read(text)
                ?? throw new InvalidDataException($"{ProjectKeys.FileName} is not valid TOML; mend it as text first")
        );

    /// <summary>
    /// Every value with its key, in a form that does not depend on the layout or on a quantity's shorthand.
    /// </summary>
    private static HashSet<string> Leaves(Node node, string[] path) =>
        node is TableNode table
            ? [.. table.Entries.SelectMany(entry => Leaves(entry.Value, [.. path, entry.Key]))]
            : [$"{TomlText.Key(path is [_, .., "value"] ? path[..^1] : path)}={TomlText.Value(node)}"];

    private static bool StartsWith(string[] path, string[] prefix) => path.AsSpan().StartsWith(prefix);

    private static Node Shortened(Node node) =>
        node is TableNode { Entries: [("value", NumberNode or ListNode) only] } ? only.Value : node;

    private static Node? At(Node? node, IEnumerable<string> path) =>
        path.Aggregate(node, (parent, key) => (parent as TableNode)?[key]);

    private int LineStart(int offset) => offset == 0 ? 0 : text.LastIndexOf('\n', offset - 1) + 1;

    private int LineEnd(int offset) => text.IndexOf('\n', offset) + 1;

    private void AddEntries(Header header, IEnumerable<KeyValueSyntax> pairs) =>
        entries.AddRange(
            pairs.Select(pair =>
            {
                int end = pair.Value!.Span.Offset + pair.Value.Span.Length;
                return new Entry(
                    header,
                    [.. header.Path, .. TomlReader.Path(pair.Key!)],
                    LineStart(pair.Key!.Span.Offset),
                    pair.Value.Span.Offset,
                    end,
                    LineEnd(end)
                );
            })
        );

    private string Edit(string[] path, Node? value)
    {
        if (entries.Find(entry => StartsWith(path, entry.Path)) is { } entry)
        {
            string[] inner = path[entry.Path.Length..];
            TableNode whole = TableNode.Longhand(At(root, entry.Path)!);
            Node? changed =
                inner.Length == 0 ? value : Shortened(value is null ? whole.Without(inner) : whole.With(inner, value));
            return changed is null
                ? text[..entry.Start] + Comments(entry.ValueStart, entry.End) + text[entry.End..]
                : text[..entry.Start]
                    + Comments(entry.ValueStart, entry.ValueEnd)
                    + text[entry.Start..entry.ValueStart]
                    + TomlText.Value(changed)
                    + text[entry.ValueEnd..];
        }

        if (At(root, path) is null)
        {
            return value is null ? text : Insert(path, value);
        }

        // A whole table goes with the comments inside it.
        IEnumerable<(int Start, int End)> spans =
        [
            .. headers
                .Skip(1)
                .Where(header => StartsWith(header.Path, path))
                .Select(header => (header.Start, EndOf(header))),
            .. entries
                .Where(one => StartsWith(one.Path, path) && !StartsWith(one.Header.Path, path))
                .Select(one => (one.Start, one.End)),
        ];
        string rest = spans
            .OrderByDescending(span => span.Start)
            .Aggregate(text, (left, span) =>
                left.AsSpan(0, span.Start).EndsWith("\n\n")
                    ? left[..(span.Start - 1)] + left[span.End..]
                    : left[..span.Start] + left[span.End..]
            );
        return value is null ? rest : Open(rest).Insert(path, value);
    }

    private int EndOf(Header header) => entries.FindLast(entry => entry.Header == header)?.End ?? header.End;

    /// <summary>The comments in a part of the text, each on a line of its own.</summary>
    private string Comments(int start, int end)
    {
        string comments = "";
        for (int i = start; i < end; i++)
        {
            if (text[i] is '#' or '"' or '\'')
            {
                int stop = TomlReader.EndOfCommentOrString(text, i);
                comments += text[i] == '#' ? text[i..stop] + "\n" : "";
                i = stop - 1;
            }
        }

        return comments;
    }

    private string Insert(string[] path, Node value)
    {
        Header home = headers.Where(header => StartsWith(path[..^1], header.Path)).MaxBy(header => header.Path.Length)!;

        // The deepest table on the way that exists; it was made by dotted keys if an entry of the header reaches into
        // it.
        string[] parent = Enumerable
            .Range(home.Path.Length, path.Length - home.Path.Length)
            .Select(length => path[..length])
            .Last(prefix => At(root, prefix) is not null);
        Entry? dotted =
            parent.Length == home.Path.Length
                ? null
                : entries.FindLast(entry =>
                    entry.Header == home && StartsWith(entry.Path, path[..(home.Path.Length + 1)])
                );
        if (value is TableNode { IsInline: false } section && dotted is null)
        {
            return WithTable(
                path,
                string.Concat(
                    section.Entries.Select(entry => $"{TomlText.Key(entry.Key)} = {TomlText.Value(entry.Value)}\n")
                )
            );
        }

        string[] key = path[..(parent.Length + 1)];
        string own = TomlText.Value(
            key.Length == path.Length
                ? value
                : Shortened(new TableNode(value.Place, []).With(path.AsSpan(key.Length), value))
        );
        return dotted is not null || parent.Length == home.Path.Length
            ? text.Insert(dotted?.End ?? EndOf(home), $"{TomlText.Key(key[home.Path.Length..])} = {own}\n")
            : WithTable(parent, $"{TomlText.Key(key[^1])} = {own}\n");
    }

    /// <summary>A new table goes after the last one that shares most of its path, or else at the end.</summary>
    private string WithTable(string[] path, string body)
    {
        Header nearest = Enumerable.Reverse(headers).MaxBy(header => header.Path.AsSpan().CommonPrefixLength(path))!;
        return text.Insert(
            nearest.Path.AsSpan().CommonPrefixLength(path) == 0 ? text.Length : EndOf(nearest),
            $"\n[{TomlText.Key(path)}]\n{body}"
        );
    }

    /// <summary>A table's header line; the top of the file has one without a path.</summary>
    private sealed record Header(string[] Path, int Start, int End);

    /// <summary>A key and its value, from the start of its first line to the end of its last.</summary>
    private sealed record Entry(Header Header, string[] Path, int Start, int ValueStart, int ValueEnd, int End);
}
