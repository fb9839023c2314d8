using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary>The tables that every fitted model shares.</summary>
internal static class FitTables
{
    public static ResultTable Parameters(IEnumerable<Estimate> estimates) =>
        new(
            "parameters",
            "The fitted parameters.",
            [
                new(
                    "parameter",
                    "",
                    "The species, then the parameter and its age or year. Survivors are thousands at the end of the last year; the statistical model's log numbers are of millions."
                ),
                new("value", "", "The estimate."),
                new("se", "", "Its standard error; empty where the method gives none."),
            ],
            estimates.Select(Cell[] (one) => [one.Name, one.Value, one.StandardError])
        );

    public static ResultTable Objective(IEnumerable<(string Component, double Value)> parts) =>
        new(
            "objective",
            "What the fit minimised. The rows add up to the objective.",
            [new("component", "", "The species, then the data."), new("value", "", "Its part of the objective.")],
            parts.Select(Cell[] (part) => [part.Component, part.Value])
        );
}
