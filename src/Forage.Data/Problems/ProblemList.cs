namespace Forage.Data.Problems;

/// <summary>Collects every problem with the inputs, each once, so that a user can mend them all in one go.</summary>
internal sealed class ProblemList
{
    private readonly List<Problem> all = [];
    private readonly HashSet<string> seen = [];

    public IReadOnlyList<Problem> All => all;

    /// <summary>How often an error was reported, repeats included. A step failed if this rose during it.</summary>
    public int Failures { get; private set; }

    public bool HasErrors => Failures > 0;

    public void Error(ProblemCode code, Place place, string message, KeyPath key = default, CellAddress? cell = null) =>
        Add(new Problem(IsError: true, code, place, message) { Key = key, Cell = cell });

    public void Warning(
        ProblemCode code,
        Place place,
        string message,
        KeyPath key = default,
        CellAddress? cell = null
    ) => Add(new Problem(IsError: false, code, place, message) { Key = key, Cell = cell });

    public void Add(Problem problem)
    {
        if (problem.IsError)
        {
            Failures++;
        }

        // One fault may be reached through several keys. Problems that read alike to a user are listed once.
        bool isNew = seen.Add(problem.ToString());
        if (isNew)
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
