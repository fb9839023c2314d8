using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Models.Vpa;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Vpa;

/// <summary>The keys of a stock's single-species method.</summary>
internal static class VpaKeys
{
    private static readonly Xsa XsaDefaults = new();
    private static readonly TerminalFRule RuleDefaults = new();

    public static readonly ChoiceKey Method = new("method", VpaMethodNames.All, "The single-species method.")
    {
        Default = Key.Of(VpaMethodNames.Xsa),
        ExcusesRequiredKeys = true,
        IsEssential = true,
        ChoiceLabels =
        [
            (VpaMethodNames.Xsa, "XSA"),
            (VpaMethodNames.Adapt, "ADAPT"),
            (VpaMethodNames.Ica, "ICA"),
            (VpaMethodNames.LaurecShepherd, "Laurec-Shepherd"),
            (VpaMethodNames.Separable, "Separable VPA"),
            (VpaMethodNames.Murphy, "Murphy's method"),
            (VpaMethodNames.CatchCurve, "Catch curves"),
            (VpaMethodNames.Terminal, "VPA from given terminal values"),
        ],
    };

    public static readonly ChoiceKey PlusGroup = new(
        "plus_group",
        ["own", "lowestoft", "legacy", "forward"],
        "The plus group's numbers: from its own catch and M; with the last true age's M, as FLXSA does; "
            + "by MSVPA-X's faulty formula; or carried forward from the first year."
    )
    {
        Default = Key.Of("own"),
        Label = "Plus group's numbers",
        ChoiceLabels =
        [
            ("own", "From its own catch and M"),
            ("lowestoft", "As in FLXSA"),
            ("legacy", "By MSVPA-X's faulty formula"),
            ("forward", "Carried forward"),
        ],
    };

    public static readonly TextListKey Indices = new(
        "indices",
        "The indices and fleets that tune it. Without it, all of the stock's."
    )
    {
        Label = "Tuning indices",
        IsEssential = true,
        Picks = NameLists.Indices,
        Otherwise = "all",
    };

    public static readonly ChoiceKey BackCalculation = new(
        "back_calculation",
        ["exact", "pope"],
        "Solve the catch equation, or use Pope's approximation."
    )
    {
        Default = Key.Of("exact"),
        Label = "Back-calculation",
        ChoiceLabels = [("pope", "Pope's approximation")],
    };

    public static readonly NumberKey MaxIterations = new(
        "max_iterations",
        new Bounds(1, 1e6),
        "The most passes before the method is said not to converge."
    )
    {
        Whole = true,
        Default = Key.Of(XsaDefaults.MaxIterations),
        Label = "Most iterations",
    };

    // XSA.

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

    // The VPA from given terminal values.

    public static readonly QuantityKey LastYearF = new(
        "last_year_f",
        [Year, Age],
        new Bounds(0, 50),
        "F in the last year, by true catch age."
    )
    {
        Label = "F in the last year",
        IsEssential = true,
    };

    public static readonly QuantityKey LastYearN = new(
        "last_year_n",
        [Year, Age],
        Bounds.Amount,
        "N on 1 January of the last year, in place of last_year_f.",
        UnitKey.Numbers
    )
    {
        Label = "N in the last year",
    };

    public static readonly QuantityKey OldestF = new(
        "oldest_true_age_f",
        [Age, Year],
        new Bounds(0, 50),
        "F at the oldest true age, by year. Without it or its alternatives, the mean of younger ages."
    )
    {
        Label = "F at the oldest true age",
        IsEssential = true,
    };

    public static readonly QuantityKey OldestN = new(
        "oldest_true_age_n",
        [Age, Year],
        Bounds.Amount,
        "N on 1 January at the oldest true age, in its place.",
        UnitKey.Numbers
    )
    {
        Label = "N at the oldest true age",
    };

    public static readonly QuantityKey PlusGroupN = new(
        "plus_group_n",
        [Age, Year],
        Bounds.Amount,
        "N on 1 January at the next age, in its place: "
            + "taken as the survivors of the oldest true age from the year before.",
        UnitKey.Numbers
    )
    {
        Label = "N of the plus group",
    };

    // The rule for cohorts that nothing else estimates.

    public static readonly NumberKey TerminalFAges = new(
        "terminal_f_ages",
        new Bounds(1, Limits.OldestAge),
        "An old cohort that is not estimated takes the mean F of this many younger ages."
    )
    {
        Whole = true,
        Default = Key.Of(RuleDefaults.Ages),
        Label = "Ages averaged for terminal F",
    };

    public static readonly FlagKey Heincke = new(
        "heincke",
        "The oldest true age takes Heincke's F of those ages, from their summed numbers, in place of their mean F."
    )
    {
        Label = "Use Heincke's F",
        Otherwise = "no",
    };

    public static readonly NumberKey TerminalFRatio = new(
        "terminal_f_ratio",
        new Bounds(0.001, 100),
        "The factor on that mean at the oldest true age."
    )
    {
        Default = Key.Of(RuleDefaults.Ratio),
        Label = "Ratio of terminal F",
    };

    public static readonly NumberKey TerminalFYears = new(
        "terminal_f_years",
        new Bounds(1, Limits.Years),
        "A young cohort that is not estimated takes the mean F of this many earlier years."
    )
    {
        Whole = true,
        Default = Key.Of(RuleDefaults.Years),
        Label = "Years averaged for terminal F",
    };

    // Catch curves, and Murphy's method.

    public static readonly NumberKey FullyRecruitedAge = new(
        "fully_recruited_age",
        new Bounds(0, Limits.OldestAge),
        "The age at which catch curves begin."
    )
    {
        Whole = true,
        Required = true,
    };

    public static readonly ChoiceKey Estimator = new(
        "estimator",
        ["chapman-robson", "regression", "chapman-robson-untruncated"],
        "How Z is read from a catch curve."
    )
    {
        Default = Key.Of("chapman-robson"),
        Label = "Estimator of Z",
        ChoiceLabels =
        [
            ("chapman-robson", "Chapman-Robson"),
            ("chapman-robson-untruncated", "Chapman-Robson, untruncated"),
        ],
    };

    public static readonly NumberKey MinF = new(
        "min_f",
        new Bounds(1e-6, 10),
        "A catch curve whose Z exceeds M by less is not used."
    )
    {
        Default = Key.Of(0.05),
        Label = "Least F of a catch curve",
    };

    public static readonly NumberKey FewestCurveAges = new(
        "min_curve_ages",
        new Bounds(2, Limits.OldestAge),
        "A catch curve that spans fewer ages is not used. Without it, 2; "
            + "but two catches cannot tell Z from a change in F, so 3 is safer."
    )
    {
        Whole = true,
        Label = "Fewest ages of a catch curve",
        Otherwise = "2",
    };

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

    // ADAPT.

    public static readonly NumberListKey EstimatedAges = new(
        "estimated_ages",
        new Bounds(0, Limits.OldestAge),
        "Each age in the last year whose survivors ADAPT estimates. "
            + "Without it, those that an index by age has observed."
    )
    {
        Whole = true,
        IsEssential = true,
        Otherwise = "those that an index observes",
    };

    public static readonly QuantityKey Selectivity = new(
        "last_year_selectivity",
        [Age],
        Bounds.Amount,
        "Relative F by true catch age, which ties ADAPT's other ages in the last year to the estimated ones."
    )
    {
        Label = "Selectivity in the last year",
    };

    public static readonly NumberListKey FullFAges = new(
        "full_f_ages",
        new Bounds(0, Limits.OldestAge),
        "The estimated ages to whose F last_year_selectivity ties the others. Without it, all of them."
    )
    {
        Whole = true,
        IsSpan = true,
        Label = "Fully fished ages",
        Otherwise = "all that are estimated",
    };

    public static readonly FlagKey UnweightedCatchability = new(
        "unweighted_catchability",
        "Leave residual_weights out of the mean that gives each catchability, as NOAA's VPA/ADAPT does."
    )
    {
        Otherwise = "no",
    };

    public static readonly FlagKey UncountedCatchability = new(
        "uncounted_catchability",
        "Take no degrees of freedom for the catchabilities in the standard errors, as NOAA's VPA/ADAPT does."
    )
    {
        Label = "Leave q out of the degrees of freedom",
        Otherwise = "no",
    };

    // The groups of keys that the methods use.

    private static readonly Key[] OfTuning = [Indices, BackCalculation, MaxIterations];

    private static readonly Key[] OfXsa =
    [
        .. OfTuning,
        FShrinkage,
        FShrinkageSe,
        FShrinkageYears,
        FShrinkageAges,
        PopulationShrinkage,
        PowerModelLastAge,
        PlateauAge,
        MinStandardError,
        TaperPower,
        TaperYears,
    ];

    private static readonly Key[] OfTerminalValues = [LastYearF, LastYearN, OldestF, OldestN, PlusGroupN];

    private static readonly Key[] OfTerminalFRule = [TerminalFAges, Heincke, TerminalFRatio, TerminalFYears];

    private static readonly Key[] OfLaurecShepherd = [.. OfTuning, .. OfTerminalFRule];

    private static readonly Key[] OfAdaptAlone =
    [
        EstimatedAges,
        Selectivity,
        FullFAges,
        UnweightedCatchability,
        UncountedCatchability,
    ];
    private static readonly Key[] OfCatchCurves = [FullyRecruitedAge, Estimator, MinF, FewestCurveAges, TerminalFYears];

    // The tables that hold the keys above, and the choice among them.

    public static readonly SectionKey Vpa = new(
        "vpa",
        [
            Method,
            PlusGroup,
            .. OfXsa,
            .. OfTerminalValues,
            .. OfTerminalFRule,
            FullyRecruitedAge,
            Estimator,
            MinF,
            FewestCurveAges,
            SeparableYears,
            ReferenceAge,
            ReferenceF,
            OldestSelectivity,
            ReproduceCatch,
            .. OfAdaptAlone,
            .. IcaKeys.All,
        ],
        "The single-species method and its settings. A key is required only by the methods that use it."
    )
    {
        Chooser = Method,
        Uses =
        [
            (VpaMethodNames.Xsa, OfXsa),
            (VpaMethodNames.Adapt, [.. OfLaurecShepherd, .. OfAdaptAlone]),
            (
                VpaMethodNames.Ica,
                [
                    Indices,
                    MaxIterations,
                    SeparableYears,
                    ReferenceAge,
                    OldestSelectivity,
                    ReproduceCatch,
                    .. IcaKeys.All,
                ]
            ),
            (VpaMethodNames.LaurecShepherd, OfLaurecShepherd),
            (VpaMethodNames.Separable, [ReferenceAge, ReferenceF, OldestSelectivity, ReproduceCatch]),
            (VpaMethodNames.Murphy, [.. OfCatchCurves, SeparableYears, ReferenceAge]),
            (VpaMethodNames.CatchCurve, OfCatchCurves),
            (VpaMethodNames.Terminal, [BackCalculation, .. OfTerminalValues, .. OfTerminalFRule]),
        ],
        Label = "VPA",
        HelpInForm = "The single-species method and its settings.",
        IsAlwaysInForce = true,
        IsEssential = true,
    };

    public static readonly NamedKey Configurations = new(
        "configurations",
        Vpa,
        "Further tables like vpa, each under a name."
    )
    {
        Label = "Other VPAs",
        HelpInForm = "Further methods and settings for this stock, each under a name.",
    };

    public static readonly TextKey Configuration = new(
        "configuration",
        "The name of the configuration to use in place of vpa."
    )
    {
        Label = "VPA to use",
        HelpInForm = "One of the stock's other VPAs, to use in place of its own.",
        Picks = NameLists.Configurations,
        Otherwise = "the stock's own VPA",
    };

    public static readonly FlagKey Compare = new(
        "compare",
        "Also run every other configuration of each stock, and show them side by side."
    )
    {
        Default = Key.Of(false),
        Label = "Compare VPA methods",
    };
}
