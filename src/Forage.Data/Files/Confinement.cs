namespace Forage.Data.Files;

/// <summary>Keeps reading and writing inside a project's folder.</summary>
internal static class Confinement
{
    /// <summary>
    /// Whether a relative path stays inside a folder, with no link on the way that could lead out of it.
    /// </summary>
    public static bool Holds(string folder, string name)
    {
        // On Windows a colon names a drive or a hidden stream of a file.
        bool hasForbiddenCharacter = name.Any(character => char.IsControl(character) || character == ':');
        if (Path.IsPathRooted(name) || hasForbiddenCharacter)
        {
            return false;
        }

        string[] parts = name.Replace('\\', '/').Split('/');
        return Array.TrueForAll(parts, StaysInside) && !PassesLink(folder, parts);
    }

    /// <summary>Windows drops the dots and spaces that end a name, so one made only of them may mean "..".</summary>
    private static bool StaysInside(string part) => part == "." || part.TrimEnd('.', ' ').Length > 0;

    private static bool PassesLink(string folder, string[] parts)
    {
        string path = folder;
        foreach (string part in parts)
        {
            path = Path.Combine(path, part);
            if (new FileInfo(path).LinkTarget is not null)
            {
                return true;
            }
        }

        return false;
    }
}
