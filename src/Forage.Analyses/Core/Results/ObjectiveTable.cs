using Forage.Data.Results;

namespace Forage.Analyses.Core;

/// <summary><c>objective.csv</c>: the parts of what a fitted model minimised.</summary>
internal static class ObjectiveTable
{
    public static readonly Column Component = new("component", "", "The species, then the data.");
    public static readonly Column Value = new("value", "", "Its part of the objective.");

    public static readonly TableSchema Schema = new(
        "objective",
        "What the fit minimised. The rows add up to the objective.",
        [Component, Value]
    );

    public static ResultTable Of(IEnumerable<(string Component, double Value)> parts) =>
        Schema.WithRows(parts.Select(part => Row(part.Component, part.Value)));

    private static Cell[] Row(string component, double value) => [component, value];
}
