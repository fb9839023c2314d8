using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Problems;
using Forage.Models.Statistical;
using Forage.Projects;
using Forage.Projects.Opening;

namespace Forage.Benchmarks;

internal static class Prepared
{
    public static string ReferenceData => Environment.GetEnvironmentVariable("FORAGE_REFERENCE_DATA") ?? "../shared";

    public static StatisticalInput StatisticalInput(string folder, string name)
    {
        var problems = new ProblemList();
        ProjectSettings project = ProjectReader.Open(folder, overrides: [], problems)!;
        return StatisticalBinder.Bind(AnalysisContext.Of(project, name, problems)!)!.Input;
    }

    /// <summary>An analysis with its inputs read. It is run once, so that no benchmark times a failure.</summary>
    /// <param name="folder">The project, from the repository's root.</param>
    /// <param name="name">The analysis.</param>
    /// <param name="sets">Overrides, each as KEY=VALUE.</param>
    public static Analysis Analysis(string folder, string name, params string[] sets)
    {
        Project project = Project.Open(folder);
        foreach (string[] sides in sets.Select(set => set.Split('=', 2)))
        {
            project = project.With(sides[0], sides[1]);
        }

        Analysis analysis = project.Prepare(name);
        if (!analysis.Run().Convergence.Converged)
        {
            throw new InvalidOperationException($"{name} did not converge.");
        }

        return analysis;
    }
}
