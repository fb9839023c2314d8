using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Projects.Running;

/// <summary>A finished analysis: all that files, reports and the terminal show.</summary>
internal sealed record FinishedAnalysis(
    PreparedAnalysis Analysis,
    IReadOnlyList<ResultTable> Tables,
    Convergence Convergence,
    IReadOnlyList<Problem> Warnings,
    IReadOnlyList<ResultFile> Exports
);
