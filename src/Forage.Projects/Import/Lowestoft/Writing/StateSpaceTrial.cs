using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// Finds data that a VPA takes and the state-space model does not, such as a catch of very few years.
/// </summary>
internal static class StateSpaceTrial
{
    /// <summary>
    /// False, with a warning that says why, if only the last analysis of a project has errors. Those would otherwise
    /// fail every check of a project whose VPA is sound.
    /// </summary>
    /// <param name="draft">A project with a VPA, and then the state-space model.</param>
    /// <param name="origin">What was imported.</param>
    /// <param name="problems">Takes the warning.</param>
    public static bool IsKept(ProjectDraft draft, string origin, ProblemList problems)
    {
        if (ErrorOfStateSpaceAlone(draft) is not { } error)
        {
            return true;
        }

        string message = $"the project has no analysis state-space, since that model cannot take the data: {error}";
        problems.Warning(ProblemCode.Unsupported, new Place(origin), message);
        return false;
    }

    private static string? ErrorOfStateSpaceAlone(ProjectDraft draft)
    {
        try
        {
            Project project = draft.Open();
            string? FirstError(string analysis) =>
                project.Prepare(analysis).Problems.FirstOrDefault(problem => problem.IsError)?.Source.Message;

            string? error = FirstError(project.Analyses[^1]);
            return error is not null && FirstError(project.Analyses[0]) is null ? error : null;
        }
        catch (ProjectException)
        {
            return null;
        }
    }
}
