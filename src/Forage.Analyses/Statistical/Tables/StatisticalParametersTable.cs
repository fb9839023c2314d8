using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>parameters.csv</c> of a statistical fit: <see cref="ParametersTable"/> with two more columns.</summary>
internal static class StatisticalParametersTable
{
    public static readonly Column Gradient = new(
        "gradient",
        "",
        "In a statistical or state-space fit, the objective's derivative."
    );

    /// <summary>Its values are the descriptions of <see cref="FitParameterStatus"/>.</summary>
    public static readonly Column Status = new(
        "status",
        "",
        "estimated, fixed, on a bound, weakly identified or not identified."
    );

    public static readonly TableSchema Schema = ParametersTable.Schema with
    {
        Columns = [.. ParametersTable.Schema.Columns, Gradient, Status],
    };

    public static ResultTable Of(StatisticalResult fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(StatisticalResult fit)
    {
        foreach ((int i, Parameter parameter) in fit.Objective.Parameters.Index())
        {
            double standardError = fit.StandardErrors?.OfParameters[i] ?? double.NaN;
            yield return
            [
                parameter.Name,
                fit.X[i],
                standardError,
                fit.Gradient[i],
                fit.ParameterStatuses[i].Describe(),
            ];
        }
    }
}
