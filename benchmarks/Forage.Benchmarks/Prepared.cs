using Forage.Models.Statistical;
using Forage.Projects;
using Forage.Projects.Analyses;
using Forage.Projects.Settings;
using Forage.Projects.Statistical;

namespace Forage.Benchmarks;

internal static class Prepared
{
    public static string ReferenceData => Environment.GetEnvironmentVariable("FORAGE_REFERENCE_DATA") ?? "../shared";

    public static StatisticalInput StatisticalInput(string folder, string name)
    {
        var problems = new Problems();
        return (
            (StatisticalAssessment)
                AnalysisContext.Of(Project.Open(folder, [], problems)!, name, problems)!.BindAssessment()!
        ).Input;
    }

    /// <summary>An analysis with its inputs read. It is run once, so that no benchmark times a failure.</summary>
    public static Analysis Analysis(string folder, string name, params string[] sets)
    {
        var problems = new Problems();
        Analysis? analysis = Project.Open(folder, [.. sets.Select(set => Override.Parse(set, problems)!)], problems)
            is { } project
            ? Projects.Analyses.Analysis.Prepare(project, name, problems)
            : null;
        return analysis?.Run(new(null, CancellationToken.None)).Convergence.Converged == true
            ? analysis
            : throw new InvalidOperationException(
                $"{name} did not run and converge. Start from the repository's root.\n{string.Join('\n', problems.All)}"
            );
    }
}
