namespace Forage.Tests.Support;

/// <summary>Where the checkout and the reference data are.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Reference(string path) => Path.Combine(Root, "tests", "Forage.Tests", "Reference", path);

    /// <summary>
    /// A path in the data that may not be copied into the project. Without that folder the test is skipped.
    /// </summary>
    public static string Outside(string path)
    {
        var folder = Path.GetFullPath(Environment.GetEnvironmentVariable("FORAGE_REFERENCE_DATA") ?? "../shared", Root);
        Assert.SkipUnless(Directory.Exists(folder), "FORAGE_REFERENCE_DATA names no folder.");
        return Path.Combine(folder, path);
    }

    private static string FindRoot()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Combine(folder, "Forage.slnx")))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }
}
