using Forage.Data.Problems;

namespace Forage.Projects;

/// <summary>A project cannot be opened, run or saved as it stands. The message lists the errors.</summary>
public sealed class ProjectException : Exception
{
    internal ProjectException(IReadOnlyList<Problem> problems, string? heading = null)
        : base(Describe(problems, heading))
    {
        Problems = ProjectProblem.Of(problems);
    }

    /// <summary>The errors, and any warnings that were found with them.</summary>
    public IReadOnlyList<ProjectProblem> Problems { get; }

    private static string Describe(IReadOnlyList<Problem> problems, string? heading)
    {
        string errors = string.Join(Environment.NewLine, problems.Where(problem => problem.IsError));
        return heading is null ? errors : heading + Environment.NewLine + errors;
    }
}
