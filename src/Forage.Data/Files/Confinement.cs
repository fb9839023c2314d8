namespace Forage.Data.Files;

/// <summary>Keeps reading and writing inside a project's folder.</summary>
internal static class Confinement
{
    /// <summary>
    /// Whether a relative path stays inside a folder, with no link on the way that could lead out of it.
    /// </summary>
    public static bool Holds(string folder, string name)
    {
        string[] parts = name.Replace('\\', '/').Split('/');
        return !Path.IsPathRooted(name)
            && !name.Any(c => char.IsControl(c) || c == ':')
            && Array.TrueForAll(parts, part => part.Length > 0 && (part == "." || part.TrimEnd('.', ' ').Length > 0))
            && Enumerable
                .Range(1, parts.Length)
                .All(count => new FileInfo(Path.Combine([folder, .. parts[..count]])).LinkTarget is null);
    }
}
