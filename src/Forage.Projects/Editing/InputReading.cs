using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Tables;

namespace Forage.Projects.Editing;

/// <summary>
/// All the numbers that a project's analyses take from its tables, and their problems. Two projects that differ only
/// in a name have the same reading.
/// </summary>
internal sealed class InputReading
{
    private readonly List<(Position Position, double Value)> numbers = [];
    private readonly List<Problem> problems = [];

    public InputReading(ProjectSettings project, CancellationToken cancellation)
    {
        foreach (string analysis in project.AnalysisNames)
        {
            cancellation.ThrowIfCancellationRequested();
            var tables = new TableFiles(project.Files) { Listener = AddNumbers };
            problems.AddRange(TrialBinding.Of(project, analysis, tables)?.Problems.All ?? []);
        }
    }

    private int ErrorCount => problems.Count(problem => problem.IsError);

    /// <summary>How it differs from an earlier reading, as a clause; null if it does not.</summary>
    public string? DifferenceFrom(InputReading earlier)
    {
        int Count(List<Problem> all, Problem like) => all.Count(problem => problem.Code == like.Code);

        HashSet<string> known = [.. earlier.problems.Select(problem => problem.Message)];
        Problem? added = problems
            .DistinctBy(problem => (problem.Code, problem.Message))
            .OrderBy(problem => known.Contains(problem.Message))
            .ThenByDescending(problem => problem.IsError)
            .FirstOrDefault(problem => Count(problems, problem) > Count(earlier.problems, problem));
        if (added is not null)
        {
            return $"the project would have a new problem: {added}";
        }

        // A name that mends errors is the one that the tables had all along.
        bool mendsErrors = ErrorCount < earlier.ErrorCount;
        bool isSame = numbers.SequenceEqual(earlier.numbers) && problems.Count == earlier.problems.Count;
        return isSame || mendsErrors ? null : "other numbers would be read from the tables.";
    }

    private void AddNumbers(LabelledTable table) =>
        numbers.AddRange(table.Data.Select(cell => (cell.Key, cell.Value.Value)));
}
