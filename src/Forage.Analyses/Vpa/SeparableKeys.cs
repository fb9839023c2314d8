using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Analyses.Vpa;

/// <summary>The keys of the methods that take F as the product of a year and an age effect.</summary>
internal static class SeparableKeys
{
    public static readonly NumberKey SeparableYears = new(
        "separable_years",
        new Bounds(3, Limits.Years),
        "How many recent years are separable in ICA, or in Murphy's tail."
    )
    {
        Whole = true,
        Default = Key.Of(5),
        IsEssential = true,
    };

    // Separable fits.

    public static readonly NumberKey ReferenceAge = new(
        "reference_age",
        new Bounds(0, Limits.OldestAge),
        "Required for ICA and separable VPA: a fully fished age, whose selectivity is 1. "
            + "Murphy's tail takes the fully recruited age without it."
    )
    {
        Whole = true,
        IsEssential = true,
        RequiredBy = [VpaMethodNames.Ica, VpaMethodNames.Separable],
    };

    public static readonly NumberKey ReferenceF = new(
        "last_year_f_at_reference_age",
        new Bounds(1e-6, 50),
        "Separable VPA's F at that age in the last year."
    )
    {
        Required = true,
        Label = "Last F at the reference age",
    };

    public static readonly NumberKey OldestSelectivity = new(
        "oldest_true_age_selectivity",
        new Bounds(1e-6, 100),
        "The selectivity at the oldest true age in separable VPA and ICA."
    )
    {
        Default = Key.Of(1),
        Label = "Selectivity at the oldest true age",
    };

    public static readonly FlagKey ReproduceCatch = new(
        "reproduce_catch",
        "Back-calculate from the separable survivors, rather than report the separable F and N."
    )
    {
        Default = Key.Of(false),
        Label = "Reproduce the catch",
    };
}
