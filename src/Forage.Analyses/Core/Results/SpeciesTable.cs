using Forage.Data.Results;

namespace Forage.Analyses.Core;

/// <summary><c>species_names.csv</c>: every species of the project, and what charts and reports call it.</summary>
internal static class SpeciesTable
{
    public static readonly Column Species = Column.Species with { Description = "Its name in the other tables." };
    public static readonly Column DisplayName = new("display_name", "", "Its name in charts and reports.");

    public static readonly TableSchema Schema = new(
        "species_names",
        "The project's stocks, predators and prey, with those left out here. Their order sets their colours.",
        [Species, DisplayName]
    );

    public static ResultTable Of(IEnumerable<NamedSpecies> species) => Schema.WithRows(species.Select(Row));

    private static Cell[] Row(NamedSpecies species) => [species.Key, species.DisplayName];
}

/// <summary>A stock, predator or prey.</summary>
/// <param name="Key">Its name in <c>forage.toml</c> and in the result tables.</param>
/// <param name="DisplayName">Its name for readers.</param>
internal sealed record NamedSpecies(string Key, string DisplayName);
