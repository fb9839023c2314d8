using System.Text;

namespace Forage.Data;

/// <summary>Makes file names from users' names: safe on every system, and different from each other.</summary>
internal sealed class FileNames
{
    /// <summary>Longer names are cut, so that whole paths stay within what file systems allow.</summary>
    private const int LongestSlug = 80;

    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The letters and digits of a text, in lower case, with a dash for each run of anything else.</summary>
    public static string Slug(string text)
    {
        var spaced = new StringBuilder();
        foreach (char character in text.Take(LongestSlug))
        {
            spaced.Append(char.IsLetterOrDigit(character) ? char.ToLowerInvariant(character) : ' ');
        }

        string[] words = spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return string.Join('-', words);
    }

    /// <summary>The slug of a text, with a number added if it has been given out before.</summary>
    public string Next(string text)
    {
        string slug = Slug(text);
        if (slug.Length == 0)
        {
            slug = "table";
        }

        string name = slug;
        for (int copy = 2; taken.Contains(name); copy++)
        {
            name = $"{slug}-{copy}";
        }

        taken.Add(name);
        return name;
    }
}
