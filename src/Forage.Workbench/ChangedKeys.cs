using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Toml;
using Forage.Projects.History;
using Forage.Reports;

namespace Forage.Workbench;

/// <summary>Puts into words how the keys of two versions of a project differ.</summary>
internal sealed class ChangedKeys(TableNode before, TableNode after)
{
    private readonly SpeciesLegend legend = SpeciesLegend.Of(after);

    public List<KeyChange> All { get; } = KeyChanges.KeyByKey(before, after);

    /// <summary>
    /// The changes of two versions between which species may have been renamed. The renamings come first.
    /// </summary>
    public static ChangedKeys AcrossRenamings(TableNode before, TableNode after)
    {
        RenamedSpecies renamed = RenamedSpecies.Between(before, after);
        var keys = new ChangedKeys(renamed.Apply(before), after);
        keys.All.InsertRange(0, renamed.Changes);
        return keys;
    }

    /// <summary>A value as a form shows it: text without its quotes. Null if the key is not set.</summary>
    public static string? TextOf(Node? value) =>
        value switch
        {
            null => null,
            TextNode text => text.Value,
            ListNode { Items: [TextNode, ..] } texts => string.Join("; ", texts.Items.Select(TextOf)),
            _ => TomlText.Value(value),
        };

    /// <summary>A key in words. That of an analysis names it.</summary>
    public static string LabelOf(string[] path, SpeciesLegend legend)
    {
        if (path is not [string top, string analysis, .. string[] rest] || top != AnalysisKeys.Analyses.Name)
        {
            return KeyWords.Of(TomlText.Key(path), legend).Title;
        }

        if (rest.Length == 0)
        {
            return $"analysis {analysis}";
        }

        // The keys under an analysis's set are themselves keys of the project.
        bool isOverride = rest.Length > 1 && rest[0] == AnalysisKeys.Set.Name;
        string key = isOverride ? string.Join('.', rest[1..]) : TomlText.Key(path);
        return $"analysis {analysis}, {KeyWords.Of(key, legend).Title}";
    }

    public string LabelOf(KeyChange change)
    {
        bool isRenaming = change is { Path: [_, string name], Before: TextNode, After: TextNode } && legend.Has(name);
        return isRenaming ? $"{legend.NameOf(change.Path[1])}: name" : LabelOf(change.Path, legend);
    }

    public JsonArray DescribeAll() => All.ToJsonArray(Describe);

    public JsonObject Describe(KeyChange change) =>
        new()
        {
            ["label"] = LabelOf(change),
            ["key"] = TomlText.Key(change.Path),
            ["before"] = TextOf(change.Before),
            ["after"] = TextOf(change.After),
        };
}
