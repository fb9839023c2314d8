namespace Forage.Tests.Support;

/// <summary>The browser that tests and benchmarks drive.</summary>
internal static class Chromium
{
    /// <summary>They keep it from calling anywhere by itself.</summary>
    public static readonly string[] QuietFlags =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    /// <summary>Named by FORAGE_CHROMIUM, or found on the PATH; empty if there is none.</summary>
    public static string Executable { get; } =
        Environment.GetEnvironmentVariable("FORAGE_CHROMIUM")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists, "");
}
