using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The keys of <c>biology.STOCK</c>: one stock's biology in a forecast. They have the names and the forms of those of a
/// species, and each quantity also takes the years in which it applies.
/// </summary>
internal static class FutureBiologyKeys
{
    public static readonly QuantityKey Length = Future(
        SpeciesKeys.Length,
        "Length on 1 January. Weight follows it only through length_weight, here or of the species."
    );

    public static readonly QuantityKey Weight = Future(SpeciesKeys.Weight, "Weight on 1 January.");

    public static readonly QuantityKey SeasonalWeight = Future(
        IcesKeys.Weight,
        "Weight throughout each season, in place of weight."
    );

    public static readonly SectionKey Seasonal = new(
        IcesKeys.Seasonal.Name,
        [SeasonalWeight],
        "For a stock that steps by season."
    )
    {
        Label = "By season",
    };

    public static readonly QuantityKey CatchWeight = Future(
        SpeciesKeys.CatchWeight,
        "Mean weight in the catch, for the catch ages."
    );

    public static readonly QuantityKey SpawningWeight = Future(
        SpeciesKeys.CatchWeight with
        {
            Name = "spawning_weight",
        },
        "The weight of a spawner, for SSB alone. Without it, the stock's weight at spawning_time."
    ) with
    {
        Label = "Weight at spawning",
    };

    public static readonly QuantityKey Maturity = Future(SpeciesKeys.Maturity, "The proportion mature.");

    public static readonly QuantityKey M1 = Future(SpeciesKeys.M1, SpeciesKeys.M1.Help);

    public static readonly FlagKey FollowsFood = new(
        BiologyKeys.FollowsFood.Name,
        "Whether its growth follows the energy that it eats. Without it, as in the history."
    )
    {
        Label = "Growth follows food",
        IsEssential = true,
    };

    public static readonly SectionKey Growth = new(
        BiologyKeys.Growth.Name,
        [FollowsFood, BiologyKeys.DietEnergy, BiologyKeys.LengthExponent],
        "A predator's growth in the forecast of an MSVPA. What it leaves out is as in the species' own growth table."
    );

    public static readonly FlagKey PlusGroupSurvives = new(
        "plus_group_survives",
        "With false, the survivors of every plus group are dropped at the end of each year, as MSVPA-X dropped them. "
            + "It is for bridging from that program's forecasts only. Without it, they stay in the plus group."
    )
    {
        Label = "Plus groups survive",
        NeedsAges = true,
        Otherwise = "yes",
    };

    public static readonly NamedKey Biology = new(
        "biology",
        new SectionKey("", [Length, Weight, Seasonal, CatchWeight, SpawningWeight, Maturity, M1, Growth], ""),
        "Each stock's biology in the projected years, in place of the status quo's. The history stays as it is."
    )
    {
        Label = "Future biology",
        NeedsAges = true,
        Picks = NameLists.AssessedStocks,
    };

    private static QuantityKey Future(QuantityKey ofSpecies, string help) =>
        ofSpecies with
        {
            Children = [.. ofSpecies.Children, ScenarioKeys.During],
            Help = help,
            Required = false,
        };
}
