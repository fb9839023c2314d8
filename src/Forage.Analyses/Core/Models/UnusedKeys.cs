using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>
/// Names every written key that has no effect on an analysis that has been bound. All are listed in one check. A key
/// gives a warning too if the analysis or the command line sets it, or if no analysis of the project uses it. See
/// "Keys without effect" in docs/projects.md.
/// </summary>
internal sealed class UnusedKeys
{
    public static readonly CheckKind Kind = new(
        "unused-keys",
        "How many keys, or whole tables of keys, have no effect on this analysis. The message lists them.",
        "It always passes, since a project holds the keys of many analyses. A key gives a warning of its own if this "
            + "analysis or --set gives it, if another setting switches it off, or if no analysis uses it.",
        CheckKind.Judgement
    );

    private const string IdlePredatorCheck = "unused-predator";

    private readonly AnalysisContext context;

    /// <summary>Why a key is not used, if no binder has said.</summary>
    private readonly string usualReason;

    /// <summary>The written values that have no effect, in the order of the project.</summary>
    private readonly WrittenValue[] unused;

    private UnusedKeys(AnalysisContext context, Model model)
    {
        this.context = context;
        usualReason = $"by the model \"{model.Name}\" with its other settings";
        IEnumerable<WrittenValue> ofData = WrittenValue
            .In(context.Project)
            .Where(value => AnalysisSettings.IsData(value.Path.Names[0]));
        unused = [.. ofData.Concat(WrittenValue.In(context.Analysis)).Where(value => !value.HasEffect)];
    }

    /// <summary>Adds the warnings and the check to an analysis that has been bound without errors.</summary>
    public static void Report(AnalysisContext context, string name, Model model)
    {
        var keys = new UnusedKeys(context, model);
        TableNode? ownKeys = context.Source.WrittenKeysOf(name);
        keys.WarnOfUnreadOwnKeys(ownKeys);
        keys.WarnOfChanges([ownKeys, .. context.Source.Overrides.Select(change => change.Value)]);
        keys.WarnOfKeysOfNoAnalysis(new OtherAnalyses(context.Source, name, [model, context.HistoricalModel]));
        context.AddCheck(keys.Listing());
    }

    /// <summary>
    /// What another run behind an analysis uses, the analysis uses too. That run is warned of its changes that have no
    /// effect.
    /// </summary>
    public static void ReportOtherRun(AnalysisContext context, AnalysisContext other, IEnumerable<Override> changes)
    {
        if (other.Problems.HasErrors)
        {
            return;
        }

        context.Project.Use.Include(other.Project.Use);
        context.Analysis.Use.Include(other.Analysis.Use);
        new UnusedKeys(other, other.HistoricalModel).WarnOfChanges(changes.Select(change => change.Value));
    }

    private static HashSet<Node> ValuesIn(IEnumerable<Node?> nodes) =>
        new(nodes.SelectMany(KeyUse.ValuesIn), ReferenceEqualityComparer.Instance);

    /// <summary>
    /// What an analysis inherits from one of another model is not its own to mend, and gives no warning.
    /// </summary>
    private void WarnOfUnreadOwnKeys(TableNode? ownKeys)
    {
        IEnumerable<Key> keys = context.Source.Catalogue.KeysOfAnalysis.Children;
        HashSet<string> withoutReason = [.. UnnamedSoFar().Where(IsUnexplainedKeyOfAnalysis).Select(NameInAnalysis)];
        context.Analysis.WarnOfUnread(
            keys.Where(key => ownKeys?[key] is not null && withoutReason.Contains(key)),
            usualReason
        );
    }

    private bool IsUnexplainedKeyOfAnalysis(WrittenValue value) => value.Top == context.Analysis && value.Why is null;

    private string NameInAnalysis(WrittenValue value) => value.Path.Names[context.Analysis.Path.Names.Count];

    /// <summary>Each change is named as it was written, so only a table in braces is named whole.</summary>
    private void WarnOfChanges(IEnumerable<Node?> changes)
    {
        HashSet<Node> changed = ValuesIn(changes);
        IEnumerable<WrittenValue> idle = UnnamedSoFar().Where(value => changed.Contains(value.Node));
        Warn(idle, usualReason, namesWhole: table => table.IsInline);
    }

    /// <summary>What is written under an analysis is for that analysis to name, and not for its heirs.</summary>
    private void WarnOfKeysOfNoAnalysis(OtherAnalyses others)
    {
        HashSet<Node> ofAnalyses = ValuesIn([context.Source.Root[AnalysisKeys.Analyses]]);
        IEnumerable<WrittenValue> idle = UnnamedSoFar()
            .Where(value => !ofAnalyses.Contains(value.Node) && value.Why?.IsSpare != true)
            .Where(value => !IsOfIdlePredator(value) && !others.MayUse(value));
        Warn(idle, "by any analysis of the project", namesWhole: _ => true);
    }

    /// <summary>A predator that no analysis lets eat is named by a check, which says more.</summary>
    private bool IsOfIdlePredator(WrittenValue value) =>
        context.Checks.Any(check =>
            check is { IsRaised: true, Kind.Name: IdlePredatorCheck }
            && check.Species == value.Path.Names.ElementAtOrDefault(1)
        );

    /// <summary>The unused values that no warning names yet, alone or with their table.</summary>
    private WrittenValue[] UnnamedSoFar()
    {
        KeyPath[] named =
        [
            .. context
                .Problems.All.Where(problem => problem.Code == ProblemCode.UnusedKey && !problem.Key.IsTop)
                .Select(problem => problem.Key),
        ];
        return Array.FindAll(unused, value => !named.Any(value.LiesUnder));
    }

    private void Warn(IEnumerable<WrittenValue> values, string otherwise, Func<TableNode, bool> namesWhole)
    {
        foreach (IGrouping<string, WrittenValue> alike in values.GroupBy(value => value.Why?.Reason ?? otherwise))
        {
            foreach (WrittenValue key in WrittenValue.Gather(alike, namesWhole))
            {
                string message = $"{key.Path} is not used {alike.Key}";
                context.Problems.Warning(ProblemCode.UnusedKey, key.Node.Place, message, key.Path);
            }
        }
    }

    private Check Listing()
    {
        string[] names = [.. WrittenValue.Gather(unused, namesWhole: _ => true).Select(key => key.Path.ToString())];
        if (names.Length == 0)
        {
            return Kind.Pass("", 0, "This analysis uses every key of the project's data, and every key of its own.");
        }

        string message =
            $"This analysis does not use {string.Join(", ", names)}. "
            + "A key that no warning names serves another analysis, or is kept as an alternative.";
        return Kind.Pass("", names.Length, message);
    }
}
