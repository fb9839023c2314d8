using System.Reflection;

namespace Forage.Projects.Templates;

/// <summary>The starter project and the examples that are built into Forage.</summary>
internal static class ProjectTemplates
{
    private const string ExamplePrefix = "examples/";
    private static readonly Assembly Assembly = typeof(ProjectTemplates).Assembly;

    public static IReadOnlyList<string> Examples =>
        [.. Under(ExamplePrefix).Select(file => file.Path.Split('/')[0]).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The files of an example, or of the starter project for null, by their paths within it.</summary>
    public static IEnumerable<(string Path, byte[] Bytes)> Files(string? example)
    {
        string prefix = example is null ? "starter/" : $"{ExamplePrefix}{example}/";
        foreach ((string resource, string path) in Under(prefix))
        {
            using Stream stream = Assembly.GetManifestResourceStream(resource)!;
            byte[] bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);
            yield return (path, bytes);
        }
    }

    /// <summary>A build on Windows names resources with backslashes.</summary>
    private static IEnumerable<(string Resource, string Path)> Under(string prefix) =>
        from resource in Assembly.GetManifestResourceNames()
        let path = resource.Replace('\\', '/')
        where path.StartsWith(prefix, StringComparison.Ordinal)
        select (resource, path[prefix.Length..]);
}
