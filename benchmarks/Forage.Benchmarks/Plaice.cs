using BenchmarkDotNet.Attributes;
using Forage.Projects;
using Forage.Tests.Support;

namespace Forage.Benchmarks;

/// <summary>Converged XSA on North Sea plaice (61 years, 10 ages, 6 fleets), read from FORAGE_REFERENCE_DATA.</summary>
[MemoryDiagnoser]
public class Plaice
{
    private Analysis? analysis;

    [Params("defaults", "exact-vpa")]
    public string Settings { get; set; } = "";

    [GlobalSetup]
    public void Read()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("forage-");
        FlxsaCase.WriteProject(Path.Combine(Prepared.ReferenceData, "data/xsa/ple4"), Settings, folder.FullName);
        analysis = Prepared.Analysis(folder.FullName, "vpa");
        folder.Delete(recursive: true);
    }

    [Benchmark]
    public object Xsa() => analysis!.Run();
}
