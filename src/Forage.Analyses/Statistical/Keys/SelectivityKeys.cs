using Forage.Data.Keys;

namespace Forage.Analyses.Statistical;

/// <summary>The keys of the selectivity of a fishery or survey.</summary>
internal static class SelectivityKeys
{
    public static readonly ChoiceKey Shape = new(
        "shape",
        ["logistic", "double-logistic", "free"],
        "The form of the curve. Without it, logistic, or free over four ages or fewer."
    )
    {
        IsEssential = true,
        ChoiceLabels = [("double-logistic", "Double logistic")],
    };

    public static readonly NumberKey FirstAge = new(
        "first_age",
        StatisticalBounds.Age,
        "Younger ages are not selected at all."
    )
    {
        Whole = true,
    };

    public static readonly NumberKey ReferenceAge = new(
        "reference_age",
        StatisticalBounds.Age,
        "The age of selectivity 1 in the fit. Without it, the age most seen."
    )
    {
        Whole = true,
    };

    public static readonly NumberKey PlateauAge = new(
        "plateau_age",
        StatisticalBounds.Age,
        "Older ages share this age's free selectivity. Without it, the oldest."
    )
    {
        Whole = true,
    };

    public static readonly SectionKey OfSurvey = new(
        "selectivity",
        [Shape, FirstAge, ReferenceAge, PlateauAge],
        "The survey's own selectivity."
    )
    {
        IsAlwaysInForce = true,
    };

    public static readonly SectionKey OfFishery = OfSurvey with
    {
        Name = "fishery_selectivity",
        Help = "The fishery's selectivity.",
        IsEssential = true,
    };

    public static readonly SectionKey OfAllSurveys = OfSurvey with
    {
        Name = "survey_selectivity",
        Help = "One selectivity for all surveys that have none of their own.",
        IsAlwaysInForce = false,
    };
}
