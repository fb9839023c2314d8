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

    /// <summary>The checks that only this analysis can make, such as that of Mohn's rho.</summary>
    public IReadOnlyList<Check> Checks { get; init; } = [];

    /// <summary>
    /// What sensitivity runs of a model without ages compare, beyond the totals of <c>summary</c>: its parameters,
    /// reference points and yearly ratios to them.
    /// </summary>
    public IEnumerable<RunFigure> Figures { get; init; } = [];

    /// <summary>The historical run that it is or builds on; null for a model without ages.</summary>
    public AssessmentResult? Assessment { get; init; }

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
