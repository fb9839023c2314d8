using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;
using Forage.Projects.Running;
using Forage.Projects.Saving;

namespace Forage.Projects;

/// <summary>
/// A finished analysis: how it ended, its warnings, and the tables that <c>forage run</c> writes as CSV.
/// </summary>
public sealed class AnalysisResult
{
    private readonly int threads;

    /// <summary>
    /// Rows are computed as they are read, and some tables share their working, so one is read at a time.
    /// </summary>
    private readonly Lock reading = new();

    internal AnalysisResult(FinishedAnalysis finished, string projectFolder, int threads)
    {
        Finished = finished;
        Warnings = ProjectProblem.Of(finished.Warnings);
        Tables = [.. finished.Tables.Select(table => new Table(table, reading))];
        ProjectFolder = projectFolder;
        this.threads = threads;
    }

    /// <summary>The name of the analysis.</summary>
    public string Name => Finished.Analysis.Name;

    /// <summary>The name of its model, such as <c>msvpa</c>.</summary>
    public string Model => Finished.Analysis.Model;

    /// <summary>
    /// How it ended. If it has not converged, the tables hold its last pass, which is not a solution.
    /// </summary>
    public Convergence Convergence => Finished.Convergence;

    /// <summary>The warnings about its inputs and from its model.</summary>
    public IReadOnlyList<ProjectProblem> Warnings { get; }

    /// <summary>Its tables, in the order of <c>run.json</c>.</summary>
    public IReadOnlyList<Table> Tables { get; }

    internal FinishedAnalysis Finished { get; }

    internal string ProjectFolder { get; }

    /// <summary>The table of a name, such as <c>summary</c>.</summary>
    /// <exception cref="KeyNotFoundException">The result has no such table.</exception>
    public Table this[string table]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(table);
            if (Tables.FirstOrDefault(candidate => candidate.Name == table) is { } found)
            {
                return found;
            }

            string suggestion = Names.Suggest(table, Tables.Select(candidate => candidate.Name));
            throw new KeyNotFoundException($"The analysis {Name} has no table {Names.Quote(table)}{suggestion}");
        }
    }

    /// <summary>
    /// Writes the tables as CSV, with <c>run.json</c> and any exports, into a folder named after the analysis. Earlier
    /// results there are replaced all at once or not at all, and files that Forage did not write are kept. The report
    /// and the workbook are not written.
    /// </summary>
    /// <param name="resultsFolder">Where that folder goes. Without it, in <c>results</c> inside the project.</param>
    /// <param name="cancellation">Stops the writing, and leaves earlier results as they were.</param>
    /// <returns>The folder that was written.</returns>
    /// <exception cref="ProjectException">
    /// The folder holds an input, is not one of Forage's, or may not be written.
    /// </exception>
    /// <exception cref="IOException">
    /// A file could not be written, or the earlier results could not be replaced.
    /// </exception>
    public string Save(string? resultsFolder = null, CancellationToken cancellation = default)
    {
        resultsFolder ??= Path.Combine(ProjectFolder, ResultFolder.UsualParent);
        SaveWith(otherFiles: [], resultsFolder, cancellation);
        return Path.Combine(resultsFolder, Name);
    }

    /// <summary>Saves it together with files that are made from it, such as its report.</summary>
    /// <returns>Warnings about the user's files in the folder.</returns>
    internal IReadOnlyList<Problem> SaveWith(
        IEnumerable<ResultFile> otherFiles,
        string resultsFolder,
        CancellationToken cancellation
    )
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(resultsFolder);
        var target = new ResultFolder(resultsFolder, Name);
        if (target.Obstacle(Finished.Analysis, ProjectFolder) is { } obstacle)
        {
            throw new ProjectException([obstacle]);
        }

        lock (reading)
        {
            return target.Save(
                Finished,
                otherFiles,
                new RunControl(Progress: null, cancellation) { Threads = threads }
            );
        }
    }
}
