using Forage.Data.Keys;

namespace Forage.Analyses.StateSpace;

/// <summary>The keys of a stock in the state-space model. Without any, it is SAM's default model.</summary>
internal static class StateSpaceStockKeys
{
    public static readonly TextListKey FGroups = new(
        "f_groups",
        "The ages that share one F, such as [\"1\", \"2\", \"3-4\", \"5+\"]. "
            + "The correlation ar1 takes them in this order. "
            + "Without it, each age that is ever caught has its own, and the last two share."
    )
    {
        Label = "Ages that share an F",
        HelpInForm = "Each group of ages has one F. Write a group as 2, as 3-4, or as 5+ for 5 and all older.",
        Otherwise = "each age its own, and the last two shared",
        IsEssential = true,
    };

    public static readonly TextKey UnfishedAges = new(
        "unfished_ages",
        "The ages whose F is 0, such as \"0-1\". Their catches are not used. Without it, those that are never caught."
    )
    {
        Label = "Ages that are not fished",
        HelpInForm = "The ages whose F is 0, such as 0-1. Their catches are not used.",
        Otherwise = "those never caught",
    };

    public static readonly ChoiceKey FCorrelation = new(
        "f_correlation",
        ["independent", "compound", "ar1"],
        "How the yearly steps of ln F are correlated between its groups: not at all, all pairs alike, "
            + "or less the further apart they are."
    )
    {
        Default = Key.Of("ar1"),
        Label = "Correlation of the steps of F",
        IsEssential = true,
        ChoiceLabels = [("compound", "The same for all pairs"), ("ar1", "Falling with distance, AR(1)")],
    };

    public static readonly TextListKey FStepGroups = new(
        "f_step_groups",
        "The ages that share one standard deviation of the yearly steps of ln F. "
            + "A shared F takes that of its youngest age. Without it, all."
    )
    {
        Label = "Ages that share an SD of F's steps",
        Otherwise = "one for all ages",
    };

    public static readonly TextListKey ProcessGroups = new(
        "process_groups",
        "The ages that share one standard deviation of the process error in ln N. "
            + "Without it, the recruits have one, and all older ages another."
    )
    {
        Label = "Ages that share a process error",
        Otherwise = "one for recruits, and one for the rest",
    };

    public static readonly ChoiceKey Recruitment = new(
        "recruitment",
        ["random-walk", "ricker", "beverton-holt", "constant"],
        "What the log of a year's recruits is expected to be: last year's, a curve's value at the SSB of their "
            + "year of birth, or a constant."
    )
    {
        Default = Key.Of("random-walk"),
        IsEssential = true,
        ChoiceLabels =
        [
            ("random-walk", "Random walk"),
            ("beverton-holt", "Beverton-Holt"),
            ("constant", "A constant mean"),
        ],
    };

    public static readonly NumberListKey RecruitmentBreaks = new(
        "recruitment_breaks",
        new Bounds(0, 9999),
        "With constant recruitment, the years that end a period. Each period has its own mean."
    )
    {
        Whole = true,
        Label = "Years that end a period of recruitment",
        Otherwise = "one period",
    };

    public static readonly TextListKey CatchScales = new(
        "catch_scales",
        "Catches that are misreported by a factor to be estimated. Each text is one factor, such as \"1993\", "
            + "\"1993-1995\" or \"1993, 1997 at ages 1-3\"; a semicolon joins several such parts."
    )
    {
        Label = "Catches with an estimated scale",
        HelpInForm = "Each entry is one estimated factor on the catch, such as 1993, or 1993-1995 at ages 1-3.",
        Otherwise = "none",
    };

    public static readonly SectionKey OfStock = new(
        StateSpaceKeys.TableName,
        [
            FGroups,
            UnfishedAges,
            FCorrelation,
            FStepGroups,
            ProcessGroups,
            Recruitment,
            RecruitmentBreaks,
            CatchScales,
            StateSpaceFleetKeys.OfCatch,
        ],
        "The stock in the state-space model, where a catch that is zero, negative or blank is missing."
    )
    {
        Label = "State-space model",
        IsAlwaysInForce = true,
    };
}
