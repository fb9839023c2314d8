using Forage.Analyses;
using Forage.Analyses.Vpa;
using Forage.Data.Keys;

namespace Forage.Tests.Analyses.Keys;

/// <summary>
/// Gives each key another value in each model and method. A result table must change, or the input be refused, or a
/// warning name the key; and every key must change a table somewhere. A new flag, choice or number is tried by itself.
/// Any other new key needs a line in <see cref="OtherValues"/>, and a new table or model one in <see cref="Scenes"/>.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class EveryKeyTests
{
    /// <summary>The keys that are not meant to change a table, by the end of the key, each with its reason.</summary>
    private static readonly Dictionary<string, string> Exempt = new()
    {
        ["format"] = "It has one valid value.",
        ["title"] = "It is text for the report.",
        ["display_name"] = "It is text for the report.",
        ["assumptions"] = "It is text for the report.",
        ["description"] = "It is text for the report.",
        ["default"] = "It chooses the analyses that run.",
        ["analyses.*.model"] = "It chooses the scene.",
        ["extends"] = "It chooses the scene.",
        ["set"] = "It holds other keys.",
        ["workbook"] = "It writes the same tables to another file.",
        ["max_table_rows"] = "It is a limit on size, which most results never reach.",
        ["gradient_tolerance"] = "It only decides whether a fit is said to have converged.",
        ["decimal"] = "It is needed only where a file's numbers do not show their decimal mark.",
        ["landings"] = "They are only compared with the catch, to warn of a wrong unit.",
        ["m1_is_remainder"] = "It only decides whether a run on M1 alone gives a warning.",
        ["overlap_index"] = "It only decides whether an overlap above 1 is refused.",
    };

    /// <summary>The keys that must change a table in some scene, but whose verdict in others is let pass.</summary>
    private static readonly Dictionary<string, string> Excused = new()
    {
        ["jitter"] = "Behind another analysis it changes the fit only where there is a better optimum to find.",
        ["compare"] = "With nothing to compare it is named, and still adds its tables, which are empty.",
        ["biomass_lambda"] = "Without a threshold it is named, and still adds its row of 0 to the objective.",
    };

    /// <summary>
    /// The keys that say where a quantity's numbers are, and in what unit. One reader takes them for all models, so
    /// they are tried once for each quantity, and its scale stands for the quantity in every scene.
    /// </summary>
    private static readonly string[] OfSource = ["file", "sheet", "range", "column", "by", "unit"];

    private readonly List<string> faults = [];
    private readonly HashSet<Key> effective = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<(Key Quantity, string Name)> triedSources = [];

    [Fact]
    public void Every_key_changes_a_result_or_is_refused_or_is_named_as_unused()
    {
        HashSet<string> modelsWithAllKeys = [];
        foreach (Scene scene in Scenes.All)
        {
            var trial = new KeyTrial(scene);
            if (scene.Tried.Length == 0)
            {
                modelsWithAllKeys.Add(trial.Model);
            }

            Slot[] slots = [.. trial.Slots().Where(IsTried)];
            Slot[] named = [.. trial.NamedTogether(slots.Where(slot => OtherValues.Of(slot).Length > 0))];
            foreach (Slot slot in slots.Except<Slot>(named, ReferenceEqualityComparer.Instance))
            {
                Judge(scene, trial, slot);
            }
        }

        IEnumerable<string> models = ModelCatalogue.All.Models.Select(model => model.Name);
        faults.AddRange(models.Except(modelsWithAllKeys).Select(model => $"the model {model} has no scene"));
        faults.AddRange(VpaKeys.Method.Choices.Where(LacksScene).Select(method => $"the method {method} has no scene"));
        IEnumerable<Slot> unreached = Declared(new Slot([], "", ModelCatalogue.All.Keys, Written: null))
            .Where(slot => !effective.Contains(slot.Key) && !IsExempt(slot))
            .DistinctBy(slot => slot.Key, ReferenceEqualityComparer.Instance);
        faults.AddRange(unreached.Select(slot => $"{slot.Dotted} changes no table in any scene"));
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    private static bool LacksScene(string method) =>
        !Scenes.All.Any(scene => scene.Lines.Contains($"method = '{method}'", StringComparison.Ordinal));

    private static bool IsExempt(Slot slot) => Exempt.Keys.Any(slot.EndsWith);

    /// <summary>Shares must add up to 1, so no scale can stand for them.</summary>
    private static bool IsValueOfShares(Slot slot) => slot.Key == SourceKeys.Value && slot.Parent.Name == "shares";

    private static bool IsSource(Slot slot) => slot.Key is TextKey or ChoiceKey && OfSource.Contains(slot.Key.Name);

    /// <summary>Every key of the catalogue that holds a value.</summary>
    private static IEnumerable<Slot> Declared(Slot table)
    {
        IEnumerable<Slot> inside = table.Key switch
        {
            NamedKey { Item: { } item } => Declared(table.Inside("*", "*", item)),
            SectionKey section => section
                .Children.Except<Key>([.. SourceKeys.OfQuantity, SourceKeys.Analysis])
                .Where(key => key.Name != "unit")
                .SelectMany(key => Declared(table.Inside(key.Name, key.Name, key))),
            _ => [table],
        };
        return table.Key is QuantityKey ? inside.Prepend(table) : inside;
    }

    private bool IsTried(Slot slot) =>
        !IsExempt(slot)
        && (slot.Key != SourceKeys.Value || IsValueOfShares(slot))
        && !(IsSource(slot) && triedSources.Contains((slot.Parent, slot.Key.Name)));

    private void Judge(Scene scene, KeyTrial trial, Slot slot)
    {
        string[] values = OtherValues.Of(slot);
        if (values.Length == 0)
        {
            faults.Add($"{scene.Name}: {slot.Dotted} needs a line in {nameof(OtherValues)}");
            return;
        }

        // Every choice is tried. Of other values, the first that is neither refused nor silent settles the matter.
        bool triesAll = slot.Key is ChoiceKey && !IsSource(slot);
        List<(string Value, Verdict Verdict)> outcomes = [];
        foreach (string value in values)
        {
            Verdict verdict = trial.Try(slot, value);
            outcomes.Add((value, verdict));
            if (!triesAll && verdict is not (Verdict.Refused or Verdict.Silent))
            {
                break;
            }
        }

        bool HasAny(Verdict verdict) => outcomes.Exists(outcome => outcome.Verdict == verdict);

        // A choice that is not written, and has no fixed default, is one of those that were tried.
        int silent = outcomes.Count(outcome => outcome.Verdict == Verdict.Silent);
        int excused = slot.Written is null && slot.Key.Default is null ? 1 : 0;
        bool isSilent = triesAll
            ? silent > excused
            : silent > 0 && !HasAny(Verdict.Effective) && !HasAny(Verdict.Named);
        if ((isSilent || HasAny(Verdict.FalselyNamed)) && !Excused.Keys.Any(slot.EndsWith))
        {
            faults.Add($"{scene.Name}: {slot.Dotted} gives {string.Join(", ", outcomes)}");
        }

        if (HasAny(Verdict.Effective))
        {
            effective.Add(slot.Key == SourceKeys.Scale || IsValueOfShares(slot) ? slot.Parent : slot.Key);
        }

        if (IsSource(slot) && (!HasAny(Verdict.Named) || effective.Contains(slot.Parent)))
        {
            triedSources.Add((slot.Parent, slot.Key.Name));
        }
    }
}
