using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Running;
using Forage.Projects.Saving;

namespace Forage.Workbench;

/// <summary>
/// What <c>forage check</c> says of a draft, placed by key and cell, and whether each analysis's results still belong
/// to it.
/// </summary>
internal static partial class Checks
{
    public static JsonObject Of(Workspace workspace, JsonObject request, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        ProjectSettings? project = workspace.Project(request, problems);
        var states = new JsonObject();
        foreach (string name in project?.AnalysisNames ?? [])
        {
            cancellation.ThrowIfCancellationRequested();
            PreparedAnalysis? analysis = PreparedAnalysis.Prepare(project!, name, problems);
            SavedResult? saved = ResultRoutes.Saved(workspace, name);
            states[name] =
                saved is null ? "not run"
                : analysis is null || !saved.IsCurrent(analysis) ? "stale"
                : saved.Converged ? "current"
                : "did not converge";
        }

        return new()
        {
            ["problems"] = problems
                .All.OrderBy(problem => !problem.IsError)
                .Take(2000)
                .List(problem => Describe(problem, project)),
            ["results"] = states,
        };
    }

    private static JsonObject Describe(Problem problem, ProjectSettings? project) =>
        new()
        {
            ["isError"] = problem.IsError,
            ["file"] = problem.Place.File,
            ["line"] = problem.Place.Line,
            ["column"] = CellName().Match(problem.Message) is { Success: true } cell
                ? cell.Groups[1].Value.Aggregate(0, (number, letter) => (number * 26) + letter - 'A' + 1) - 1
                : null,
            ["message"] = problem.Message,
            ["path"] = (project is null ? [] : PathOf(problem, project.Root)).List(),
        };

    /// <summary>
    /// The key that a message names, or else the first on its line, or for a table's problem the one that names that
    /// file.
    /// </summary>
    private static string[] PathOf(Problem problem, TableNode root)
    {
        (string[] Path, Node Node)[] nodes = [.. Walk(root, [])];
        bool inProject = problem.Place.File == ProjectKeys.FileName;
        (string[] Path, Node Node)[] near = Array.FindAll(nodes, one =>
            inProject
                ? one.Node.Place.Line == problem.Place.Line
                : (one.Node as TextNode)?.Value.Replace('\\', '/') == problem.Place.File
        );
        string[]? named = (inProject ? nodes.Select(one => one.Path) : near.Select(one => one.Path[..^1]))
            .Where(path =>
                path.Length > 0
                && problem.Message.Contains(string.Join('.', path), StringComparison.Ordinal)
                && (path.Length > 1 || problem.Message.StartsWith(path[0] + ".", StringComparison.Ordinal))
            )
            .MaxBy(path => path.Length);
        string[] path = named ?? near.Select(one => one.Path).FirstOrDefault() ?? [];

        // A key that is missing is not in the project, and only the message has its name.
        return
        [
            .. path,
            .. NextKeys()
                .Match(
                    problem.Message.StartsWith(string.Join('.', path), StringComparison.Ordinal)
                        ? problem.Message[string.Join('.', path).Length..]
                        : ""
                )
                .Value.Split('.', StringSplitOptions.RemoveEmptyEntries),
        ];
    }

    private static IEnumerable<(string[] Path, Node Node)> Walk(TableNode table, string[] path) =>
        table.Entries.SelectMany(entry =>
            (entry.Value is TableNode inner ? Walk(inner, [.. path, entry.Key]) : []).Prepend(
                ([.. path, entry.Key], entry.Value)
            )
        );

    [GeneratedRegex(@"^cell (?:.*?!)?([A-Z]{1,3})[0-9]+")]
    private static partial Regex CellName();

    [GeneratedRegex(@"^(\.[a-z_0-9]+)+")]
    private static partial Regex NextKeys();
}
