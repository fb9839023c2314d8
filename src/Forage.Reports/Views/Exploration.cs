using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>A view of one or two runs: its selectors, its chart, and the chart's numbers with every digit.</summary>
internal sealed record Exploration(
    Selector[] Selectors,
    bool HasSeasons,
    Chart Chart,
    string[] Headings,
    Cell[][] Rows
);

/// <summary>The name of a label column, with the values that it can take and the one that it has.</summary>
internal sealed record Selector(string Column, string[] Options, string Value);
