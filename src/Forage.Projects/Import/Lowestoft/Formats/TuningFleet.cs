using Forage.Data;
using Forage.Data.Problems;
using Forage.Models.Stocks;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>One fleet of a Lowestoft tuning file, as catch ÷ effort with NaN where missing.</summary>
/// <param name="Name">Its name line.</param>
/// <param name="Place">Where that line is.</param>
/// <param name="Timing">The start and end of its fishing, as fractions of the year.</param>
/// <param name="Values">The index; one column at age 0 if it has no ages.</param>
/// <param name="HasAges">False for a biomass index, which is marked by negative ages.</param>
internal sealed record TuningFleet(string Name, Place Place, double[] Timing, YearAgeTable Values, bool HasAges)
{
    private static readonly string[] BiomassAbbreviations = ["ssb", "tsb", "bio", "biom"];

    /// <summary>How the words start that name a survey of spawners, or of their eggs or larvae.</summary>
    private static readonly string[] SpawnerWords = ["ssb", "spawn", "egg", "larv", "mature", "depm", "aepm", "mlai"];

    /// <summary>Whether it comes after as many fleets as its file declares.</summary>
    public bool IsBeyondCount { get; init; }

    /// <summary>The index as SAM reads it, if the files are read by its rules and that differs; else null.</summary>
    public YearAgeTable? SamValues { get; init; }

    /// <summary>The format cannot mark biomass by age, so for a fleet with ages only the name tells.</summary>
    public bool IsBiomass => !HasAges || NameSuggestsBiomass();

    /// <summary>
    /// Whether it is one series of spawning biomass. Such a series is often filed under a made-up age.
    /// </summary>
    public bool IsOfSpawners => IsBiomass && Values.Ages.Count == 1 && Array.Exists(NameWords, NamesSpawners);

    private string[] NameWords => FileNames.Slug(Name).Split('-');

    private static bool NamesSpawners(string word) =>
        SpawnerWords.Any(start => word.StartsWith(start, StringComparison.Ordinal));

    private bool NameSuggestsBiomass()
    {
        bool hasAbbreviation = NameWords.Intersect(BiomassAbbreviations).Any();
        return hasAbbreviation || Name.Contains("biomass", StringComparison.OrdinalIgnoreCase);
    }
}
