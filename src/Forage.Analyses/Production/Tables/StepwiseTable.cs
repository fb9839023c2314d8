using Forage.Data.Results;
using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>stepwise.csv</c>: a stepwise regression of each response in <see cref="CorrelationsTable"/>.</summary>
internal static class StepwiseTable
{
    public static readonly Column Response = CorrelationsTable.Response;
    public static readonly Column Variable = CorrelationsTable.Variable;
    public static readonly Column Slope = new("slope", "", "Its coefficient.");
    public static readonly Column StandardError = new("se", "", "The standard error of that.");
    public static readonly Column P = CorrelationsTable.P;
    public static readonly Column RSquared = new("r_squared", "", "Of the whole regression.");
    public static readonly Column Years = CorrelationsTable.Years;

    public static readonly TableSchema Schema = new(
        "stepwise",
        "The variables that a stepwise regression keeps.",
        [Column.Species, Response, Variable, Slope, StandardError, P, RSquared, Years]
    );

    public static ResultTable Of(string stock, Series[] responses, Series[] variables, double significance) =>
        Schema.WithRows(responses.SelectMany(response => Rows(stock, response, variables, significance)));

    private static IEnumerable<Cell[]> Rows(string stock, Series response, Series[] variables, double significance)
    {
        double[][] offered = Array.ConvertAll(variables, variable => variable.Values);
        var regression = Regression.Stepwise(response.Values, offered, significance);
        foreach (Coefficient term in regression.Terms)
        {
            string variable = variables[term.Variable].Name;
            yield return
            [
                stock,
                response.Name,
                variable,
                term.Value,
                term.StandardError,
                term.P,
                regression.RSquared,
                regression.Count,
            ];
        }
    }
}
