using System.Diagnostics;

namespace Forage.Tests.Support;

/// <summary>The built program as a process of its own, for what cannot be tested inside this one.</summary>
internal static class Installed
{
    /// <summary>FORAGE_PROGRAM names an installed one to test in its place.</summary>
    public static string Program { get; } =
        Environment.GetEnvironmentVariable("FORAGE_PROGRAM") ?? Path.Combine(AppContext.BaseDirectory, "forage");

    public static Process Start(
        string program,
        IEnumerable<string> arguments,
        params (string Name, string Value)[] environment
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    public static Outcome Run(
        string program,
        IEnumerable<string> arguments,
        params (string Name, string Value)[] environment
    )
    {
        using var process = Start(program, arguments, environment);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill(entireProcessTree: true);
        }

        return new(process.ExitCode, output.Result, errors.Result);
    }

    public static bool IsOnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));
}
