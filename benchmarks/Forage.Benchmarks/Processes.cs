using System.Diagnostics;
using Forage.Tests.Support;

namespace Forage.Benchmarks;

/// <summary>
/// Whole runs of the program, from its start to its last file: each build on the Atlantic example, then large systems
/// and many replicates.
/// </summary>
internal sealed class Processes : IDisposable
{
    private static readonly (string Name, string[] Options)[] Builds =
    [
        ("native", ["-p:PublishAot=true"]),
        ("trimmed", ["-p:Archive=true"]),
        ("ready-to-run", ["-p:PublishReadyToRun=true", "--no-self-contained"]),
    ];

    private static readonly GeneratedSystem[] Systems =
    [
        new(10, 5, 5, 60, true),
        new(20, 10, 10, 60, true),
        new(40, 20, 10, 60, true),
        new(40, 40, 40, 60, true),
        new(10, 10, 10, 60, false),
        new(20, 20, 20, 60, false),
        new(40, 40, 40, 30, false),
        new(40, 40, 40, 60, false),
    ];

    private readonly string scratch = Directory.CreateTempSubdirectory("forage-").FullName;

    public void Dispose() => Directory.Delete(scratch, recursive: true);

    /// <param name="program">A built <c>forage</c> to measure; null to publish and measure each build.</param>
    public void Run(string? program)
    {
        (string Name, string Path)[] programs = program is null
            ? [.. Builds.Select(build => (build.Name, Publish(build.Name, build.Options)))]
            : [("given", program)];
        foreach ((string name, string path) in programs)
        {
            Show($"Atlantic base, {name} build", 15, path, "examples/atlantic");
        }

        foreach (GeneratedSystem system in Systems)
        {
            system.Write(Path.Combine(scratch, "system"));
            Show($"{system}", 3, programs[0].Path, Path.Combine(scratch, "system"));
        }

        foreach (int replicates in (int[])[1_000, 10_000, 100_000])
        {
            Show(
                $"Atlantic forecast, {replicates} replicates",
                1,
                programs[0].Path,
                "examples/atlantic",
                "forecast",
                "--set",
                $"analyses.forecast.replicates={replicates}",
                "--set",
                "analyses.forecast.unfished=false",
                "--set",
                "analyses.forecast.history=exact"
            );
        }
    }

    private static (double Seconds, long Bytes) Measure(string program, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            errors = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the two calls.
            }
        }

        return process.ExitCode == 0
            ? (clock.Elapsed.TotalSeconds, peak)
            : throw new InvalidOperationException($"{program} failed:\n{output.Result}{errors.Result}");
    }

    private string Publish(string name, string[] options)
    {
        Measure(
            "dotnet",
            [
                "publish",
                "src/Forage.Cli",
                "--use-current-runtime",
                "--artifacts-path",
                Path.Combine(scratch, $"{name}-build"),
                "-o",
                Path.Combine(scratch, name),
                "--disable-build-servers",
                .. options,
            ]
        );
        return Path.Combine(scratch, name, "forage");
    }

    private void Show(string what, int runs, string program, params string[] arguments)
    {
        (double Seconds, long Bytes)[] found =
        [
            .. Enumerable
                .Range(0, runs)
                .Select(_ => Measure(program, ["run", .. arguments, "--out", Path.Combine(scratch, "results")]))
                .Order(),
        ];
        Console.WriteLine(
            $"| {what} | median {found[runs / 2].Seconds:G3} s of {runs} | peak {found.Max(one => one.Bytes) >> 20} MB |"
        );
    }
}
