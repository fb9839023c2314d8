namespace Forage.Projects.Settings;

/// <summary>The keys of bootstraps, retrospectives and sensitivity runs.</summary>
internal static class UncertaintyKeys
{
    public static readonly NumberKey OfPredators = OneCv("predator_biomass", "Of each biomass predator's biomass.");
    public static readonly NumberKey OfOtherPrey = OneCv("other_prey_biomass", "Of each other prey's biomass.");
    public static readonly SectionKey Cv = new(
        "cv",
        [
            OneCv("gut_fullness", "Of each predator's gut fullness, and so of its ration."),
            OneCv("overlap", "Of each predator's overlap with each prey."),
            OneCv("size_preference", "Of each predator's α, which moves the preferred size of its prey."),
            OfPredators,
            OfOtherPrey,
        ],
        "Coefficients of variation of the feeding inputs in a bootstrap. Each draw is lognormal, and holds for all years."
    );

    public static readonly NumberKey Peels = new(
        "peels",
        new(1, Limits.Years),
        "How many last years a retrospective takes off, one by one."
    )
    {
        Whole = true,
        Default = Key.Of(5),
    };

    public static readonly ValuesKey Values = new("values", "The values that the key takes in turn.");
    public static readonly NumberListKey Factors = new(
        "factors",
        Bounds.Amount,
        "Factors on the key's number, or on all numbers of its quantity."
    );
    public static readonly NumberListKey Range = new("range", Bounds.Any, "The first and last of evenly spaced values.")
    {
        IsSpan = true,
    };
    public static readonly NumberKey Steps = new(
        "steps",
        new(2, Limits.SensitivityRuns),
        "How many values the range has."
    )
    {
        Whole = true,
        Default = Key.Of(5),
    };
    public static readonly NamedKey Vary = new(
        "vary",
        new("", [Values, Factors, Range, Steps], ""),
        "Sensitivity runs by dotted key, in quotes: \"species.menhaden.m1\" = { factors = [0.8, 1.2] }."
    );
    public static readonly TextListKey Drop = new(
        "drop",
        "Prey or predators to leave out, one in each sensitivity run."
    );
    public static readonly FlagKey EqualRanks = new(
        "equal_ranks",
        "Add a sensitivity run in which every predator ranks its prey equally."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly FlagKey FullOverlap = new(
        "full_overlap",
        "Add a sensitivity run in which every overlap is 1."
    )
    {
        Default = Key.Of(false),
    };

    private static NumberKey OneCv(string name, string help) => new(name, new(0, 3), help) { Default = Key.Of(0) };
}
