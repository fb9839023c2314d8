using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Projects.Running;
using Forage.Projects.Saving;

namespace Forage.Workbench;

/// <summary>
/// What <c>forage check</c> says of a draft, placed by key and cell, and whether each analysis's results still belong
/// to it.
/// </summary>
internal static class DraftProblems
{
    /// <summary>A table of the wrong kind has a problem in every cell, which would make the reply slow.</summary>
    private const int MostProblems = 2000;

    public static JsonObject Find(Workspace workspace, JsonObject request, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        var states = new JsonObject();
        List<(Problem Problem, string Analysis)> raised = [];
        ProjectSettings? project = workspace.ReadDraft(request, problems);
        if (project is not null)
        {
            project = project with { Cancellation = cancellation };
            foreach (string name in project.AnalysisNames)
            {
                cancellation.ThrowIfCancellationRequested();
                var itsProblems = new ProblemList();
                PreparedAnalysis? analysis = PreparedAnalysis.Prepare(project, name, itsProblems);
                problems.AddRange(itsProblems.All);
                raised.AddRange(itsProblems.All.Select(problem => (problem, name)));
                states[name] = StateOf(workspace.ResultOf(name), analysis);
                UnseenShrinkage.Warn(analysis?.Community.Stocks ?? [], problems);
            }
        }

        var keys = new ProblemKeys(project?.Root);
        ILookup<string, string> raisers = raised.ToLookup(item => IdOf(item.Problem), item => item.Analysis);
        JsonObject WithAnalyses(Problem problem)
        {
            JsonObject described = Describe(problem, keys);
            string[] analyses = [.. raisers[IdOf(problem)].Distinct()];
            described["onlyIn"] = analyses.Length < states.Count ? analyses.ToJsonArray() : [];
            return described;
        }

        IEnumerable<Problem> errorsFirst = problems.All.OrderByDescending(problem => problem.IsError);
        return new JsonObject
        {
            ["problems"] = errorsFirst.Take(MostProblems).ToJsonArray(WithAnalyses),
            ["results"] = states,
        };
    }

    private static string IdOf(Problem problem) => $"{problem.Place} {problem.Message}";

    /// <summary>How an analysis's saved results stand to its inputs in the draft.</summary>
    private static string StateOf(SavedResult? saved, PreparedAnalysis? analysis)
    {
        if (saved is null)
        {
            return "not run";
        }

        if (analysis is null || !saved.IsCurrent(analysis))
        {
            return "stale";
        }

        return saved.Converged ? "current" : "did not converge";
    }

    private static JsonObject Describe(Problem problem, ProblemKeys keys) =>
        new()
        {
            ["isError"] = problem.IsError,
            ["code"] = problem.CodeName,
            ["file"] = problem.Place.File,
            ["line"] = problem.Place.Line,
            ["column"] = problem.Cell?.Column,
            ["message"] = problem.Message,
            ["path"] = keys.KeyOf(problem).Names.ToJsonArray(),
        };
}
