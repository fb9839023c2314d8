using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Analyses.Vpa;

/// <summary>The keys of catch curves, which Murphy's method also uses.</summary>
internal static class CatchCurveKeys
{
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
}
