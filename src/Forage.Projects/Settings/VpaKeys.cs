using Forage.Models.Vpa;

namespace Forage.Projects.Settings;

/// <summary>The keys of a stock's single-species method.</summary>
internal static class VpaKeys
{
    private static readonly Xsa Defaults = new();

    public static readonly ChoiceKey Method = new("method", ["xsa"], "The single-species method.") { Default = Key.Of("xsa") };
    public static readonly ChoiceKey PlusGroup = new(
        "plus_group", ["own", "lowestoft", "legacy"], "The plus group's numbers: from its own catch and M; with the last true age's M, as FLXSA does; or by MSVPA-X's faulty formula.")
    { Default = Key.Of("own") };

    public static readonly ChoiceKey BackCalculation = new("back_calculation", ["exact", "pope"], "Solve the catch equation, or use Pope's approximation.") { Default = Key.Of("exact") };
    public static readonly FlagKey FShrinkage = new("f_shrinkage", "Pull survivors towards those implied by a mean F.") { Default = Key.Of(Defaults.FShrinkage) };
    public static readonly NumberKey FShrinkageSe = new("f_shrinkage_se", new(1e-6, 1e6), "The log standard error of that mean; larger is weaker.") { Default = Key.Of(Defaults.FShrinkageSe) };
    public static readonly NumberKey FShrinkageYears = new("f_shrinkage_years", new(0, Limits.Years), "How many years before the last are averaged for the last year's F.") { Whole = true, Default = Key.Of(Defaults.FShrinkageYears) };
    public static readonly NumberKey FShrinkageAges = new("f_shrinkage_ages", new(0, Limits.OldestAge), "How many ages below the oldest true age are averaged for its F.") { Whole = true, Default = Key.Of(Defaults.FShrinkageAges) };
    public static readonly FlagKey PopulationShrinkage = new("population_shrinkage", "Pull the power-model ages towards their tapered geometric mean.") { Default = Key.Of(Defaults.PopulationShrinkage) };
    public static readonly NumberKey PowerModelLastAge = new(
        "power_model_last_age", new(-1, Limits.OldestAge), "The oldest age whose catchability depends on abundance (FLXSA's rage); -1 for none.")
    { Whole = true, Default = Key.Of(Defaults.PowerModelLastAge) };

    public static readonly NumberKey PlateauAge = new("catchability_plateau_age", new(0, Limits.OldestAge), "Older ages use this age's catchability. Without it, every age has its own.") { Whole = true };
    public static readonly NumberKey MinStandardError = new("min_standard_error", new(0, 100), "The floor on the log standard error of each index's estimate.") { Default = Key.Of(Defaults.MinStandardError) };
    public static readonly NumberKey TaperPower = new("taper_power", new(0, 3), "The time taper: 0 flat, 1 linear, 2 bisquare, 3 tricubic.") { Whole = true, Default = Key.Of(Defaults.TaperPower) };
    public static readonly NumberKey TaperYears = new("taper_years", new(1, 10_000), "How many of the most recent years have any weight.") { Whole = true, Default = Key.Of(Defaults.TaperYears) };
    public static readonly NumberKey MaxIterations = new("max_iterations", new(1, 1e6), "The most passes before the method is said not to converge.") { Whole = true, Default = Key.Of(Defaults.MaxIterations) };

    public static readonly SectionKey Vpa = new(
        "vpa",
        [Method, PlusGroup, BackCalculation, FShrinkage, FShrinkageSe, FShrinkageYears, FShrinkageAges, PopulationShrinkage, PowerModelLastAge, PlateauAge, MinStandardError, TaperPower, TaperYears, MaxIterations],
        "The single-species method and its settings.");
}
