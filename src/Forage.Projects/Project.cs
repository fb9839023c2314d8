using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects.Opening;
using Forage.Projects.Running;

namespace Forage.Projects;

/// <summary>
/// A folder with a <c>forage.toml</c>, from which any analysis can be run. A project never changes, and may be used
/// from several threads. Each of its files is read once, when first needed; open it again to see later edits.
/// </summary>
public sealed class Project
{
    private readonly ProjectSettings settings;

    /// <summary>The faults of the project as a whole, which stop every analysis.</summary>
    private readonly IReadOnlyList<Problem> problems;

    /// <summary>Guards the files, which a project shares with those made from it by <c>With</c>.</summary>
    private readonly Lock reading;

    private Project(string folder, ProjectSettings settings, IReadOnlyList<Problem> problems, Lock reading)
    {
        Folder = folder;
        this.settings = settings;
        this.problems = problems;
        this.reading = reading;
    }

    /// <summary>The full path of the project's folder.</summary>
    public string Folder { get; }

    /// <summary>The names of its analyses, in the order in which they are written.</summary>
    public IReadOnlyList<string> Analyses => settings.AnalysisNames;

    /// <summary>The analyses that <c>forage run</c> runs when none is named.</summary>
    public IReadOnlyList<string> DefaultAnalyses => settings.Defaults;

    /// <summary>The faults of the project as a whole, without those of any one analysis.</summary>
    internal IReadOnlyList<Problem> OwnProblems => problems;

    /// <summary>
    /// Opens a project. Faults in its keys and tables are found by <see cref="Check"/> and <see cref="Prepare"/>.
    /// </summary>
    /// <param name="path">The project's folder, or its <c>forage.toml</c>.</param>
    /// <exception cref="ProjectException">
    /// <c>forage.toml</c> is missing, is not TOML, or is of a later format.
    /// </exception>
    public static Project Open(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        string folder = Path.GetFullPath(Path.Combine(".", ProjectReader.FolderOf(path)));
        try
        {
            return Open(folder, new InputFiles(folder));
        }
        catch (ProjectException refusal)
        {
            // A problem names its file from the project's folder, which the message must then name too.
            throw new ProjectException(
                [.. refusal.Problems.Select(problem => problem.Source)],
                $"Cannot open the project in {folder}."
            );
        }
    }

    /// <summary>The project with one key overridden, as <c>--set KEY=VALUE</c> does. No file is changed.</summary>
    /// <param name="key">A dotted key of <c>forage.toml</c>, such as <c>species.menhaden.m1</c>.</param>
    /// <param name="value">
    /// A TOML value such as <c>[1990, 2002]</c> or <c>{ file = 'm.csv' }</c>. Anything else is taken as text.
    /// </param>
    /// <exception cref="ArgumentException">The key is not a dotted key, or the value is empty.</exception>
    /// <exception cref="ProjectException">
    /// The value starts as a list, a table or a quoted text, but is not one.
    /// </exception>
    public Project With(string key, string value)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(value);
        string[] path = SplitKey(key);
        var faults = new ProblemList();
        Node node = Override.ParseValue(key, value, faults);
        if (faults.HasErrors)
        {
            throw new ProjectException(faults.All);
        }

        return With(new Override(path, node));
    }

    /// <summary>The project with one key set to a number. No file is changed.</summary>
    /// <exception cref="ArgumentException">The key is not a dotted key.</exception>
    public Project With(string key, double value) =>
        With(new Override(SplitKey(key), new NumberNode(Place.CommandLine, value)));

    /// <summary>The project with one key set to true or false. No file is changed.</summary>
    /// <exception cref="ArgumentException">The key is not a dotted key.</exception>
    public Project With(string key, bool value) =>
        With(new Override(SplitKey(key), new FlagNode(Place.CommandLine, value)));

    /// <summary>
    /// Every error and warning about the inputs of all its analyses, as <c>forage check</c> lists them.
    /// </summary>
    /// <param name="cancellation">Stops it; see <see cref="Prepare"/>.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public IReadOnlyList<ProjectProblem> Check(CancellationToken cancellation = default)
    {
        var all = new ProblemList();
        all.AddRange(problems);
        foreach (string name in Analyses)
        {
            all.AddRange(Prepare(name, cancellation).Problems.Select(problem => problem.Source));
        }

        return ProjectProblem.Of(all.All);
    }

    /// <summary>
    /// Reads and checks all that one analysis needs, without running it. What is wrong is in its problems.
    /// </summary>
    /// <param name="analysis">One of <see cref="Analyses"/>.</param>
    /// <param name="cancellation">
    /// Stops it. Reading is quick, unless a biomass is taken from another analysis, which is then fitted.
    /// </param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Analysis Prepare(string analysis, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        ArgumentNullException.ThrowIfNull(analysis);
        var found = new ProblemList();
        found.AddRange(problems);
        PreparedAnalysis? prepared = null;
        HashSet<string> askedFor = [];
        lock (reading)
        {
            settings.Files.Listener = name => askedFor.Add(name);
            if (settings.Knows(analysis, new Place(ProjectKeys.FileName), found))
            {
                prepared = PreparedAnalysis.Prepare(settings with { Cancellation = cancellation }, analysis, found);
            }

            settings.Files.Listener = null;
        }

        return new Analysis(analysis, Folder, prepared, found) { FilesAskedFor = askedFor };
    }

    /// <summary>Opens a project from files that may be confined to its folder.</summary>
    internal static Project Open(string folder, InputFiles files) => Read(folder, files, overrides: [], new Lock());

    /// <summary>The project with one of its files read afresh from a path, because a run has just written it.</summary>
    internal Project WithFreshFile(string name, string path)
    {
        lock (reading)
        {
            return new Project(
                Folder,
                settings with
                {
                    Files = settings.Files.WithFreshFile(name, path),
                },
                problems,
                reading
            );
        }
    }

    private static Project Read(string folder, InputFiles files, IReadOnlyList<Override> overrides, Lock reading)
    {
        var problems = new ProblemList();
        lock (reading)
        {
            ProjectSettings settings = ProjectReader.Open(files, overrides, problems)
                ?? throw new ProjectException(problems.All);
            return new Project(folder, settings, problems.All, reading);
        }
    }

    private static string[] SplitKey(string key)
    {
        ArgumentNullException.ThrowIfNull(key);
        return Override.SplitKey(key)
            ?? throw new ArgumentException(
                $"{Names.Quote(key)} is not a dotted key such as species.menhaden.m1.",
                nameof(key)
            );
    }

    private Project With(Override change) => Read(Folder, settings.Files, [.. settings.Overrides, change], reading);
}
