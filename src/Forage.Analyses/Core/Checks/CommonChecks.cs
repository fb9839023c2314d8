namespace Forage.Analyses.Core;

/// <summary>The kinds of check that several models make, each in its own way.</summary>
internal static class CommonChecks
{
    public static readonly CheckKind HighF = new(
        "high-f",
        Value: "The highest mean F of any year.",
        Threshold: "It warns above 2, or if F at any age is above 5. It fails above 5.",
        Source: "An F of 2 leaves 1 fish in 7 alive after a year, and an F of 5 fewer than 1 in 100. "
            + CheckKind.Judgement
    );

    public static readonly CheckKind WeakParameter = new(
        "weak-parameter",
        Value: "How many estimates the data barely hold.",
        Threshold: "It warns of a parameter that is on a bound or that the data do not identify. "
            + "In a statistical or state-space fit it also warns of a log standard error above 1.5, and of a CV above "
            + "0.5 in the last "
            + "year's biomass; in ADAPT and ICA, of survivors with a CV above 1; in ICA, of an F with a CV above 0.5, "
            + "and of a selectivity whose standard error is above 0.5, or above both 0.1 and half its value; "
            + "and in a production model, as "
            + "[its page](biomass.md) says.",
        Source: CheckKind.Judgement
    );

    public static readonly CheckKind OtherFood = new(
        "other-food",
        Value: "The share of other food in all that a predator eats; in a statistical or state-space fit, its "
            + "least share of `ecosystem_biomass`.",
        Threshold: "It warns below 0.05.",
        Source: CheckKind.Judgement
    );

    public static readonly CheckKind MeanWeights = new(
        "mean-weights",
        Value: "Where a model replaces yearly weights by their mean, how far the given weights lie from it: the "
            + "relative gap, averaged over the ages, in the year in which it is widest. A forecast judges only the "
            + "last year.",
        Threshold: "It warns above 0.05 for growth that follows food, and above 0.1 for a forecast.",
        Source: CheckKind.Judgement
    );
}
