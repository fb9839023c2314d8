using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Analyses.Uncertainty;

/// <summary>The keys of retrospectives and sensitivity runs.</summary>
internal static class UncertaintyKeys
{
    public static readonly NumberKey Peels = new(
        "peels",
        new Bounds(1, Limits.Years),
        "How many last years a retrospective takes off, one by one."
    )
    {
        Whole = true,
        Default = Key.Of(5),
        Label = "Years to peel",
        IsEssential = true,
    };

    /// <summary>Its default is not declared, so that it is in the record of a run only if it is given.</summary>
    public static readonly NumberListKey RhoRange = new(
        "rho_range",
        new Bounds(-1, Bounds.Huge),
        "The values of Mohn's rho that raise no warning. Without it, [-0.15, 0.2]."
    )
    {
        IsSpan = true,
        Label = "Accepted range of Mohn's rho",
        Otherwise = "-0.15 to 0.2",
    };

    public static readonly ValuesKey Values = new("values", "The values that the key takes in turn.")
    {
        IsEssential = true,
    };

    public static readonly NumberListKey Factors = new(
        "factors",
        Bounds.Amount,
        "Factors on the key's number, or on all numbers of its quantity."
    )
    {
        IsEssential = true,
    };

    public static readonly NumberListKey Range = new("range", Bounds.Any, "The first and last of evenly spaced values.")
    {
        IsSpan = true,
    };

    public static readonly NumberKey Steps = new(
        "steps",
        new Bounds(2, Limits.SensitivityRuns),
        "How many values the range has."
    )
    {
        Whole = true,
        Default = Key.Of(5),
    };

    public static readonly NamedKey Vary = new(
        "vary",
        new SectionKey("", [Values, Factors, Range, Steps], ""),
        "Sensitivity runs by dotted key, in quotes: \"species.menhaden.m1\" = { factors = [0.8, 1.2] }. "
            + "A key of the model or of the forecast that is extended may stand here too: \"fishing.menhaden.quota\"."
    )
    {
        Label = "Settings to vary",
        HelpInForm = "Each value or factor gives one run, in which nothing else changes.",
        IsEssential = true,
        Picks = NameLists.VariedKeys,
    };

    public static readonly TextListKey Drop = new(
        "drop",
        "Prey or predators to leave out, one in each sensitivity run."
    )
    {
        Label = "Leave out in turn",
        IsEssential = true,
        NeedsAges = true,
        Picks = NameLists.Included,
        Otherwise = "none",
    };

    public static readonly FlagKey EqualRanks = new(
        "equal_ranks",
        "Add a sensitivity run in which every predator ranks its prey equally."
    )
    {
        Default = Key.Of(false),
        Label = "Run with equal ranks",
        NeedsAges = true,
    };

    public static readonly FlagKey FullOverlap = new(
        "full_overlap",
        "Add a sensitivity run in which every overlap is 1."
    )
    {
        Default = Key.Of(false),
        Label = "Run with full overlap",
        NeedsAges = true,
    };

    public static readonly Key[] OfSensitivity = [Vary, Drop, EqualRanks, FullOverlap];
}
