using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Vpa;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Projects.Editing;

namespace Forage.Workbench;

/// <summary>
/// Finds the assumptions that the workbench wrote about starting values which the project no longer has. A sentence is
/// known by its words, so one that the user has written or changed is left alone.
/// </summary>
internal sealed class OutdatedAssumptions
{
    private readonly IReadOnlyList<Node> written;

    /// <summary>Each sentence that would be untrue, with what is left of it; null if nothing is.</summary>
    private readonly Dictionary<string, string?> untrue = [];

    public OutdatedAssumptions(TableNode project)
    {
        written = PlannedEdits.AssumptionsOf(project);
        foreach ((string name, TableNode stock) in Members(project, SpeciesKeys.Species))
        {
            JudgeStock(name, stock);
            JudgeFeeding(name, stock[FeedingKeys.Feeding] as TableNode);
        }

        foreach ((string name, TableNode predator) in Members(project, SystemKeys.BiomassPredators))
        {
            JudgeFeeding(name, predator[FeedingKeys.Feeding] as TableNode);
        }

        foreach ((string name, TableNode prey) in Members(project, SystemKeys.OtherPrey))
        {
            JudgeSizes(name, prey[SystemKeys.Sizes] as TableNode);
        }
    }

    public bool HasAny => written.OfType<TextNode>().Any(sentence => untrue.ContainsKey(sentence.Value));

    /// <summary>The project's assumptions without what is untrue; null if none is left.</summary>
    public JsonArray? Mended()
    {
        JsonNode? Mend(Node sentence) =>
            sentence is TextNode text ? untrue.GetValueOrDefault(text.Value, text.Value) : sentence.ToJson();

        JsonNode[] kept = [.. written.Select(Mend).OfType<JsonNode>()];
        return kept.Length == 0 ? null : new JsonArray(kept);
    }

    /// <summary>The text of a project, with its assumptions brought up to date.</summary>
    public string ApplyTo(string toml) =>
        HasAny ? TomlEditor.Set(toml, [ProjectKeys.Assumptions], FieldValue.Of(Mended())) : toml;

    private static IEnumerable<(string Name, TableNode Keys)> Members(TableNode project, NamedKey kind) =>
        from entry in (project[kind] as TableNode)?.Entries ?? []
        where entry.Value is TableNode
        select (entry.Key, (TableNode)entry.Value);

    /// <summary>A number, or a list by class; none for any other value.</summary>
    private static double[] NumbersOf(Node node) =>
        node switch
        {
            NumberNode number => [number.Value],
            ListNode list => [.. list.Items.OfType<NumberNode>().Select(number => number.Value)],
            _ => [],
        };

    /// <summary>Whether some class eats both prey, and has a lower number for the first.</summary>
    private static bool IsEverBelow(double[] first, double[] second)
    {
        if (first.Length == 0 || second.Length == 0)
        {
            return false;
        }

        double At(double[] values, int position) => values[Math.Min(position, values.Length - 1)];

        IEnumerable<int> classes = Enumerable.Range(0, Math.Max(first.Length, second.Length));
        return classes.Any(position => At(first, position) > 0 && At(first, position) < At(second, position));
    }

    private void Judge(string sentence, bool isTrue)
    {
        if (!isTrue)
        {
            untrue[sentence] = null;
        }
    }

    private void JudgeStock(string name, TableNode stock)
    {
        Node? shrinkageAges = stock.Find([VpaKeys.Vpa, XsaKeys.FShrinkageAges]);
        bool isAtStart = shrinkageAges is NumberNode { Value: OpenQuestions.StartingShrinkageAges };
        Judge(OpenQuestions.Shrinkage(name), isAtStart);
        Judge(OpenQuestions.Females(name), stock[SpeciesKeys.FemaleFraction] is null);
        Judge(OpenQuestions.Remainder(name), stock[SpeciesKeys.WholeM] is not null);
    }

    private void JudgeSizes(string name, TableNode? sizes)
    {
        bool areOfExample = JsonNode.DeepEquals(sizes?.ToJson(), FeedingExample.SizesOfOtherFood());
        Judge(FeedingExample.SizesAssumption(name), areOfExample);
    }

    private void JudgeFeeding(string predator, TableNode? feeding)
    {
        Judge(OpenQuestions.AnySize(predator), feeding?[FeedingKeys.SizePreference] is TextNode);
        foreach (FeedingExample example in FeedingExample.All)
        {
            ExampleParts present = example.PartsIn(feeding);
            foreach (ExampleParts stated in FeedingExample.Selections.Where(stated => !present.HasFlag(stated)))
            {
                ExampleParts kept = stated & present;
                string? left = kept == ExampleParts.None ? null : example.Assumption(predator, kept);
                untrue[example.Assumption(predator, stated)] = left;
            }
        }

        // A low rank marks a favourite, and so does a high vulnerability.
        JudgePreferences(predator, feeding?[FeedingKeys.Ranks], isPreferred: IsEverBelow);
        JudgePreferences(predator, feeding?[IcesKeys.Vulnerability], (prey, other) => IsEverBelow(other, prey));
    }

    private void JudgePreferences(string predator, Node? preferences, Func<double[], double[], bool> isPreferred)
    {
        if ((preferences as TableNode)?[FeedingKeys.SinglePreyRanks] is not TableNode byPrey)
        {
            return;
        }

        foreach ((string prey, Node values) in byPrey.Entries)
        {
            bool isFavoured = byPrey.Entries.Any(other => isPreferred(NumbersOf(values), NumbersOf(other.Value)));
            Judge(OpenQuestions.Preference(predator, prey), !isFavoured);
        }
    }
}
