using Forage.Data.Results;

namespace Forage.Analyses.Production;

/// <summary><c>candidates.csv</c>: the candidate predators of a production model, ranked by AIC.</summary>
internal static class CandidatesTable
{
    public static readonly Column SumOfSquares = new("sum_of_squares", "", "Of the fit.");
    public static readonly Column Parameters = new(
        "parameters",
        "",
        "How many are estimated, catchabilities included."
    );
    public static readonly Column RSquared = new("r_squared", "", "The share of the variance explained.");
    public static readonly Column Aic = new("aic", "", "n·ln(sum of squares ÷ n) + 2(parameters + 1).");
    public static readonly Column Aicc = new("aicc", "", "The same, corrected for a small sample.");
    public static readonly Column AtLimit = new("at_limit", "", "How many parameters ended at a limit.");
    public static readonly Column DeltaAic = new("delta_aic", "", "AIC less the least.");

    public static readonly TableSchema Schema = new(
        "candidates",
        "The model with each predator alone, by least squares, the best first.",
        [Column.Species, Column.Predator, SumOfSquares, Parameters, RSquared, Aic, Aicc, AtLimit, DeltaAic]
    );

    public static ResultTable Of(string stock, IEnumerable<CandidateFit> fits)
    {
        CandidateFit[] ranked = [.. fits.OrderBy(fit => fit.Aic)];
        return Schema.WithRows(ranked.Select(fit => Row(stock, fit, best: ranked[0])));
    }

    private static Cell[] Row(string stock, CandidateFit fit, CandidateFit best) =>
        [
            stock,
            fit.Predator,
            fit.SumOfSquares,
            fit.Parameters,
            fit.RSquared,
            fit.Aic,
            fit.Aicc,
            fit.ParametersAtLimit,
            fit.Aic - best.Aic,
        ];
}
