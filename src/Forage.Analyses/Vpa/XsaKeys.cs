using Forage.Data;
using Forage.Data.Keys;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>The keys of XSA.</summary>
internal static class XsaKeys
{
    private static readonly Xsa XsaDefaults = new();

    public static readonly FlagKey FShrinkage = new("f_shrinkage", "Pull survivors towards those implied by a mean F.")
    {
        Default = Key.Of(XsaDefaults.FShrinkage),
        Label = "Shrink to mean F",
    };

    public static readonly NumberKey FShrinkageSe = new(
        "f_shrinkage_se",
        new Bounds(1e-6, 1e6),
        "The log standard error of that mean; larger is weaker."
    )
    {
        Default = Key.Of(XsaDefaults.FShrinkageSe),
        Label = "SE of F shrinkage",
        HelpInForm = "The log standard error of the mean F to which survivors are pulled; larger is weaker.",
        IsEssential = true,
    };

    public static readonly NumberKey FShrinkageYears = new(
        "f_shrinkage_years",
        new Bounds(0, Limits.Years),
        "How many years before the last are averaged for the last year's F."
    )
    {
        Whole = true,
        Default = Key.Of(XsaDefaults.FShrinkageYears),
        Label = "Years of F shrinkage",
        IsEssential = true,
    };

    public static readonly NumberKey FShrinkageAges = new(
        "f_shrinkage_ages",
        new Bounds(0, Limits.OldestAge),
        "How many ages below the oldest true age are averaged for its F."
    )
    {
        Whole = true,
        Default = Key.Of(XsaDefaults.FShrinkageAges),
        HelpInForm =
            "How many ages below the oldest true age are averaged for its F. A stock that is added here starts with "
            + "2 written in, since the default that an empty field gives suits only a stock of many ages.",
        Label = "Ages of F shrinkage",
        IsEssential = true,
    };

    public static readonly FlagKey PopulationShrinkage = new(
        "population_shrinkage",
        "Pull the power-model ages towards their tapered geometric mean."
    )
    {
        Default = Key.Of(XsaDefaults.PopulationShrinkage),
        Label = "Shrink to mean numbers",
    };

    public static readonly NumberKey PowerModelLastAge = new(
        "power_model_last_age",
        new Bounds(-1, Limits.OldestAge),
        "The oldest age whose catchability depends on abundance (FLXSA's rage); -1 for none."
    )
    {
        Whole = true,
        Default = Key.Of(XsaDefaults.PowerModelLastAge),
        Label = "Last age of the power model",
    };

    public static readonly NumberKey PlateauAge = new(
        "catchability_plateau_age",
        new Bounds(0, Limits.OldestAge),
        "Older ages use this age's catchability. Without it, every age has its own."
    )
    {
        Whole = true,
        Label = "Age of catchability plateau",
        IsEssential = true,
        Otherwise = "none",
    };

    public static readonly NumberKey MinStandardError = new(
        "min_standard_error",
        new Bounds(0, 100),
        "The floor on the log standard error of each index's estimate."
    )
    {
        Default = Key.Of(XsaDefaults.MinStandardError),
        Label = "Least SE of an index",
    };

    public static readonly NumberKey TaperPower = new(
        "taper_power",
        new Bounds(0, 3),
        "The time taper: 0 flat, 1 linear, 2 bisquare, 3 tricubic."
    )
    {
        Whole = true,
        Default = Key.Of(XsaDefaults.TaperPower),
        Label = "Power of the time taper",
    };

    public static readonly NumberKey TaperYears = new(
        "taper_years",
        new Bounds(1, 10_000),
        "How many of the most recent years have any weight."
    )
    {
        Whole = true,
        Default = Key.Of(XsaDefaults.TaperYears),
        Label = "Years of the time taper",
    };
}
