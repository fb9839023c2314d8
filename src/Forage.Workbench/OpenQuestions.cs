using Forage.Analyses.Binding;
using Forage.Data.Toml;
using Forage.Projects.Editing;

namespace Forage.Workbench;

/// <summary>
/// What the user has yet to confirm. Each is a sentence among the project's assumptions, so that reports list it, and
/// the checklist asks it for as long as it is there.
/// </summary>
internal static class OpenQuestions
{
    /// <summary>
    /// The <c>f_shrinkage_ages</c> of a new stock. XSA's default reaches ages that are hardly fished.
    /// </summary>
    public const int StartingShrinkageAges = 2;

    public static string WholeM(string stock) =>
        $"Not checked: M1 of {stock} may still be its whole M, in which case predation on it counts twice.";

    public static string Shrinkage(string stock) =>
        $"Not checked: the number of ages whose mean F is lent to the oldest age of {stock} was started at "
        + $"{StartingShrinkageAges}, without regard to its fishery.";

    public static string Preference(string predator, string prey) =>
        $"Assumed: {predator} was started with {prey} as no more preferred than its other prey, "
        + "and with full overlap unless one was given.";

    /// <summary>
    /// Each of these sentences that may name a species, with its words once that is renamed. They are known by their
    /// words, so one that kept the old name would no longer be asked.
    /// </summary>
    public static Dictionary<string, string> Reworded(TableNode project, NameChange change)
    {
        var sentences = new Dictionary<string, string>
        {
            [WholeM(change.From)] = WholeM(change.To),
            [Shrinkage(change.From)] = Shrinkage(change.To),
        };
        string[] kinds = [SpeciesKeys.Species, SystemKeys.BiomassPredators, SystemKeys.OtherPrey];
        foreach (string other in kinds.SelectMany(kind => (project[kind] as TableNode)?.Keys ?? []))
        {
            sentences[Preference(change.From, other)] = Preference(change.To, change.Apply(other));
            sentences[Preference(other, change.From)] = Preference(change.Apply(other), change.To);
        }

        return sentences;
    }
}
