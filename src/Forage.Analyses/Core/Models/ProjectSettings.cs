using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>What one <c>forage.toml</c> says, with any overrides applied, and the files that it may name.</summary>
/// <param name="Catalogue">The models and keys that it may use.</param>
/// <param name="Files">The project's files.</param>
/// <param name="File"><c>forage.toml</c> itself.</param>
/// <param name="Root">Its keys, after the overrides.</param>
/// <param name="Overrides">The overrides, which come after the <c>set</c> of every analysis too.</param>
internal sealed record ProjectSettings(
    Catalogue Catalogue,
    InputFiles Files,
    InputFile File,
    TableNode Root,
    IReadOnlyList<Override> Overrides
)
{
    public IReadOnlyList<string> AnalysisNames => [.. Analyses?.Keys ?? []];

    /// <summary>The analyses that run when none is named.</summary>
    public IReadOnlyList<string> Defaults { get; init; } = [];

    /// <summary>Stops a fit that is made while the project is read, because a quantity names an analysis.</summary>
    public CancellationToken Cancellation { get; init; }

    private TableNode? Analyses => Root[AnalysisKeys.Analyses] as TableNode;

    /// <summary>
    /// The keys that are written under one analysis, without those it inherits; null if there is no such table.
    /// </summary>
    public TableNode? WrittenKeysOf(string analysis) => Analyses?[analysis] as TableNode;

    /// <summary>The project with one more analysis.</summary>
    public ProjectSettings WithAnalysis(string name, TableNode keys) =>
        this with
        {
            Root = Root.With([AnalysisKeys.Analyses, name], keys),
        };

    /// <summary>The project with further overrides, as if they came last on the command line.</summary>
    public ProjectSettings With(IReadOnlyList<Override> changes) =>
        this with
        {
            Root = Override.Apply(Root, changes),
            Overrides = [.. Overrides, .. changes],
        };

    /// <summary>Whether there is an analysis of this name; an error at <paramref name="place"/> if not.</summary>
    public bool Knows(string analysis, Place place, ProblemList problems, KeyPath key = default)
    {
        if (AnalysisNames.Contains(analysis))
        {
            return true;
        }

        string suggestion = Names.Suggest(analysis, AnalysisNames);
        problems.Error(
            ProblemCode.UnknownName,
            place,
            $"there is no analysis {Names.Quote(analysis)}{suggestion}",
            key
        );
        return false;
    }
}
