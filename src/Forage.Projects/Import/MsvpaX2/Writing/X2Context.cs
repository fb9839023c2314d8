using Forage.Data.Problems;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>
/// What the parts of one import share: the database, the project being written, and what was assumed.
/// </summary>
internal sealed class X2Context(X2Database database, ProblemList problems)
{
    private readonly List<string> assumptions =
    [
        "Imported from MSVPA_X2. Forage's XSA, plus group and convergence differ from that program's, "
            + "so its results will too.",
    ];

    public X2Database Database => database;

    public ProblemList Problems => problems;

    public ProjectDraft Draft { get; } = new();

    /// <summary>The place of a problem with the database as a whole.</summary>
    public Place Origin => new(database.Origin);

    public IEnumerable<string> Assumptions => assumptions.Distinct();

    /// <summary>Gives a warning, and keeps it among the project's assumptions for its reports.</summary>
    public void Note(ProblemCode code, Place place, string message)
    {
        problems.Warning(code, place, message);
        assumptions.Add(message + ".");
    }
}
