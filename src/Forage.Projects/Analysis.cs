using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Models;
using Forage.Projects.Running;

namespace Forage.Projects;

/// <summary>One analysis of a project, with its inputs read and checked.</summary>
public sealed class Analysis
{
    private readonly string projectFolder;
    private readonly ProblemList problems;

    internal Analysis(string name, string projectFolder, PreparedAnalysis? prepared, ProblemList problems)
    {
        Name = name;
        Prepared = prepared;
        Problems = ProjectProblem.Of(problems.All);
        this.projectFolder = projectFolder;
        this.problems = problems;
    }

    /// <summary>Its name in <c>forage.toml</c>.</summary>
    public string Name { get; }

    /// <summary>Every error and warning about its inputs.</summary>
    public IReadOnlyList<ProjectProblem> Problems { get; }

    /// <summary>Whether none of its problems is an error.</summary>
    public bool CanRun => !problems.HasErrors;

    /// <summary>Null if its own inputs have errors.</summary>
    internal PreparedAnalysis? Prepared { get; }

    /// <summary>The names of the files that it asked for, whether or not they could be read.</summary>
    internal IReadOnlyCollection<string> FilesAskedFor { get; init; } = [];

    /// <summary>
    /// Runs it, and writes nothing. A run that does not converge still gives a result, so look at its
    /// <see cref="AnalysisResult.Convergence"/> before its tables.
    /// </summary>
    /// <param name="options">Progress and threads.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="ProjectException">Its inputs have errors, or the model refuses them.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public AnalysisResult Run(RunOptions? options = null, CancellationToken cancellation = default)
    {
        if (Prepared is null || !CanRun)
        {
            throw new ProjectException(problems.All);
        }

        cancellation.ThrowIfCancellationRequested();
        options ??= new RunOptions();
        RunControl control = options.ToControl(cancellation);
        try
        {
            return new AnalysisResult(Prepared.Run(control, options.TriesRemedies), projectFolder, control.Threads);
        }
        catch (ModelInputException refusal)
        {
            throw new ProjectException([.. refusal.Findings.Select(Prepared.Places.Locate)]);
        }
    }
}
