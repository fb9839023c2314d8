using Forage.Data.Problems;

namespace Forage.Projects;

/// <summary>A project cannot be opened, run or saved as it stands. The message lists the errors.</summary>
public sealed class ProjectException : Exception
{
    internal ProjectException(IReadOnlyList<Problem> problems)
        : base(string.Join(Environment.NewLine, problems.Where(problem => problem.IsError)))
    {
        Problems = ProjectProblem.Of(problems);
    }

    /// <summary>The errors, and any warnings that were found with them.</summary>
    public IReadOnlyList<ProjectProblem> Problems { get; }
}
