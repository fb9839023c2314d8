namespace Forage.Data;

/// <summary>Makes file names from users' names: safe on every system, and different from each other.</summary>
internal sealed class FileNames
{
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The letters and digits of a text, in lower case, with a dash for each run of anything else.</summary>
    public static string Slug(string text) =>
        string.Join(
            '-',
            string.Concat(text.Take(80).Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        );

    /// <summary>The slug of a text, with a number added if it has been given out before.</summary>
    public string Next(string text)
    {
        string slug = Slug(text) is { Length: > 0 } own ? own : "table",
            name = slug;
        for (int copy = 2; !taken.Add(name); copy++)
        {
            name = $"{slug}-{copy}";
        }

        return name;
    }
}
