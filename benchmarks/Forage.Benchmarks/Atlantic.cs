using BenchmarkDotNet.Attributes;
using Forage.Projects;

namespace Forage.Benchmarks;

/// <summary>Each run starts from the inputs alone: no suitability or survivor is kept from the one before.</summary>
[MemoryDiagnoser]
public class Atlantic
{
    private const string Folder = "examples/atlantic";
    private readonly Analysis basis = Prepared.Analysis(Folder, "base");
    private readonly Analysis adapt = Prepared.Analysis(Folder, "base", "species.menhaden.configuration=adapt");

    [Benchmark]
    public object Msvpa() => basis.Run();

    [Benchmark]
    public object MsvpaWithAdapt() => adapt.Run();
}
