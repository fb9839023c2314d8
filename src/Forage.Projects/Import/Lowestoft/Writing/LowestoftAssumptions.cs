using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>What the import had to assume or leave out. The project keeps these, and its reports list them.</summary>
internal sealed class LowestoftAssumptions(ProblemList problems)
{
    private readonly List<string> sentences =
    [
        "Assumed: catches are in thousands and weights in kg. Lowestoft files do not state their units.",
        "Assumed: the oldest age is a plus group.",
        "Assumed: the XSA settings and the ages of mean F are starting values, not those of the original assessment.",
    ];

    public IReadOnlyList<string> Sentences => sentences;

    /// <summary>Gives a warning, and keeps it for the project.</summary>
    public void Note(ProblemCode code, Place place, string message)
    {
        problems.Warning(code, place, message);
        sentences.Add($"{Path.GetFileName(place.File)}: {message}.");
    }
}
