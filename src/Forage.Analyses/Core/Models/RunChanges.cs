using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>How a variant differs from the analysis that runs it.</summary>
internal sealed record RunChanges
{
    /// <summary>New values for keys of the project's data.</summary>
    public IReadOnlyList<Override> OfProject { get; init; } = [];

    /// <summary>New values for keys of the analysis, such as those of a scenario.</summary>
    public IReadOnlyList<Override> OfAnalysis { get; init; } = [];

    /// <summary>The stocks, predators or prey that are left out.</summary>
    public IReadOnlyList<string> Dropped { get; init; } = [];
}
