using Forage.Models;

namespace Forage.Data;

/// <summary>Matching and quoting the names that users type.</summary>
internal static class Names
{
    private const int LongestOnStack = 128;
    private const int LongestQuoted = 60;
    private const int LongestCompared = 100;
    private const int MostListed = 20;

    /// <summary>A shorter name is part of too many others for that to suggest one.</summary>
    private const int ShortestFragment = 4;

    /// <summary>
    /// A name without what spreadsheets and R change: letter case, spaces, dots, dashes and underscores. An accent
    /// counts the same whether it is part of its letter or follows it.
    /// </summary>
    public static string Fold(string name)
    {
        Span<char> buffer = name.Length <= LongestOnStack ? stackalloc char[LongestOnStack] : new char[name.Length];
        int length = 0;
        foreach (char character in UnicodeComposition.Compose(name))
        {
            if (!char.IsWhiteSpace(character) && character is not ('.' or '-' or '_'))
            {
                buffer[length] = char.ToLowerInvariant(character);
                length++;
            }
        }

        Span<char> folded = buffer[..length];
        return folded.SequenceEqual(name) ? name : new string(folded);
    }

    /// <summary>Whether two names are the same once they are folded.</summary>
    public static bool Match(string first, string second) => Fold(first) == Fold(second);

    /// <summary>A user's text in quotes, cut short and without control characters, to go into a message.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuoted ? text[..LongestQuoted] + "..." : text;
        return $"\"{ReplaceControlCharacters(shown, '?')}\"";
    }

    /// <summary>A text that cannot disturb a terminal or break a line.</summary>
    public static string ReplaceControlCharacters(string text, char replacement) =>
        string.Concat(text.Select(character => char.IsControl(character) ? replacement : character));

    /// <summary>The end of a message about an unknown name: the nearest known one, or else a list of them.</summary>
    public static string Suggest(string name, IEnumerable<string> known)
    {
        string[] candidates = [.. known];
        if (Nearest(name, candidates) is { } nearest)
        {
            return $"; did you mean {Quote(nearest)}?";
        }

        return candidates.Length > 0 ? $"; expected one of {Prose.Some(candidates, MostListed)}" : "";
    }

    /// <summary>
    /// The known name that was most likely meant; null if none is near. A name is near if about a third of the letters
    /// or fewer must change, or if it holds the typed name whole.
    /// </summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string typed = Fold(name[..Math.Min(name.Length, LongestCompared)]);
        int mostEdits = Math.Max(1, (typed.Length + 1) / 3);
        string? nearest = null;
        int fewestEdits = int.MaxValue;
        foreach (string candidate in known)
        {
            string folded = Fold(candidate);
            int edits = EditDistance(typed, folded);
            bool holdsTyped = typed.Length >= ShortestFragment && folded.Contains(typed, StringComparison.Ordinal);
            bool isNear = edits <= mostEdits || holdsTyped;
            if (isNear && edits < fewestEdits)
            {
                nearest = candidate;
                fewestEdits = edits;
            }
        }

        return nearest;
    }

    /// <summary>The edits that turn one text into another, counting a swap of neighbours as one.</summary>
    private static int EditDistance(string from, string to)
    {
        // edits[i, j] turns the first i characters of the one into the first j of the other.
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int byDeleting = edits[i - 1, j] + 1;
                int byInserting = edits[i, j - 1] + 1;
                int byReplacing = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(Math.Min(byDeleting, byInserting), byReplacing);

                bool isSwap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                if (isSwap)
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[from.Length, to.Length];
    }
}
