using Forage.Data.Results;
using Forage.Models.Numerics;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>correlations.csv</c>: which predators and covariates go with production and mortality.</summary>
internal static class CorrelationsTable
{
    // The values of the response column.
    public const string SurplusProduction = "surplus_production";
    public const string NaturalMortality = "m";
    public const string JuvenileMortality = "juvenile_mortality";

    /// <summary>The one variable that the user does not name.</summary>
    public const string FishingMortality = "f";

    public static readonly Column Response = new("response", "", "surplus_production, m or juvenile_mortality.");
    public static readonly Column Variable = new("variable", "", "A predator, a covariate, or f.");
    public static readonly Column R = new("r", "", "Pearson's correlation.");
    public static readonly Column P = new("p", "", "The two-sided p-value, which ignores autocorrelation.");
    public static readonly Column Years = new("years", "", "How many years have all of the numbers.");

    public static readonly TableSchema Schema = new(
        "correlations",
        "Each candidate against production and mortality.",
        [Column.Species, Response, Variable, R, P, Years]
    );

    public static ResultTable Of(string stock, Series[] responses, Series[] variables) =>
        Schema.WithRows(from response in responses from variable in variables select Row(stock, response, variable));

    private static Cell[] Row(string stock, Series response, Series variable)
    {
        var correlation = Regression.Correlate(variable.Values, response.Values);
        return [stock, response.Name, variable.Name, correlation.R, correlation.P, correlation.Count];
    }
}
