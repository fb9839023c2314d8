using Forage.Data.Keys;

namespace Forage.Analyses.StateSpace;

/// <summary>The keys of the catch and of an index in the state-space model.</summary>
internal static class StateSpaceFleetKeys
{
    public static readonly TextListKey SdGroups = new(
        "sd_groups",
        "The ages that share one standard deviation of their log observations. \"3-4 like NAME 2\" gives ages 3-4 "
            + "that of the index NAME, or of the catch, at age 2. Without it, all share one."
    )
    {
        Label = "Ages that share an observation error",
        HelpInForm =
            "Each group of ages has one standard deviation. Write 3-4 like NAME 2 to give ages 3-4 that of another "
            + "index, or of the catch, at age 2.",
        Otherwise = "one for all ages",
        IsEssential = true,
    };

    public static readonly ChoiceKey Correlation = new(
        "correlation",
        ["independent", "neighbours", "unstructured"],
        "How the errors of one year are correlated between ages: not at all, through a correlation of each age "
            + "with the next, or freely for every pair."
    )
    {
        Default = Key.Of("independent"),
        Label = "Correlation between ages",
        ChoiceLabels = [("neighbours", "Through neighbouring ages")],
    };

    public static readonly TextListKey CorrelationGroups = new(
        "correlation_groups",
        "With correlated neighbours, the gaps between ages that share one correlation. "
            + "A gap is named by its younger age. Without it, all share one."
    )
    {
        Label = "Gaps that share a correlation",
        Otherwise = "one for all gaps",
    };

    public static readonly TextListKey VarianceLinkGroups = new(
        "variance_link_groups",
        "The ages that share one link from the prediction to the variance. An age that is left out has none."
    )
    {
        Label = "Ages whose variance follows the prediction",
        Otherwise = "none",
    };

    public static readonly TextListKey CatchabilityGroups = new(
        "catchability_groups",
        "The ages that share one catchability. Without it, each has its own, and the last two share."
    )
    {
        Label = "Ages that share a catchability",
        Otherwise = "each age its own, and the last two shared",
        IsEssential = true,
    };

    public static readonly TextKey AbsoluteAges = new(
        "absolute_ages",
        "The ages whose catchability is 1, so that the index is in thousands of fish, or in tonnes."
    )
    {
        Label = "Ages with a catchability of 1",
        Otherwise = "none",
    };

    public static readonly TextListKey PowerGroups = new(
        "power_groups",
        "The ages that share one estimated power of the stock in the index. An age that is left out has the power 1."
    )
    {
        Label = "Ages with a power of abundance",
        Otherwise = "none",
    };

    public static readonly ChoiceKey Follows = new(
        "follows",
        ["catch-weight", "fishable-biomass"],
        "For an index of biomass over all ages: it follows the weight of the catch, or the biomass at mid-year with "
            + "each age weighted by its share of F. Without it, the biomass at the index's timing."
    )
    {
        Label = "What its biomass follows",
        Otherwise = "the biomass of the stock",
        ChoiceLabels = [("catch-weight", "The weight of the catch"), ("fishable-biomass", "The fishable biomass")],
    };

    public static readonly SectionKey OfCatch = new(
        "catch",
        [SdGroups, Correlation, CorrelationGroups, VarianceLinkGroups],
        "The errors of the catch at age."
    )
    {
        Label = "Errors of the catch",
        IsAlwaysInForce = true,
    };

    public static readonly SectionKey OfIndex = new(
        StateSpaceKeys.TableName,
        [
            CatchabilityGroups,
            AbsoluteAges,
            PowerGroups,
            Follows,
            SdGroups,
            Correlation,
            CorrelationGroups,
            VarianceLinkGroups,
        ],
        "The index in the state-space model. One with a single column has the youngest age that it counts."
    )
    {
        Label = "In the state-space model",
        IsAlwaysInForce = true,
    };
}
