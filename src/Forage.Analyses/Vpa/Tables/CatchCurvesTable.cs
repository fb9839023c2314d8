using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>catch_curves.csv</c>: Z of each year class by each estimator.</summary>
internal static class CatchCurvesTable
{
    public static readonly Column YearClass = new("year_class", "", "The year in which it was of age 0.");
    public static readonly Column FirstAge = new("first_age", "years", "The first age of the curve.");
    public static readonly Column LastAge = new("last_age", "years", "The last age of the curve.");
    public static readonly Column ZRegression = new("z_regression", "per year", "Minus the slope of ln catch on age.");
    public static readonly Column ZRegressionSe = new("z_regression_se", "per year", "Its standard error.");
    public static readonly Column ZChapmanRobson = new(
        "z_chapman_robson",
        "per year",
        "Chapman and Robson's estimate for a segment of ages."
    );
    public static readonly Column ZUntruncated = new(
        "z_chapman_robson_untruncated",
        "per year",
        "Their formula for all ages."
    );
    public static readonly Column F = new(
        "f",
        "per year",
        "The terminal F taken from the curve; empty if it was not used."
    );

    public static readonly TableSchema Schema = new(
        "catch_curves",
        "Total mortality of each year class, from the fall of its catches.",
        [Column.Species, YearClass, FirstAge, LastAge, ZRegression, ZRegressionSe, ZChapmanRobson, ZUntruncated, F]
    );

    public static ResultTable Of(IReadOnlyList<StockEstimate> stocks) =>
        Schema.WithRows(stocks.SelectMany(stock => stock.Diagnostics.CatchCurves, Row));

    private static Cell[] Row(StockEstimate stock, CatchCurveResult result)
    {
        CatchCurve curve = result.Curve;
        return
        [
            stock.Stock.Name,
            curve.YearClass,
            curve.Ages.First,
            curve.Ages.Last,
            curve.Regression,
            curve.RegressionSe,
            curve.ChapmanRobson,
            curve.Untruncated,
            result.F,
        ];
    }
}
