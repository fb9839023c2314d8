namespace Forage.Reports.Views;

/// <summary>What is asked of a view. A choice that does not apply is replaced by the first that does.</summary>
/// <param name="View">The view.</param>
/// <param name="Choices">The value of each selector, by the name of its column.</param>
/// <param name="IsSeasonal">Whether to show seasons, where the run has them.</param>
/// <param name="Form">"line", "bar" or "stacked"; anything else takes the view's own.</param>
/// <param name="Scale">"log", "relative" to each series' mean, "panels" for one each, or else linear.</param>
internal sealed record ViewRequest(
    View View,
    IReadOnlyDictionary<string, string> Choices,
    bool IsSeasonal,
    string Form,
    string Scale
);
