using System.Text.Json.Nodes;
using Forage.Analyses;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Data.Toml;
using Forage.Projects;

namespace Forage.Tests.Analyses.Keys;

/// <summary>What comes of giving a key another value.</summary>
internal enum Verdict
{
    /// <summary>Some result table changes.</summary>
    Effective,

    /// <summary>The input is refused.</summary>
    Refused,

    /// <summary>A warning says that the key is not used, and no table changes.</summary>
    Named,

    /// <summary>No table changes, and nothing says so.</summary>
    Silent,

    /// <summary>A warning says that the key is not used, yet a table changes.</summary>
    FalselyNamed,
}

/// <summary>A place where a key may be written.</summary>
/// <param name="Path">The dotted key.</param>
/// <param name="Pattern">The same with * for each name that the user chooses.</param>
/// <param name="Key">Its declaration.</param>
/// <param name="Written">Its value in the scene; null if it is not written.</param>
internal sealed record Slot(string[] Path, string Pattern, Key Key, Node Written)
{
    /// <summary>The declaration of the table that holds it.</summary>
    public Key Parent { get; private init; }

    public string Dotted => string.Join('.', Path.Select(name => name.Contains('.') ? $"\"{name}\"" : name));

    public bool EndsWith(string end) => Pattern.EndsWith($".{end}", StringComparison.Ordinal);

    public Slot Inside(string name, string patternName, Key key)
    {
        Node table = Written is not null && Key is QuantityKey ? TableNode.Longhand(Written) : Written;
        return new Slot([.. Path, name], $"{Pattern}.{patternName}", key, (table as TableNode)?[name]) { Parent = Key };
    }
}

/// <summary>Changes the keys of one scene, one at a time, and compares each result with the scene's own.</summary>
internal sealed class KeyTrial
{
    private static readonly RunOptions OneThread = new() { Threads = 1 };

    private readonly Scene scene;
    private readonly Project project;
    private readonly JsonObject settings;
    private readonly ResultTable[] tables;

    /// <summary>The models and the method that the scene names.</summary>
    private readonly HashSet<string> chosen;

    public KeyTrial(Scene scene)
    {
        this.scene = scene;
        project = scene.Open();
        Analysis analysis = project.Prepare(Scene.AnalysisName);
        Assert.True(analysis.CanRun, $"{scene.Name}: {string.Join('\n', analysis.Problems.Where(p => p.IsError))}");
        AnalysisResult result = analysis.Run(OneThread);
        Assert.True(result.Convergence.Converged, $"{scene.Name}: {result.Convergence.Message}");
        Model = result.Model;
        chosen = ["xsa", .. KeyUse.ValuesIn(scene.Written).OfType<TextNode>().Select(text => text.Value)];
        settings = analysis.Prepared.Settings;
        tables = [.. ComputedTables(result).Select(table => table with { Rows = [.. RowsOf(table)] })];
    }

    public string Model { get; }

    /// <summary>One place for each key of the scene: where it is written, or else the first where it may be.</summary>
    public IEnumerable<Slot> Slots() =>
        SlotsIn(new Slot([], "", ModelCatalogue.All.Keys, scene.Written))
            .Where(slot => scene.Covers(slot.Dotted))
            .OrderBy(slot => slot.Written is null)
            .DistinctBy(slot => slot.Pattern);

    /// <summary>
    /// Saves time on the many keys of other models. Those that the scene seems not to read are changed all at once,
    /// table by table. If the run then reads just what it did before, each that is named needs no trial of its own.
    /// </summary>
    public IEnumerable<Slot> NamedTogether(IEnumerable<Slot> slots)
    {
        foreach (IGrouping<string, Slot> together in slots.Where(SeemsUnread).GroupBy(OutermostUnreadTable))
        {
            Project changed = together.Aggregate(project, (all, slot) =>
                all.With(slot.Dotted, OtherValues.Of(slot)[0])
            );
            Analysis analysis = changed.Prepare(Scene.AnalysisName);
            if (!analysis.CanRun || !JsonNode.DeepEquals(analysis.Prepared.Settings, settings))
            {
                continue;
            }

            foreach (Slot slot in together.Where(slot => IsNamed(analysis, slot)))
            {
                yield return slot;
            }
        }
    }

    public Verdict Try(Slot slot, string value)
    {
        Analysis analysis = project.With(slot.Dotted, value).Prepare(Scene.AnalysisName);
        if (!analysis.CanRun)
        {
            return Verdict.Refused;
        }

        // A key that was not even read cannot change the run.
        bool isNamed = IsNamed(analysis, slot);
        if (isNamed && JsonNode.DeepEquals(analysis.Prepared.Settings, settings))
        {
            return Verdict.Named;
        }

        try
        {
            bool isSame = HasSameTables(analysis.Run(OneThread));
            if (isNamed)
            {
                return isSame ? Verdict.Named : Verdict.FalselyNamed;
            }

            return isSame ? Verdict.Silent : Verdict.Effective;
        }
        catch (ProjectException)
        {
            return Verdict.Refused;
        }
    }

    /// <summary>A warning may name the key, a table that holds it, or the one key that it holds.</summary>
    private static bool IsNamed(Analysis analysis, Slot slot) =>
        analysis.Problems.Any(problem =>
            problem is { Code: "unused-key", Key.Count: > 0 }
            && problem.Key.Zip(slot.Path).All(pair => pair.First == pair.Second)
        );

    /// <summary>The list of unused keys is no result of the keys that it lists.</summary>
    private static IEnumerable<Cell[]> RowsOf(ResultTable table) =>
        table.Rows.Where(row => row[0].Text != UnusedKeys.Kind.Name).Select(row => row.ToArray());

    /// <summary>
    /// The tables of a forecast's biology only repeat its inputs, so they do not show that one has an effect.
    /// </summary>
    private static ResultTable[] ComputedTables(AnalysisResult result) =>
        [.. result.Finished.Tables.Where(table => !table.Name.Contains("biology", StringComparison.Ordinal))];

    /// <summary>A table that the scene lacks is entered only if none of its keys is required.</summary>
    private static IEnumerable<Slot> SlotsIn(Slot table) =>
        table.Key switch
        {
            NamedKey { Item: { } item } => ((table.Written as TableNode)?.Keys ?? [])
                .Where(name => table.Pattern != ".analyses" || name == Scene.AnalysisName)
                .SelectMany(name => SlotsIn(table.Inside(name, "*", item))),
            QuantityKey when table.Written is null => [table],
            SectionKey section when table.Written is not null || !section.Children.Any(key => key.Required) =>
                section.Children.SelectMany(key => SlotsIn(table.Inside(key.Name, key.Name, key))),
            SectionKey => [],
            _ => [table],
        };

    /// <summary>How many of the names that lead to a key are among the settings that the scene read.</summary>
    private int DepthRead(Slot slot)
    {
        JsonNode table = settings;
        int depth = 0;
        while (depth < slot.Path.Length && table is JsonObject keys && keys[slot.Path[depth]] is { } next)
        {
            table = next;
            depth++;
        }

        // The tables of all stocks and predators are opened for their names alone.
        return table is JsonObject { Count: 0 } ? depth - 1 : depth;
    }

    private bool SeemsUnread(Slot slot)
    {
        int depth = DepthRead(slot);
        bool isOfOtherChoice = slot.Parent is SectionKey { Chooser: not null } parent && !IsOfChoice(slot.Key, parent);
        return depth < slot.Path.Length - 1 || (depth < slot.Path.Length && isOfOtherChoice);
    }

    /// <summary>
    /// Whether a key is one that all choices of its table take, or one of a model or method in the scene.
    /// </summary>
    private bool IsOfChoice(Key key, SectionKey table)
    {
        string[] choices = [.. table.Uses.Where(use => use.Keys.Contains(key)).Select(use => use.Choice)];
        return choices.Length == 0 || choices.Any(choice => choice.Split('+').All(chosen.Contains));
    }

    private string OutermostUnreadTable(Slot slot) =>
        string.Join('.', slot.Path.Take(Math.Min(DepthRead(slot) + 1, slot.Path.Length - 1)));

    private bool HasSameTables(AnalysisResult result)
    {
        ResultTable[] others = ComputedTables(result);
        return others.Length == tables.Length && tables.Zip(others).All(pair => AreSame(pair.First, pair.Second));
    }

    private static bool AreSame(ResultTable first, ResultTable second) =>
        first.Rows.SelectMany(row => row).SequenceEqual(RowsOf(second).SelectMany(row => row));
}
