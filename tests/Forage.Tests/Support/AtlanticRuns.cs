using System.Collections.Concurrent;

[assembly: AssemblyFixture(typeof(AtlanticRuns))]

namespace Forage.Tests.Support;

/// <summary>The Atlantic example's analyses, each run once for all the tests that read it.</summary>
public sealed class AtlanticRuns : IDisposable
{
    /// <summary>Each replicate of the forecast is a refit, and the tests read only its central run.</summary>
    private const string FewReplicates = "analyses.forecast.replicates=10";

    private readonly Sandbox sandbox = Sandbox.Atlantic();
    private readonly ConcurrentDictionary<string, Lazy<Outcome>> runs = [];

    public void Dispose() => sandbox.Dispose();

    internal string PathOf(string file, string analysis = "base")
    {
        runs.GetOrAdd(analysis, _ => new(() => sandbox.Run(analysis, "--set", FewReplicates))).Value.Succeeded();
        return sandbox.PathOf($"results/{analysis}/{file}");
    }

    internal CsvRow[] Table(string name, string analysis = "base") => Csv.Read(PathOf($"{name}.csv", analysis));
}
