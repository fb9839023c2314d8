using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>What a biomass index measures. The values are those of SAM's <c>keyBiomassTreat</c>.</summary>
internal enum BiomassType
{
    Ssb = 0,
    CatchWeight = 1,
    FishableBiomass = 2,
    TotalBiomass = 5,
    TotalNumbers = 6,
}

/// <summary>The catch or a survey, as SAM sees it.</summary>
/// <param name="Name">Its name in the project.</param>
/// <param name="Ages">The ages of its columns. A biomass index has one, at the stock's first age.</param>
internal sealed record SamFleet(string Name, InclusiveRange Ages)
{
    /// <summary>Whether its last age counts all older fish too.</summary>
    public bool HasPlusGroup { get; init; }

    /// <summary>Null for a fleet with ages.</summary>
    public BiomassType? Biomass { get; init; }

    /// <summary>The keys of its state-space model that differ from their defaults.</summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];
}

/// <summary>The model that SAM would fit to a stock's files.</summary>
/// <param name="Years">From the first to the last year that the catch or a survey lists.</param>
/// <param name="Ages">The stock's ages, which may start below those of the catch.</param>
/// <param name="Fleets">The catch, and then the surveys in their order.</param>
internal sealed record SamModel(InclusiveRange Years, InclusiveRange Ages, SamFleet[] Fleets)
{
    /// <summary>The path of the configuration; null if there is none, and the model is SAM's default.</summary>
    public string? ConfigurationPath { get; init; }

    public bool IsConfigured => ConfigurationPath is not null;

    /// <summary>The first year that is fitted, if that is later than the first that is listed.</summary>
    public int? StartsIn { get; init; }

    public InclusiveRange FittedYears => Years with { First = StartsIn ?? Years.First };

    /// <summary>The age at which the plus group starts, if this model needs it younger than the data do.</summary>
    public int? GatheredFrom { get; init; }

    public InclusiveRange MeanFAges { get; init; }

    /// <summary>The keys of the stock's own processes that differ from their defaults.</summary>
    public IReadOnlyList<Setting> Settings { get; init; } = [];

    public SamFleet Catch => Fleets[0];

    /// <summary>Why a key has as many values or lines as there are fleets, in words that follow the count.</summary>
    public string OneForEachFleet =>
        $", one for each fleet of the data ({Prose.Some(Fleets.Select(fleet => fleet.Name))}). The script that ran SAM "
        + "may have picked other surveys, or added tags or further catch fleets, which Forage does not model";
}
