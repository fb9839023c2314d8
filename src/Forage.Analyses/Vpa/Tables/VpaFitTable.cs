using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>fit.csv</c> of the VPAs that are fitted by least squares.</summary>
internal static class VpaFitTable
{
    public static readonly Column Statistic = new(
        "statistic",
        "",
        "sum_of_squares and degrees_of_freedom; mean_square for ADAPT and ICA; "
            + "cv_percent and standard_error for a separable fit."
    );
    public static readonly Column Value = new("value", "", "Its value.");

    public static readonly TableSchema Schema = new(
        "fit",
        "How well each least-squares method fits.",
        [Column.Species, Statistic, Value]
    );

    public static ResultTable Of(IReadOnlyList<StockEstimate> stocks) => Schema.WithRows(stocks.SelectMany(Rows));

    private static IEnumerable<Cell[]> Rows(StockEstimate stock)
    {
        foreach ((string statistic, double value) in stock.Diagnostics.Statistics)
        {
            yield return [stock.Stock.Name, statistic, value];
        }
    }
}
