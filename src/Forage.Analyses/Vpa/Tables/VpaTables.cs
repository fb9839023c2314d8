using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>How each stock's VPA fits its indices.</summary>
internal static class VpaTables
{
    private static readonly Column Index = new("index", "", "The tuning index.");

    /// <summary>The tables of the indices, and those others that the methods in use have rows for.</summary>
    public static ResultTable[] All(IReadOnlyList<StockEstimate> stocks) =>
        [.. OfIndices(stocks), .. OfMethods(stocks).Where(table => table.Rows.Any())];

    private static ResultTable[] OfMethods(IReadOnlyList<StockEstimate> stocks) =>
        [
            FitTables.Parameters(
                stocks.SelectMany(stock =>
                    stock.Diagnostics.Parameters.Select(one => one with { Name = $"{stock.Stock.Name}.{one.Name}" })
                )
            ),
            FitTables.Objective(
                stocks.SelectMany(stock =>
                    stock.Diagnostics.Objective.Select(part => ($"{stock.Stock.Name}.{part.Component}", part.Value))
                )
            ),
            new(
                "fit",
                "How well each least-squares method fits.",
                [
                    Column.Species,
                    new(
                        "statistic",
                        "",
                        "sum_of_squares and degrees_of_freedom; mean_square for ADAPT; cv_percent and standard_error for a separable fit."
                    ),
                    new("value", "", "Its value."),
                ],
                from stock in stocks
                from one in stock.Diagnostics.Statistics
                select (Cell[])[stock.Stock.Name, one.Name, one.Value]
            ),
            new(
                "catch_curves",
                "Total mortality of each year class, from the fall of its catches.",
                [
                    Column.Species,
                    new("year_class", "", "The year in which it was of age 0."),
                    new("first_age", "years", "The first age of the curve."),
                    new("last_age", "years", "The last age of the curve."),
                    new("z_regression", "per year", "Minus the slope of ln catch on age."),
                    new("z_regression_se", "per year", "Its standard error."),
                    new("z_chapman_robson", "per year", "Chapman and Robson's estimate for a segment of ages."),
                    new("z_chapman_robson_untruncated", "per year", "Their formula for all ages."),
                    new("f", "per year", "The terminal F taken from the curve; empty if it was not used."),
                ],
                from stock in stocks
                from one in stock.Diagnostics.CatchCurves
                let curve = one.Curve
                select (Cell[])
                    [
                        stock.Stock.Name,
                        curve.YearClass,
                        curve.Ages.First,
                        curve.Ages.Last,
                        curve.Regression,
                        curve.RegressionSe,
                        curve.ChapmanRobson,
                        curve.Untruncated,
                        one.F,
                    ]
            ),
            new(
                "catch_ratio_residuals",
                "The residuals of a separable fit.",
                [
                    Column.Species,
                    Column.Year,
                    Column.Age,
                    new("residual", "", "Observed less fitted ln(next year's catch ÷ this catch) along the cohort."),
                ],
                from stock in stocks
                from one in stock.Diagnostics.CatchRatioResiduals
                select (Cell[])[stock.Stock.Name, one.Year, one.Age, one.Residual]
            ),
        ];

    private static ResultTable[] OfIndices(IReadOnlyList<StockEstimate> stocks) =>
        [
            new(
                "catchability",
                "How each index relates to numbers on 1 January.",
                [
                    Column.Species,
                    Index,
                    Column.Age,
                    new(
                        "model",
                        "",
                        "proportional (index = q·N), power (ln N = intercept + slope·ln index) or unused."
                    ),
                    new("q", "index per thousand", "Catchability in the proportional model."),
                    new("intercept", "", "Of the power model, with N in thousands."),
                    new("slope", "", "Of the power model."),
                    new("sd", "", "The standard deviation of the index's estimates of ln N."),
                    new("observations", "", "How many observations have any weight."),
                ],
                from stock in stocks
                from one in stock.Diagnostics.Catchabilities
                select (Cell[])
                    [
                        stock.Stock.Name,
                        one.Index,
                        one.Age,
                        one.Model,
                        one.Q,
                        one.Intercept,
                        one.Slope,
                        one.StandardError,
                        one.Observations,
                    ]
            ),
            new(
                "index_fit",
                "The observations that tune the VPA, and their residuals.",
                [
                    Column.Species,
                    Index,
                    Column.Year,
                    Column.Age,
                    new("observed", "as the index", "The observation."),
                    new("fitted", "as the index", "What the VPA implies for the same time of year."),
                    new("residual", "", "ln(observed ÷ fitted)."),
                    new("weight", "", "The year's weight in the fit."),
                ],
                from stock in stocks
                from one in stock.Diagnostics.IndexFits
                select (Cell[])
                    [
                        stock.Stock.Name,
                        one.Index,
                        one.Year,
                        one.Age,
                        one.Observed,
                        one.Fitted,
                        Math.Log(one.Observed / one.Fitted),
                        one.Weight,
                    ]
            ),
            new(
                "survivors",
                "What each index and shrinkage says of the fish alive at the end of the last year.",
                [
                    Column.Species,
                    new("age", "years", "The age in the last year."),
                    new("source", "", "An index, or a shrinkage."),
                    new("survivors", "thousands", "This source's estimate."),
                    new("share", "", "Its share of the weight in the final estimate."),
                ],
                from stock in stocks
                from one in stock.Diagnostics.Survivors
                select (Cell[])[stock.Stock.Name, one.Age, one.Source, one.Survivors, one.Share]
            ),
        ];
}
