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

    public static string FormerPredator(string stock) =>
        $"Not checked: M1 of {stock} may leave out a predator that no longer eats it, in which case M is too low.";

    public static string Remainder(string stock) =>
        $"Assumed: M1 of {stock} is what its predators leave of its whole M. A run in which nothing eats it uses the "
        + "whole M.";

    public static string Females(string stock) =>
        $"Not checked: SSB of {stock} counts half of its mature fish, as the females, and not both sexes.";

    public static string AnySize(string predator) =>
        $"Assumed: {predator} was set to take prey of all sizes alike, at every age or size.";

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
        Dictionary<string, string> sentences = About(change.From).Zip(About(change.To)).ToDictionary();
        string[] kinds = [SpeciesKeys.Species, SystemKeys.BiomassPredators, SystemKeys.OtherPrey];
        foreach (string other in kinds.SelectMany(kind => (project[kind] as TableNode)?.Keys ?? []))
        {
            sentences[Preference(change.From, other)] = Preference(change.To, change.Apply(other));
            sentences[Preference(other, change.From)] = Preference(change.Apply(other), change.To);
        }

        // An import into a project puts the name of its stock before each of its assumptions.
        foreach (TextNode sentence in PlannedEdits.AssumptionsOf(project).OfType<TextNode>())
        {
            foreach ((string former, string renamed) in Prefixes(change.From).Zip(Prefixes(change.To)))
            {
                if (sentence.Value.StartsWith(former, StringComparison.Ordinal))
                {
                    sentences.TryAdd(sentence.Value, renamed + sentence.Value[former.Length..]);
                }
            }
        }

        return sentences;
    }

    private static string[] Prefixes(string stock) => [$"For {stock}. ", $"{stock}: "];

    /// <summary>Every sentence that the workbench may write about one species alone.</summary>
    private static string[] About(string name) =>
        [
            WholeM(name),
            FormerPredator(name),
            Remainder(name),
            Females(name),
            AnySize(name),
            Shrinkage(name),
            FeedingExample.SizesAssumption(name),
            .. from example in FeedingExample.All
            from parts in FeedingExample.Selections
            select example.Assumption(name, parts),
        ];
}
