using Forage.Data.Toml;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Forage.Projects.Editing;

/// <summary>A table's header line, by its offsets in the text. The top of the file has one without a path.</summary>
internal sealed record TomlHeader(string[] Path, int Start, int End);

/// <summary>A key and its value, by their offsets in the text.</summary>
/// <param name="Header">The header that it stands under.</param>
/// <param name="Path">Its whole key, from the top of the file.</param>
/// <param name="Start">The start of its first line.</param>
/// <param name="ValueStart">The start of its value.</param>
/// <param name="ValueEnd">The end of its value.</param>
/// <param name="End">The end of its last line, after the line break.</param>
internal sealed record TomlEntry(TomlHeader Header, string[] Path, int Start, int ValueStart, int ValueEnd, int End);

/// <summary>Where the headers and keys of a valid TOML text stand. The text must end with a line break.</summary>
internal sealed class TomlOutline
{
    private readonly string text;
    private readonly List<TomlHeader> headers = [];
    private readonly List<TomlEntry> entries = [];

    public TomlOutline(string text)
    {
        this.text = text;
        DocumentSyntax document = SyntaxParser.Parse(text, "");
        AddTable(new TomlHeader(Path: [], Start: 0, End: 0), document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            KeySyntax name = table.Name!;
            int offset = name.Span.Offset;
            AddTable(new TomlHeader(TomlReader.Path(name), LineStart(offset), LineEnd(offset)), table.Items);
        }
    }

    /// <summary>The entry that has this key, or whose value holds it; null if there is none.</summary>
    public TomlEntry? EntryHolding(string[] path) => entries.Find(entry => StartsWith(path, entry.Path));

    /// <summary>The deepest header under which a key could be written.</summary>
    public TomlHeader HeaderAbove(string[] path)
    {
        string[] parent = path[..^1];
        return headers.Where(header => StartsWith(parent, header.Path)).MaxBy(header => header.Path.Length)!;
    }

    /// <summary>The last entry under a header whose key starts with a path; null if there is none.</summary>
    public TomlEntry? LastEntryWithin(TomlHeader header, string[] path) =>
        entries.FindLast(entry => entry.Header == header && StartsWith(entry.Path, path));

    /// <summary>The end of the last entry under a header, or of the header itself if it has none.</summary>
    public int EndOf(TomlHeader header) => entries.FindLast(entry => entry.Header == header)?.End ?? header.End;

    /// <summary>A new table goes after the last one that shares most of its path, or else at the end.</summary>
    public int PlaceForTable(string[] path)
    {
        int NamesShared(TomlHeader header) => header.Path.AsSpan().CommonPrefixLength(path);

        int mostShared = headers.Max(NamesShared);
        if (mostShared == 0)
        {
            return text.Length;
        }

        return EndOf(headers.Last(header => NamesShared(header) == mostShared));
    }

    /// <summary>
    /// The parts of the text that make up a table: its sections and those inside it, with the comments between their
    /// keys, and any dotted keys that reach into it from above.
    /// </summary>
    public List<Range> PartsOf(string[] path)
    {
        List<Range> parts = [];
        IEnumerable<TomlHeader> writtenHeaders = headers.Skip(1);
        foreach (TomlHeader header in writtenHeaders)
        {
            if (StartsWith(header.Path, path))
            {
                parts.Add(new Range(header.Start, EndOf(header)));
            }
        }

        foreach (TomlEntry entry in entries)
        {
            if (StartsWith(entry.Path, path) && !StartsWith(entry.Header.Path, path))
            {
                parts.Add(new Range(entry.Start, entry.End));
            }
        }

        return parts;
    }

    /// <summary>The comments in a part of the text, each on a line of its own.</summary>
    public string CommentsBetween(int start, int end)
    {
        string comments = "";
        int position = start;
        while (position < end)
        {
            // Strings are stepped over whole, since a # inside one starts no comment.
            char character = text[position];
            bool startsCommentOrString = character is '#' or '"' or '\'';
            int next = startsCommentOrString ? TomlReader.EndOfCommentOrString(text, position) : position + 1;
            if (character == '#')
            {
                comments += text[position..next] + "\n";
            }

            position = next;
        }

        return comments;
    }

    private static bool StartsWith(string[] path, string[] prefix) => path.AsSpan().StartsWith(prefix);

    private void AddTable(TomlHeader header, IEnumerable<KeyValueSyntax> pairs)
    {
        headers.Add(header);
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] path = [.. header.Path, .. TomlReader.Path(pair.Key!)];
            int start = LineStart(pair.Key!.Span.Offset);
            int valueStart = pair.Value!.Span.Offset;
            int valueEnd = valueStart + pair.Value.Span.Length;
            entries.Add(new TomlEntry(header, path, start, valueStart, valueEnd, End: LineEnd(valueEnd)));
        }
    }

    private int LineStart(int offset) => offset == 0 ? 0 : text.LastIndexOf('\n', offset - 1) + 1;

    private int LineEnd(int offset) => text.IndexOf('\n', offset) + 1;
}
