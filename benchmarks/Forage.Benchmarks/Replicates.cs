using BenchmarkDotNet.Attributes;
using Forage.Projects;

namespace Forage.Benchmarks;

/// <summary>Analyses of many runs on the Atlantic example, on all cores, each with its historical run.</summary>
[InvocationCount(1)]
[WarmupCount(1)]
[IterationCount(3)]
public class Replicates
{
    private const string Folder = "examples/atlantic";

    private Analysis? analysis;

    [Params("forecast", "bootstrap")]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void Read() =>
        analysis = Prepared.Analysis(
            Folder,
            Name,
            "analyses.forecast.unfished=false",
            "analyses.forecast.history=exact",
            "analyses.forecast.replicates=1000"
        );

    [GlobalCleanup]
    public static void ShowMemory() =>
        Console.WriteLine(
            $"// Peak memory of the process: {System.Diagnostics.Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB"
        );

    [Benchmark]
    public object Thousand() => analysis!.Run();
}
