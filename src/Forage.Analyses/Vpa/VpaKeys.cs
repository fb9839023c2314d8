using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>The keys of a stock's single-species method.</summary>
internal static class VpaKeys
{
    private static readonly Xsa XsaDefaults = new();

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

    // The groups of keys that the methods use.

    private static readonly Key[] OfTuning = [Indices, BackCalculation, MaxIterations];

    private static readonly Key[] OfXsa =
    [
        .. OfTuning,
        XsaKeys.FShrinkage,
        XsaKeys.FShrinkageSe,
        XsaKeys.FShrinkageYears,
        XsaKeys.FShrinkageAges,
        XsaKeys.PopulationShrinkage,
        XsaKeys.PowerModelLastAge,
        XsaKeys.PlateauAge,
        XsaKeys.MinStandardError,
        XsaKeys.TaperPower,
        XsaKeys.TaperYears,
    ];

    private static readonly Key[] OfTerminalValues =
    [
        TerminalKeys.LastYearF,
        TerminalKeys.LastYearN,
        TerminalKeys.OldestF,
        TerminalKeys.OldestN,
        TerminalKeys.PlusGroupN,
    ];

    private static readonly Key[] OfTerminalFRule =
    [
        TerminalKeys.TerminalFAges,
        TerminalKeys.Heincke,
        TerminalKeys.TerminalFRatio,
        TerminalKeys.TerminalFYears,
    ];

    private static readonly Key[] OfLaurecShepherd = [.. OfTuning, .. OfTerminalFRule];

    private static readonly Key[] OfAdaptAlone =
    [
        AdaptKeys.EstimatedAges,
        AdaptKeys.Selectivity,
        AdaptKeys.FullFAges,
        AdaptKeys.UnweightedCatchability,
        AdaptKeys.UncountedCatchability,
    ];
    private static readonly Key[] OfCatchCurves =
    [
        CatchCurveKeys.FullyRecruitedAge,
        CatchCurveKeys.Estimator,
        CatchCurveKeys.MinF,
        CatchCurveKeys.FewestCurveAges,
        TerminalKeys.TerminalFYears,
    ];

    // The tables that hold the keys above, and the choice among them.

    public static readonly SectionKey Vpa = new(
        "vpa",
        [
            Method,
            PlusGroup,
            .. OfXsa,
            .. OfTerminalValues,
            .. OfTerminalFRule,
            CatchCurveKeys.FullyRecruitedAge,
            CatchCurveKeys.Estimator,
            CatchCurveKeys.MinF,
            CatchCurveKeys.FewestCurveAges,
            SeparableKeys.SeparableYears,
            SeparableKeys.ReferenceAge,
            SeparableKeys.ReferenceF,
            SeparableKeys.OldestSelectivity,
            SeparableKeys.ReproduceCatch,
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
                    SeparableKeys.SeparableYears,
                    SeparableKeys.ReferenceAge,
                    SeparableKeys.OldestSelectivity,
                    SeparableKeys.ReproduceCatch,
                    .. IcaKeys.All,
                ]
            ),
            (VpaMethodNames.LaurecShepherd, OfLaurecShepherd),
            (
                VpaMethodNames.Separable,
                [
                    SeparableKeys.ReferenceAge,
                    SeparableKeys.ReferenceF,
                    SeparableKeys.OldestSelectivity,
                    SeparableKeys.ReproduceCatch,
                ]
            ),
            (VpaMethodNames.Murphy, [.. OfCatchCurves, SeparableKeys.SeparableYears, SeparableKeys.ReferenceAge]),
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
