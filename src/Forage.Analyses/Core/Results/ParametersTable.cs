using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary><c>parameters.csv</c>: the estimates of any fitted model.</summary>
internal static class ParametersTable
{
    public static readonly Column Parameter = new(
        "parameter",
        "",
        "The species, then the parameter and its age or year. Survivors are thousands at the end of the last year; "
            + "the statistical model's log numbers are of millions."
    );
    public static readonly Column Value = new("value", "", "The estimate.");
    public static readonly Column StandardError = new(
        "se",
        "",
        "Its standard error; empty where the method gives none."
    );

    public static readonly TableSchema Schema = new(
        "parameters",
        "The fitted parameters.",
        [Parameter, Value, StandardError]
    );

    public static ResultTable Of(IEnumerable<ParameterEstimate> estimates) => Schema.WithRows(estimates.Select(Row));

    private static Cell[] Row(ParameterEstimate estimate) => [estimate.Name, estimate.Value, estimate.StandardError];
}
