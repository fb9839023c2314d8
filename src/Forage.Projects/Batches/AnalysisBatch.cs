using Forage.Data.Problems;
using Forage.Projects.Saving;

namespace Forage.Projects.Batches;

/// <summary>
/// The analyses of one command. All are checked, and their targets tested, before any runs. One that reads a file from
/// the results of another runs after it, and reads the file as that run wrote it.
/// </summary>
internal sealed class AnalysisBatch
{
    private readonly Project project;
    private readonly string resultsFolder;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, Analysis> prepared = [];
    private readonly Dictionary<string, List<OutputRead>> outputsRead = [];
    private readonly List<string> order = [];
    private readonly HashSet<string> solved = [];

    /// <param name="project">The project.</param>
    /// <param name="names">The analyses, in the order in which they were asked for.</param>
    /// <param name="resultsFolder">Where their results go.</param>
    /// <param name="cancellation">Stops the reading of their inputs.</param>
    public AnalysisBatch(
        Project project,
        IEnumerable<string> names,
        string resultsFolder,
        CancellationToken cancellation
    )
    {
        this.cancellation = cancellation;
        this.project = project;
        this.resultsFolder = resultsFolder;
        Problems.AddRange(project.OwnProblems);
        string[] wanted = [.. names.Distinct()];
        foreach (string name in wanted)
        {
            prepared[name] = project.Prepare(name, cancellation);
            outputsRead[name] = FindOutputsRead(prepared[name], wanted);
            CheckBeforeRunning(prepared[name]);
        }

        foreach (string name in wanted)
        {
            AddToOrder(name, waiting: []);
        }
    }

    /// <summary>What can be found wrong before anything has run.</summary>
    public ProblemList Problems { get; } = new();

    /// <summary>The analyses in the order in which they are to run.</summary>
    public IReadOnlyList<string> Order => order;

    /// <summary>
    /// An analysis whose turn has come. It cannot run if one whose results it reads gave no solution.
    /// </summary>
    public Analysis Take(string name)
    {
        if (outputsRead[name].Count == 0)
        {
            return prepared[name];
        }

        Project current = project;
        var problems = new ProblemList();
        foreach (OutputRead output in outputsRead[name])
        {
            string written = Path.GetFullPath(Path.Combine(resultsFolder, output.Analysis, output.PathInResults));
            if (!solved.Contains(output.Analysis))
            {
                string message =
                    $"{name} was not run, because it reads this file and {output.Analysis} gave no solution";
                problems.Error(ProblemCode.MissingData, new Place(output.FileName), message);
            }
            else if (File.Exists(written) || IsOutputOfEarlierRun(output))
            {
                current = current.WithFreshFile(output.FileName, written);
            }
        }

        return problems.HasErrors
            ? new Analysis(name, project.Folder, prepared: null, problems)
            : current.Prepare(name, cancellation);
    }

    /// <summary>Notes that an analysis has converged and has been saved.</summary>
    public void MarkSolved(string name) => solved.Add(name);

    /// <summary>
    /// A project names an output by where it usually is. That is this run's output even if <c>--out</c> sends it
    /// elsewhere.
    /// </summary>
    private List<OutputRead> FindOutputsRead(Analysis reader, string[] analyses)
    {
        string[] parents = [resultsFolder, Path.Combine(project.Folder, ResultFolder.UsualParent)];
        List<OutputRead> outputs = [];
        foreach (string fileName in reader.FilesAskedFor.Where(fileName => !fileName.Any(char.IsControl)))
        {
            string path = Path.Combine(project.Folder, fileName);
            foreach (string writer in analyses.Where(name => name != reader.Name && project.Analyses.Contains(name)))
            {
                string? within = parents
                    .Select(parent => new ResultFolder(parent, writer).PathWithin(path))
                    .FirstOrDefault(found => found is not null);
                if (within is not null)
                {
                    outputs.Add(new OutputRead(fileName, writer, within));
                }
            }
        }

        return outputs;
    }

    /// <summary>
    /// Whether the file that the project names is one that Forage wrote, and not one of the user's own.
    /// </summary>
    private bool IsOutputOfEarlierRun(OutputRead output)
    {
        var file = new FileInfo(Path.Combine(project.Folder, output.FileName));
        return !file.Exists || OwnFiles.In(file.DirectoryName!)?.Holds(file) == true;
    }

    private void CheckBeforeRunning(Analysis analysis)
    {
        // Its inputs are not final until the others have run, so it is checked then.
        if (outputsRead[analysis.Name].Count == 0)
        {
            Problems.AddRange(analysis.Problems.Select(problem => problem.Source));
        }

        bool isToRun = analysis.Prepared is not null || outputsRead[analysis.Name].Count > 0;
        if (
            isToRun
            && new ResultFolder(resultsFolder, analysis.Name).Obstacle(analysis.Prepared, project.Folder)
                is { } obstacle
        )
        {
            Problems.Add(obstacle);
        }
    }

    /// <summary>Adds an analysis after all those whose results it reads.</summary>
    private void AddToOrder(string name, string[] waiting)
    {
        if (order.Contains(name))
        {
            return;
        }

        foreach (OutputRead output in outputsRead[name])
        {
            if (waiting.Contains(output.Analysis))
            {
                string message =
                    $"{name} reads this result of {output.Analysis}, which itself needs a result of {name}; "
                    + "run them one at a time";
                Problems.Error(ProblemCode.Conflict, new Place(output.FileName), message);
            }
            else
            {
                AddToOrder(output.Analysis, [.. waiting, name]);
            }
        }

        order.Add(name);
    }

    /// <summary>A file that one analysis reads from the results of another.</summary>
    /// <param name="FileName">The file as the project names it.</param>
    /// <param name="Analysis">The analysis among whose results it lies.</param>
    /// <param name="PathInResults">Its path from that analysis's folder.</param>
    private sealed record OutputRead(string FileName, string Analysis, string PathInResults);
}
