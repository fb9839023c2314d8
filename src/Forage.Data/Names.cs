using Forage.Models;

namespace Forage.Data;

/// <summary>Matching and quoting the names that users type.</summary>
internal static class Names
{
    /// <summary>
    /// A name without what spreadsheets and R change: letter case, spaces, dots, dashes and underscores.
    /// </summary>
    public static string Fold(string name)
    {
        Span<char> folded = name.Length <= 128 ? stackalloc char[128] : new char[name.Length];
        int length = 0;
        foreach (char c in name)
        {
            if (!char.IsWhiteSpace(c) && c is not ('.' or '-' or '_'))
            {
                folded[length++] = char.ToLowerInvariant(c);
            }
        }

        return folded[..length].SequenceEqual(name) ? name : new(folded[..length]);
    }

    /// <summary>A user's text in quotes, cut short and without control characters, to go into a message.</summary>
    public static string Quote(string text) =>
        $"\"{string.Concat(text.Take(60).Select(c => char.IsControl(c) ? '?' : c))}{(text.Length > 60 ? "..." : "")}\"";

    /// <summary>The end of a message about an unknown name: the nearest known one, or else a list of them.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        string[] all = [.. known];
        return Nearest(name, all) is { } nearest ? $"; did you mean {Quote(nearest)}?"
            : all.Length > 0 ? $"; expected one of {Prose.Some(all, 20)}"
            : "";
    }

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string folded = Fold(name[..Math.Min(name.Length, 100)]);
        return known
            .Select(other => (Name: other, Folded: Fold(other)))
            .Select(other => (other.Name, other.Folded, Distance: Distance(folded, other.Folded)))
            .Where(other =>
                other.Distance <= Math.Max(1, (folded.Length + 1) / 3)
                || (folded.Length > 3 && other.Folded.Contains(folded, StringComparison.Ordinal))
            )
            .OrderBy(other => other.Distance)
            .Select(other => other.Name)
            .FirstOrDefault();
    }

    /// <summary>The edits that turn one text into another, counting a swap of neighbours as one.</summary>
    private static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
