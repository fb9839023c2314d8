namespace Forage.Analyses.Core;

/// <summary>How a run is watched, stopped and spread. None of it changes a result.</summary>
/// <param name="Progress">Takes a line that says how far the run is.</param>
/// <param name="Cancellation">Stops it.</param>
internal sealed record RunControl(Action<string>? Progress, CancellationToken Cancellation)
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Gives the results of an analysis's variants in place of running them all here.</summary>
    public Func<VariantPlan, VariantResults>? Variants { get; init; }

    /// <summary>Whether this is one of many runs, of which only the estimates are wanted.</summary>
    public bool IsInner { get; private init; }

    /// <summary>The control for one of many runs that go on at once.</summary>
    public RunControl Inner => new(null, Cancellation) { Threads = 1, IsInner = true };
}
