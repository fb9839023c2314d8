using Forage.Analyses;
using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Data.Toml;

namespace Forage.Reports;

/// <summary>
/// The one name and the one colour of each species of a project. No two species share a name, and no name is the key of
/// another, so every method takes either a key or a name.
/// </summary>
internal sealed class SpeciesLegend
{
    /// <summary>The columns of the result tables that hold the keys of species.</summary>
    private static readonly HashSet<string> SpeciesColumns =
    [
        Column.Species.Name,
        Column.Predator.Name,
        Column.Prey.Name,
        "x_species",
        "y_species",
    ];

    private readonly Dictionary<string, int> places = [];
    private readonly List<NamedSpecies> all = [];

    private SpeciesLegend(IEnumerable<NamedSpecies> listed)
    {
        NamedSpecies[] species = [.. listed.DistinctBy(member => member.Key)];
        foreach ((int place, NamedSpecies member) in species.Index())
        {
            places.Add(member.Key, place);
        }

        foreach ((int place, NamedSpecies member) in species.Index())
        {
            string name = member.DisplayName.Length > 0 ? member.DisplayName : member.Key;
            while (places.GetValueOrDefault(name, place) != place)
            {
                name = $"{name} ({member.Key})";
            }

            places[name] = place;
            all.Add(member with { DisplayName = name });
        }
    }

    /// <summary>The species in the order of the project.</summary>
    public IReadOnlyList<NamedSpecies> All => all;

    /// <summary>That of a project's keys as they stand, saved or not.</summary>
    public static SpeciesLegend Of(TableNode project) => new(SpeciesList.Of(project));

    /// <summary>That of a result.</summary>
    /// <param name="tables">Its tables. Without one of names, its stocks come first and then its feeding.</param>
    /// <param name="project">That of the project as it is now, whose names and colours then come first.</param>
    public static SpeciesLegend Of(IReadOnlyList<ResultTable> tables, SpeciesLegend? project = null)
    {
        IEnumerable<NamedSpecies> present = project?.All ?? [];
        ResultTable? names = tables.FirstOrDefault(table => table.Is(SpeciesTable.Schema));
        return new SpeciesLegend(present.Concat(names is null ? Mentioned(tables) : names.Read().Select(Listed)));
    }

    /// <summary>What readers call a species. Any other text comes back as it is.</summary>
    public string NameOf(string species) => places.TryGetValue(species, out int at) ? all[at].DisplayName : species;

    /// <summary>The name of a species in the project and in the files of results.</summary>
    public string KeyOf(string species) => places.TryGetValue(species, out int at) ? all[at].Key : species;

    public bool Has(string species) => places.ContainsKey(species);

    /// <summary>Its position in the project. One that is unknown comes after all the others.</summary>
    public int PlaceOf(string species) => places.GetValueOrDefault(species, all.Count);

    /// <summary>Its colour, as "#rrggbb".</summary>
    public string ColourOf(string species) => DistinctColours.At(PlaceOf(species));

    /// <summary>The same table with names in place of the keys of species.</summary>
    public ResultTable WithNames(ResultTable table)
    {
        int[] columns = [.. Enumerable.Range(0, table.Columns.Count).Where(IsOfSpecies)];
        if (columns.Length == 0 || table.Is(SpeciesTable.Schema) || all.TrueForAll(IsCalledByKey))
        {
            return table;
        }

        return table with
        {
            Rows = table.Rows.Select(row => WithNames(row, columns)),
        };

        bool IsOfSpecies(int column) => SpeciesColumns.Contains(table.Columns[column].Name);
    }

    private static bool IsCalledByKey(NamedSpecies species) => species.DisplayName == species.Key;

    private static NamedSpecies Listed(ResultRow row) =>
        new(row.Text(SpeciesTable.Species), row.Text(SpeciesTable.DisplayName));

    private static IEnumerable<NamedSpecies> Mentioned(IReadOnlyList<ResultTable> tables)
    {
        string[] Keys(TableSchema schema, Column column) =>
            tables.FirstOrDefault(table => table.Is(schema))?.Read().DistinctTexts(column) ?? [];

        string[] keys =
        [
            .. Keys(StocksTable.Schema, Column.Species),
            .. Keys(PredationTables.Predation.Yearly, Column.Predator),
            .. Keys(PredationTables.Predation.Yearly, Column.Prey),
        ];
        return keys.Select(key => new NamedSpecies(key, key));
    }

    private Cell[] WithNames(Cell[] row, int[] columns)
    {
        Cell[] named = [.. row];
        foreach (int column in columns)
        {
            if (row[column].Text is { } key)
            {
                named[column] = NameOf(key);
            }
        }

        return named;
    }
}
