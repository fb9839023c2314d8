using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>A view of some runs: its selectors, its chart, and the chart's numbers with every digit.</summary>
/// <param name="Selectors">What can be chosen.</param>
/// <param name="HasSeasons">Whether it can be shown by season.</param>
/// <param name="Chart">The chart.</param>
/// <param name="Headings">Those of <paramref name="Rows"/> for a program, in the names of the result tables.</param>
/// <param name="Rows">A row for each x, which holds that x and the value of each line there.</param>
/// <param name="Data">The same numbers for a reader.</param>
internal sealed record Exploration(
    Selector[] Selectors,
    bool HasSeasons,
    Chart Chart,
    string[] Headings,
    Cell[][] Rows,
    FigureData Data
)
{
    /// <summary>"line", "bar" or "stacked".</summary>
    public string Form { get; init; } = "";

    /// <summary>The runs that have any number in the chart.</summary>
    public string[] DrawnRuns { get; init; } = [];
}

/// <summary>The name of a label column, with the values that it can take and the one that it has.</summary>
/// <param name="Column">The name of the column.</param>
/// <param name="Title">What readers call it.</param>
/// <param name="Options">Its values as the result tables write them.</param>
/// <param name="Labels">What readers call each of those.</param>
/// <param name="Value">The option that is chosen.</param>
internal sealed record Selector(string Column, string Title, string[] Options, string[] Labels, string Value)
{
    // The options that keep all rows.
    public const string EveryValue = "all";
    public const string MeanOfYears = "mean of the years";

    /// <summary>The label of the chosen option; null if it leaves nothing out, or there are no options.</summary>
    public string? ChosenLabel => Value == EveryValue ? null : Labels.ElementAtOrDefault(Array.IndexOf(Options, Value));
}
