using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Projects.Editing;

/// <summary>
/// Changes one key of a TOML text by splicing, so that comments and layout stay as they were written.
/// </summary>
internal sealed class TomlEditor
{
    /// <summary>
    /// The key of a quantity's value in its full form: <c>m1 = 0.2</c> is short for <c>m1.value = 0.2</c>.
    /// </summary>
    private const string ValueKey = "value";

    private readonly string text;
    private readonly TableNode root;
    private readonly TomlOutline outline;

    private TomlEditor(string text)
    {
        this.text = text;
        root = Parse(text);
        outline = new TomlOutline(text);
    }

    /// <summary>
    /// The text with a key set, or removed for a null value. A table that is not inline gets a header of its own.
    /// </summary>
    /// <exception cref="InvalidDataException">The text is not TOML, or cannot be changed in that way.</exception>
    public static string Set(string text, string[] path, Node? value)
    {
        bool endsWithWholeLine = text.Length == 0 || text.EndsWith('\n');
        var editor = new TomlEditor(endsWithWholeLine ? text : text + "\n");
        string edited = editor.Edit(path, value);

        // Reading the new text back shows whether the splice changed just what was asked.
        TableNode expected = Changed(editor.root, path, value);
        if (!Settings(Parse(edited)).SetEquals(Settings(expected)))
        {
            throw new InvalidDataException(
                $"{TomlText.Key(path)} cannot be changed in the way that the file is laid out; edit it as text"
            );
        }

        return edited;
    }

    private static TableNode Parse(string text)
    {
        var reader = new TomlReader(line => new Place(ProjectKeys.FileName, line), new ProblemList());
        TableNode? root = reader.Read(text);
        return root
            ?? throw new InvalidDataException($"{ProjectKeys.FileName} is not valid TOML; mend it as text first");
    }

    private static TableNode Changed(TableNode table, string[] path, Node? value) =>
        value is null ? table.Without(path) : table.With(path, value);

    /// <summary>
    /// Every value with its key, in a form that does not depend on the layout or on a quantity's shorthand.
    /// </summary>
    private static HashSet<string> Settings(TableNode root)
    {
        HashSet<string> settings = [];
        AddSettings(root, path: [], settings);
        return settings;
    }

    private static void AddSettings(Node node, string[] path, HashSet<string> settings)
    {
        if (node is TableNode table)
        {
            foreach ((string key, Node value) in table.Entries)
            {
                AddSettings(value, [.. path, key], settings);
            }

            return;
        }

        bool isLonghand = path.Length > 1 && path[^1] == ValueKey;
        settings.Add(Line(isLonghand ? path[..^1] : path, node));
    }

    /// <summary>A quantity that has nothing but a number or a list as its value is written as just that.</summary>
    private static Node Shorthand(TableNode table)
    {
        Node? value = table[ValueKey];
        bool hasOnlyValue = table.Entries.Count == 1 && value is NumberNode or ListNode;
        return hasOnlyValue ? value! : table;
    }

    private static string Line(string[] key, Node value) => $"{TomlText.Key(key)} = {TomlText.Value(value)}\n";

    private string Edit(string[] path, Node? value)
    {
        TomlEntry? entry = outline.EntryHolding(path);
        if (entry is not null)
        {
            return EditEntry(entry, path, value);
        }

        if (ValueAt(path) is null)
        {
            return value is null ? text : Insert(path, value);
        }

        // What exists but is in no one entry is a table, which is replaced whole.
        string withoutTable = RemoveTable(path);
        return value is null ? withoutTable : new TomlEditor(withoutTable).Insert(path, value);
    }

    /// <summary>Changes the value of an entry, or a key inside that value.</summary>
    private string EditEntry(TomlEntry entry, string[] path, Node? value)
    {
        string[] pathInside = path[entry.Path.Length..];
        if (pathInside.Length == 0)
        {
            return value is null ? RemoveEntry(entry) : ReplaceValue(entry, value);
        }

        TableNode longhand = TableNode.Longhand(ValueAt(entry.Path)!);
        return ReplaceValue(entry, Shorthand(Changed(longhand, pathInside, value)));
    }

    /// <summary>The entry's comments stay in its place.</summary>
    private string RemoveEntry(TomlEntry entry)
    {
        string comments = outline.CommentsBetween(entry.ValueStart, entry.End);
        return text[..entry.Start] + comments + text[entry.End..];
    }

    /// <summary>Comments inside the old value move above the key.</summary>
    private string ReplaceValue(TomlEntry entry, Node value)
    {
        string comments = outline.CommentsBetween(entry.ValueStart, entry.ValueEnd);
        string keyAsWritten = text[entry.Start..entry.ValueStart];
        return text[..entry.Start] + comments + keyAsWritten + TomlText.Value(value) + text[entry.ValueEnd..];
    }

    /// <summary>Each part of a table goes with the comments inside it, and with a blank line before it.</summary>
    private string RemoveTable(string[] path)
    {
        string remaining = text;

        // Cutting from the end keeps the offsets of the earlier parts true.
        foreach (Range part in outline.PartsOf(path).OrderByDescending(part => part.Start.Value))
        {
            string before = remaining[..part.Start];
            if (before.EndsWith("\n\n", StringComparison.Ordinal))
            {
                before = before[..^1];
            }

            remaining = before + remaining[part.End..];
        }

        return remaining;
    }

    /// <summary>Adds a key that does not exist yet, in the manner in which its neighbours are written.</summary>
    private string Insert(string[] path, Node value)
    {
        TomlHeader header = outline.HeaderAbove(path);
        int headerDepth = header.Path.Length;
        int parentDepth = DepthOfExistingParent(path, headerDepth);
        bool parentHasHeader = parentDepth == headerDepth;

        // A parent without a header was made by dotted keys, or else only by the headers of tables inside it.
        TomlEntry? dottedSibling = parentHasHeader ? null : outline.LastEntryWithin(header, path[..(headerDepth + 1)]);
        if (dottedSibling is null && value is TableNode { IsInline: false } section)
        {
            IEnumerable<string> lines = section.Entries.Select(entry => Line([entry.Key], entry.Value));
            return InsertTable(path, string.Concat(lines));
        }

        // The new key is the first on the path that does not exist. Any after it go inside its value.
        string[] newKey = path[..(parentDepth + 1)];
        Node newValue = Nested(path[newKey.Length..], value);
        if (dottedSibling is not null)
        {
            return text.Insert(dottedSibling.End, Line(newKey[headerDepth..], newValue));
        }

        string line = Line([newKey[^1]], newValue);
        return parentHasHeader ? text.Insert(outline.EndOf(header), line) : InsertTable(path[..parentDepth], line);
    }

    /// <summary>How many names of a path lead to the deepest table above it that exists.</summary>
    private int DepthOfExistingParent(string[] path, int headerDepth)
    {
        int depth = path.Length - 1;
        while (depth > headerDepth && ValueAt(path[..depth]) is null)
        {
            depth--;
        }

        return depth;
    }

    /// <summary>A value inside a table for each name of a path.</summary>
    private static Node Nested(string[] path, Node value)
    {
        if (path.Length == 0)
        {
            return value;
        }

        var empty = new TableNode(value.Place, []);
        return Shorthand(empty.With(path, value));
    }

    private string InsertTable(string[] path, string body) =>
        text.Insert(outline.PlaceForTable(path), $"\n[{TomlText.Key(path)}]\n{body}");

    /// <summary>Null if the text has no such key.</summary>
    private Node? ValueAt(string[] path)
    {
        Node? node = root;
        foreach (string key in path)
        {
            node = node is TableNode table ? table[key] : null;
        }

        return node;
    }
}
