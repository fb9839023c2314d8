using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>fit.csv</c> of a production model.</summary>
internal static class ProductionStatisticsTable
{
    // The values of the statistic column.
    public const string SumOfSquares = "sum_of_squares";
    public const string Observations = "observations";
    public const string Parameters = "parameters";
    public const string RSquared = "r_squared";
    public const string Aic = "aic";

    public static readonly Column Statistic = new("statistic", "", "Its name.");
    public static readonly Column Value = new("value", "", "Its value.");

    public static readonly TableSchema Schema = new(
        "fit",
        "Statistics of the fit.",
        [Column.Species, Statistic, Value]
    );

    public static ResultTable Of(ProductionFit fit)
    {
        string stock = fit.Input.Name;

        // AIC holds for least squares, and not for a robust fit.
        double aic = fit.Input.IsRobust ? double.NaN : fit.Aic;
        Cell[][] rows =
        [
            [stock, SumOfSquares, fit.SumOfSquares],
            [stock, Observations, fit.Observations.Length],
            [stock, Parameters, fit.EstimatedParameters],
            [stock, RSquared, fit.RSquared],
            [stock, Aic, aic],
        ];
        return Schema.WithRows(rows);
    }
}
