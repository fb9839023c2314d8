using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Core;

/// <summary>A value that is written under a key, as one analysis sees it.</summary>
/// <param name="Top">The project or the analysis, whichever holds it.</param>
/// <param name="Path">Its dotted key.</param>
/// <param name="Node">The value.</param>
internal sealed record WrittenValue(Section Top, KeyPath Path, Node Node)
{
    public bool HasEffect => Top.Use.HasEffect(Node);

    /// <summary>Why it has no effect; null if no binder has said.</summary>
    public Disuse? Why => Top.Use.WhySetAside(Node);

    /// <summary>The values at the ends of a tree of keys, in the order in which they are written.</summary>
    public static IEnumerable<WrittenValue> In(Section top) =>
        new WrittenValue(top, top.Path, top.Table).Entries().SelectMany(entry => entry.Ends());

    /// <summary>The fewest keys that name some values and no others: a table stands for all that it holds.</summary>
    /// <param name="values">The values.</param>
    /// <param name="namesWhole">Whether a table may stand for its values.</param>
    public static IEnumerable<WrittenValue> Gather(IEnumerable<WrittenValue> values, Func<TableNode, bool> namesWhole)
    {
        List<WrittenValue> keys = [];
        foreach (IGrouping<Section, WrittenValue> ofTop in values.GroupBy(value => value.Top))
        {
            HashSet<Node> wanted = new(ofTop.Select(value => value.Node), ReferenceEqualityComparer.Instance);
            var top = new WrittenValue(ofTop.Key, ofTop.Key.Path, ofTop.Key.Table);

            // A value from a set is also found where it is written, under its analysis.
            IEnumerable<WrittenValue> holders = top.Entries()
                .Where(entry => ofTop.Any(value => value.LiesUnder(entry.Path)));
            keys.AddRange(holders.SelectMany(entry => entry.KeysFor(wanted, namesWhole)));
        }

        return keys;
    }

    /// <summary>Whether it is the value of a key, or lies inside that key's table.</summary>
    public bool LiesUnder(KeyPath key)
    {
        bool isInside = key.Names.Count <= Path.Names.Count;
        for (int depth = key.Names.Count - 1; isInside && depth >= 0; depth--)
        {
            isInside = key.Names[depth] == Path.Names[depth];
        }

        return isInside;
    }

    private IEnumerable<WrittenValue> Entries() =>
        Node is TableNode table
            ? table.Entries.Select(entry => new WrittenValue(Top, Path.Child(entry.Key), entry.Value))
            : [];

    private IEnumerable<WrittenValue> Ends() =>
        Node is TableNode { Entries.Count: > 0 } ? Entries().SelectMany(entry => entry.Ends()) : [this];

    private IEnumerable<WrittenValue> KeysFor(HashSet<Node> wanted, Func<TableNode, bool> namesWhole)
    {
        if (Node is not TableNode { Entries.Count: > 0 } table)
        {
            return wanted.Contains(Node) ? [this] : [];
        }

        // The one key of a table says more than the table does, unless it only says where the numbers are.
        bool isQuantity = table[SourceKeys.File] is not null || table[SourceKeys.Value] is not null;
        bool mayStandForAll = (table.Entries.Count > 1 || isQuantity) && namesWhole(table);
        if (mayStandForAll && KeyUse.ValuesIn(table).All(wanted.Contains))
        {
            return [this];
        }

        return Entries().SelectMany(entry => entry.KeysFor(wanted, namesWhole));
    }
}
