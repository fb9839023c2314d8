using System.Text;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Forage.Projects.Editing;

/// <summary>
/// Changes a species' name wherever a valid <c>forage.toml</c> refers to it. The declarations of the keys say where
/// that can be. Only the names are replaced, so comments, layout and the order of the species stay.
/// </summary>
internal sealed class TomlRenamer
{
    private readonly Catalogue catalogue;
    private readonly NameChange change;
    private readonly IReadOnlyDictionary<string, string>? rewordings;
    private readonly List<Splice> splices = [];
    private readonly SortedSet<string> files = new(StringComparer.Ordinal);

    /// <summary>Works out the new text.</summary>
    /// <param name="catalogue">The declarations of the keys.</param>
    /// <param name="toml">The text with the old name.</param>
    /// <param name="change">The two names.</param>
    /// <param name="rewordings">The assumptions that are to change, each with its new words. Others stay.</param>
    public TomlRenamer(
        Catalogue catalogue,
        string toml,
        NameChange change,
        IReadOnlyDictionary<string, string>? rewordings = null
    )
    {
        this.rewordings = rewordings;
        this.catalogue = catalogue;
        this.change = change;
        DocumentSyntax document = SyntaxParser.Parse(toml, "");
        var top = new Spot(catalogue.Keys);
        VisitPairs(document.KeyValues, top);
        foreach (TableSyntaxBase table in document.Tables)
        {
            VisitPairs(table.Items, VisitKey(table.Name!, top));
        }

        // Splicing from the end keeps the offsets of the earlier names true.
        var text = new StringBuilder(toml);
        foreach (Splice splice in splices.OrderByDescending(splice => splice.Offset))
        {
            text.Remove(splice.Offset, splice.Length).Insert(splice.Offset, splice.Text);
        }

        Toml = text.ToString();
    }

    /// <summary>The text with the new name.</summary>
    public string Toml { get; }

    /// <summary>Every table file that the text names.</summary>
    public IReadOnlyCollection<string> Files => files;

    /// <summary>Within a dotted key, only a name that holds a dot needs quotes.</summary>
    private static string AsPartOfKey(string name) => name.Contains('.') ? TomlText.Quoted(name) : name;

    private void VisitPairs(IEnumerable<KeyValueSyntax> pairs, Spot table)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            VisitValue(pair.Value, VisitKey(pair.Key!, table));
        }
    }

    private Spot VisitKey(KeySyntax key, Spot table)
    {
        string[] names = TomlReader.Path(key);
        SyntaxNode[] parts = [key.Key!, .. key.DotKeys.Select(part => part.Key!)];
        Spot spot = table;
        for (int i = 0; i < names.Length; i++)
        {
            Step step = Enter(spot, names[i]);
            if (step.Name != names[i])
            {
                Replace(parts[i], TomlText.Key(step.Name));
            }

            spot = step.Inside;
        }

        return spot;
    }

    private void VisitValue(ValueSyntax? value, Spot spot)
    {
        switch (value)
        {
            case StringValueSyntax { Value: { } text }:
                VisitText(value, text, spot.Key);
                break;
            case ArraySyntax list:
                foreach (ArrayItemSyntax item in list.Items)
                {
                    VisitValue(item.Value, spot);
                }

                break;
            case InlineTableSyntax table:
                VisitPairs(table.Items.Select(item => item.KeyValue!), spot with { HasDottedNames = false });
                break;
        }
    }

    private void VisitText(SyntaxNode value, string text, Key? key)
    {
        if (key is QuantityKey || key == SourceKeys.File)
        {
            files.Add(text.Replace('\\', '/'));
            return;
        }

        string changed = ChangeText(text, key);
        if (changed != text)
        {
            Replace(value, TomlText.Quoted(changed));
        }
    }

    private string ChangeText(string text, Key? key)
    {
        if (key == ProjectKeys.Assumptions)
        {
            return rewordings?.GetValueOrDefault(text) ?? text;
        }

        if (key == SourceKeys.Column)
        {
            return change.InCell(text);
        }

        if (key?.Picks == NameLists.KeyOrParameter)
        {
            Step asKey = EnterDotted(new Spot(catalogue.Keys), text);
            return asKey.Inside.Key is null ? change.InParameter(text) : asKey.Name;
        }

        return key?.Picks?.IsOfSpecies == true ? change.Apply(text) : text;
    }

    /// <summary>One name of a table, as it is to be written, and what it leads to.</summary>
    private Step Enter(Spot table, string name)
    {
        NameList? picks = (table.Key as NamedKey)?.Picks;
        if (picks == NameLists.ChangedKeys || table.HasDottedNames)
        {
            Step step = EnterDotted(new Spot(table.HasDottedNames ? table.Key : catalogue.Keys), name);
            return step with { Inside = step.Inside with { HasDottedNames = true } };
        }

        if (picks == NameLists.VariedKeys)
        {
            Step step = EnterDotted(new Spot(TopOfVaried(name)), name);
            return step with { Inside = new Spot(((NamedKey)table.Key!).Item) { Varied = step.Inside.Key } };
        }

        if (table.Key is NamedKey named)
        {
            return new Step(ChangeName(name, picks), new Spot(named.Item));
        }

        Key? child = (table.Key as SectionKey)?.FindChild(name);
        return new Step(name, new Spot(child is ValuesKey ? table.Varied : child));
    }

    private string ChangeName(string name, NameList? picks)
    {
        if (picks == NameLists.Parameters)
        {
            return change.InParameter(name);
        }

        return picks?.IsOfSpecies == true ? change.Apply(name) : name;
    }

    private Step EnterDotted(Spot start, string dottedKey)
    {
        string[] names = Override.SplitKey(dottedKey) ?? [];
        List<string> changed = [];
        Spot spot = start;
        foreach (string name in names)
        {
            Step step = Enter(spot, name);
            changed.Add(step.Name);
            spot = step.Inside;
        }

        bool isSame = changed.SequenceEqual(names);
        return new Step(isSame ? dottedKey : string.Join('.', changed.Select(AsPartOfKey)), spot);
    }

    /// <summary>A varied key is the data's, unless an analysis has more of it.</summary>
    private SectionKey TopOfVaried(string dottedKey)
    {
        string[] path = Override.SplitKey(dottedKey) ?? [];
        bool isOfAnalysis = catalogue.KeysOfAnalysis.KeysAlong(path).Count() > catalogue.Keys.KeysAlong(path).Count();
        return isOfAnalysis ? catalogue.KeysOfAnalysis : catalogue.Keys;
    }

    private void Replace(SyntaxNode node, string text) =>
        splices.Add(new Splice(node.Span.Offset, node.Span.Length, text));

    /// <summary>Where a value stands among the declarations. Its key is null if Forage has none such.</summary>
    private sealed record Spot(Key? Key)
    {
        /// <summary>Whether it is a table within <c>set</c>, whose names are dotted keys in turn.</summary>
        public bool HasDottedNames { get; init; }

        /// <summary>The key whose values a table within <c>vary</c> lists.</summary>
        public Key? Varied { get; init; }
    }

    private sealed record Step(string Name, Spot Inside);

    private sealed record Splice(int Offset, int Length, string Text);
}
