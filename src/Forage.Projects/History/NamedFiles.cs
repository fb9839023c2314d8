using Forage.Data.Toml;

namespace Forage.Projects.History;

/// <summary>A text of <c>forage.toml</c> that may be the name of a file.</summary>
/// <param name="Name">The text, with forward slashes.</param>
/// <param name="Path">The key that holds it.</param>
internal sealed record NamedFile(string Name, string[] Path);

/// <summary>
/// Finds the files that a project may read, without binding any model. A file can be named in a list, in a <c>set</c>
/// or as a bare text, so every text counts, and the caller looks which of them are files.
/// </summary>
internal static class NamedFiles
{
    /// <summary>A longer text is prose, and may be more than a file system takes as a name.</summary>
    private const int LongestName = 240;

    public static List<NamedFile> In(TableNode? root)
    {
        List<NamedFile> files = [];
        Collect(root, [], files);
        return files;
    }

    private static void Collect(Node? node, string[] path, List<NamedFile> files)
    {
        switch (node)
        {
            case TextNode { Value.Length: > 0 and <= LongestName } text:
                files.Add(new NamedFile(text.Value.Replace('\\', '/'), path));
                break;
            case ListNode list:
                foreach (Node item in list.Items)
                {
                    Collect(item, path, files);
                }

                break;
            case TableNode table:
                foreach ((string key, Node value) in table.Entries)
                {
                    Collect(value, [.. path, key], files);
                }

                break;
        }
    }
}
