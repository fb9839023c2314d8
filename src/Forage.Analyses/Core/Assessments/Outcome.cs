using Forage.Data.Results;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>What a model leaves behind.</summary>
internal sealed record Outcome(
    IReadOnlyList<ResultTable> Tables,
    Convergence Convergence,
    IEnumerable<Finding> Warnings
)
{
    /// <summary>Files for other programs, beside the tables.</summary>
    public IReadOnlyList<ResultFile> Exports { get; init; } = [];

    /// <summary>
    /// Adds the list of its variants, a warning of what follows from any that failed, and the verdict on them.
    /// </summary>
    public Outcome With(VariantResults results, string consequenceOfFailure) =>
        this with
        {
            Tables = [.. Tables, results.Table],
            Warnings = [.. Warnings, .. results.Failures(consequenceOfFailure)],
            Convergence = results.Verdict(Convergence),
        };
}
