using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Production;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses;

/// <summary>
/// Every species of a project, in an order that no analysis changes: stocks with ages, stocks without, biomass
/// predators, the predators of production models, and other prey.
/// </summary>
internal static class SpeciesList
{
    private static readonly NamedKey[] Kinds =
    [
        SpeciesKeys.Species,
        BiomassStockKeys.Stocks,
        SystemKeys.BiomassPredators,
        SystemKeys.OtherPrey,
    ];

    /// <summary>The species of a project's keys, which need not be valid.</summary>
    public static NamedSpecies[] Of(TableNode project) => Merge(Entries(project));

    /// <summary>The species of the project as it is written, and then any that an analysis adds.</summary>
    public static NamedSpecies[] Read(AnalysisContext context)
    {
        // Opening a table puts it in the record of the run, so one without display names is left shut.
        foreach (NamedKey kind in Kinds.Where(kind => HasDisplayNames(context.Project[kind])))
        {
            foreach ((_, Section species) in context.Project.Named(kind))
            {
                species.Text(NameKeys.DisplayName);
            }
        }

        return Merge([.. Entries(context.Source.Root), .. Entries(context.Project.Table)]);
    }

    private static bool HasDisplayNames(Node? kind) =>
        Members(kind).Any(member => Child(member.Keys, NameKeys.DisplayName) is not null);

    private static Entry[] Entries(TableNode project) =>
        [
            .. Members(project[SpeciesKeys.Species]),
            .. Members(project[BiomassStockKeys.Stocks]),
            .. Members(project[SystemKeys.BiomassPredators]),
            .. Members(project[BiomassStockKeys.Stocks])
                .SelectMany(stock => Members(Child(stock.Keys, BiomassStockKeys.Predators))),
            .. Members(project[SystemKeys.OtherPrey]),
        ];

    private static IEnumerable<Entry> Members(Node? names) =>
        names is TableNode table ? table.Entries.Select(entry => new Entry(entry.Key, entry.Value)) : [];

    private static Node? Child(Node parent, string key) => (parent as TableNode)?[key];

    /// <summary>A coupled stock is written up to three times, and takes the first display name that it has.</summary>
    private static NamedSpecies[] Merge(Entry[] entries)
    {
        List<NamedSpecies> species = [];
        foreach (IGrouping<string, Entry> alike in entries.GroupBy(entry => entry.Name))
        {
            string? displayName = alike.Select(DisplayNameOf).FirstOrDefault(name => name.Length > 0);
            species.Add(new NamedSpecies(alike.Key, displayName ?? alike.Key));
        }

        return [.. species];
    }

    private static string DisplayNameOf(Entry entry)
    {
        string written = (Child(entry.Keys, NameKeys.DisplayName) as TextNode)?.Value ?? "";
        return Names.ReplaceControlCharacters(written, ' ').Trim();
    }

    private sealed record Entry(string Name, Node Keys);
}
