using Forage.Data.Keys;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Binding;

/// <summary>The keys of a predator's growth and of the energy in its prey.</summary>
internal static class BiologyKeys
{
    public static readonly QuantityKey StockEnergy = new(
        "energy",
        [Season, Age],
        Bounds.Positive,
        "Its energy density as prey, in the same unit for all prey. Only predator growth uses it."
    )
    {
        Label = "Energy density",
    };

    public static readonly QuantityKey PreyEnergy = new(
        "energy",
        [Season],
        Bounds.Positive,
        "Its energy density, in the same unit for all prey. Only predator growth uses it."
    )
    {
        Label = "Energy density",
    };

    public static readonly FlagKey FollowsFood = new(
        "follows_food",
        "Whether its growth follows the energy that it eats."
    )
    {
        Default = Key.Of(false),
        Label = "Growth follows food",
        IsEssential = true,
    };

    public static readonly QuantityKey DietEnergy = new(
        "diet_energy",
        [Season, Age],
        Bounds.Positive,
        "The energy density of the diet on which it grows as the input says. Without it, the run's own mean."
    )
    {
        Label = "Energy of the usual diet",
        Otherwise = "the run's own mean",
    };

    public static readonly NumberKey LengthExponent = new(
        "length_exponent",
        new Bounds(1, 6),
        "The b of W = a·L^b, by which length follows weight. Without it, that of the input sizes."
    )
    {
        Label = "Length-weight exponent",
        Otherwise = "that of the input sizes",
    };

    public static readonly SectionKey Growth = new(
        "growth",
        [FollowsFood, DietEnergy, LengthExponent],
        "A predator's growth, in an MSVPA and its forecasts."
    )
    {
        IsAlwaysInForce = true,
    };
}
