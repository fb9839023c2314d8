using Forage.Data;
using Forage.Data.Keys;
using Forage.Models.Vpa;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Vpa;

/// <summary>The keys of given terminal values, and of the rule for cohorts that nothing else estimates.</summary>
internal static class TerminalKeys
{
    private static readonly TerminalFRule RuleDefaults = new();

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
}
