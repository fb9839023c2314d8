using Forage.Analyses.Core;

namespace Forage.Projects;

/// <summary>How a run is watched and spread over cores. None of it changes a result.</summary>
public sealed class RunOptions
{
    /// <summary>
    /// Takes a line that says how far the run is, such as "replicate 40 of 1000". Any thread may call it.
    /// </summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>How many cores the run may use. Without it, all.</summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(Threads));
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>Gives the results of an analysis's variants, from shards, in place of running them.</summary>
    internal Func<VariantPlan, VariantResults>? Variants { get; init; }

    /// <summary>Whether a run that fails is tried again with other settings, to give advice that works.</summary>
    internal bool TriesRemedies { get; init; } = true;

    internal RunControl ToControl(CancellationToken cancellation) =>
        new(Progress is null ? null : Progress.Report, cancellation) { Threads = Threads, Variants = Variants };
}
