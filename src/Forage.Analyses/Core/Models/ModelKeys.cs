using Forage.Data.Keys;

namespace Forage.Analyses.Core;

/// <summary>
/// The keys that one model adds to the tables of <c>forage.toml</c>. Several models may add the same key.
/// </summary>
internal sealed record ModelKeys
{
    /// <summary>In <c>[analyses.NAME]</c>.</summary>
    public IReadOnlyList<Key> Analysis { get; init; } = [];

    /// <summary>In an analysis that projects this model.</summary>
    public IReadOnlyList<Key> Projection { get; init; } = [];

    /// <summary>In an analysis that bootstraps this model.</summary>
    public IReadOnlyList<Key> Resampling { get; init; } = [];

    /// <summary>At the top of the project.</summary>
    public IReadOnlyList<Key> Project { get; init; } = [];

    /// <summary>In <c>[species.NAME]</c>.</summary>
    public IReadOnlyList<Key> Stock { get; init; } = [];

    /// <summary>In <c>[species.NAME.indices.NAME]</c>.</summary>
    public IReadOnlyList<Key> Index { get; init; } = [];

    /// <summary>In <c>[biomass_predators.NAME]</c>.</summary>
    public IReadOnlyList<Key> BiomassPredator { get; init; } = [];

    /// <summary>
    /// A table by year and age, within one of <see cref="Stock"/>, that a stock may have in place of its catch.
    /// </summary>
    public (SectionKey Parent, QuantityKey Table)? InPlaceOfCatch { get; init; }
}
