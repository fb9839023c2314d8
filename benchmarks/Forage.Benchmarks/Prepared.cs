using Forage.Projects;
using Forage.Projects.Analyses;
using Forage.Projects.Settings;

namespace Forage.Benchmarks;

internal static class Prepared
{
    /// <summary>An analysis with its inputs read. It is run once, so that no benchmark times a failure.</summary>
    public static Analysis Analysis(string folder, string name, params string[] sets)
    {
        var problems = new Problems();
        Analysis? analysis = Project.Open(folder, [.. sets.Select(set => Override.Parse(set, problems)!)], problems) is { } project
            ? Projects.Analyses.Analysis.Prepare(project, name, problems)
            : null;
        return analysis?.Run(new(null, CancellationToken.None)).Convergence.Converged == true
            ? analysis
            : throw new InvalidOperationException($"{name} did not run and converge. Start from the repository's root.\n{string.Join('\n', problems.All)}");
    }
}
