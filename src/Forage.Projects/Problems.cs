namespace Forage.Projects;

/// <summary>
/// Where something was written: a file, relative to the project, and a line from 1 (0 for the file as a whole).
/// </summary>
internal readonly record struct Place(string File, int Line = 0)
{
    /// <summary>The place of everything given with <c>--set</c>.</summary>
    public static readonly Place CommandLine = new("--set");

    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}

/// <summary>An error, which stops a run, or a warning, which goes with its results.</summary>
internal sealed record Problem(bool IsError, Place Place, string Message)
{
    public override string ToString() => $"{Place}: {(IsError ? "error" : "warning")}: {Message}";
}

/// <summary>Collects every problem with the inputs, each once, so that a user can mend them all in one go.</summary>
internal sealed class Problems
{
    private readonly List<Problem> all = [];
    private readonly HashSet<Problem> seen = [];

    public IReadOnlyList<Problem> All => all;

    /// <summary>How often an error was reported, repeats included. A step failed if this rose during it.</summary>
    public int Failures { get; private set; }

    public bool HasErrors => Failures > 0;

    public void Error(Place place, string message) => Add(new(true, place, message));

    public void Warning(Place place, string message) => Add(new(false, place, message));

    public void Add(Problem problem)
    {
        Failures += problem.IsError ? 1 : 0;
        if (seen.Add(problem))
        {
            all.Add(problem);
        }
    }

    public void AddRange(IEnumerable<Problem> problems)
    {
        foreach (Problem problem in problems)
        {
            Add(problem);
        }
    }
}
