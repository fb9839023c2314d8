using Forage.Models.Vpa;

namespace Forage.Projects.Results;

/// <summary>How each stock's VPA fits its indices.</summary>
internal static class VpaTables
{
    private static readonly Column Index = new("index", "", "The tuning index.");

    public static ResultTable[] All(IReadOnlyList<StockEstimate> stocks) =>
    [
        new(
            "catchability",
            "How each index relates to numbers on 1 January.",
            [
                Column.Species, Index, Column.Age,
                new("model", "", "proportional (index = q·N), power (ln N = intercept + slope·ln index) or unused."),
                new("q", "index per thousand", "Catchability in the proportional model."),
                new("intercept", "", "Of the power model, with N in thousands."),
                new("slope", "", "Of the power model."),
                new("sd", "", "The standard deviation of the index's estimates of ln N."),
                new("observations", "", "How many observations have any weight."),
            ],
            from stock in stocks
            from one in stock.Diagnostics.Catchabilities
            select (Cell[])[stock.Stock.Name, one.Index, one.Age, one.Model, one.Q, one.Intercept, one.Slope, one.StandardError, one.Observations]),
        new(
            "index_fit",
            "The observations that tune the VPA, and their residuals.",
            [
                Column.Species, Index, Column.Year, Column.Age,
                new("observed", "as the index", "The observation."),
                new("fitted", "as the index", "What the VPA implies for the same time of year."),
                new("residual", "", "ln(observed ÷ fitted)."),
                new("weight", "", "The year's weight in the fit."),
            ],
            from stock in stocks
            from one in stock.Diagnostics.IndexFits
            select (Cell[])[stock.Stock.Name, one.Index, one.Year, one.Age, one.Observed, one.Fitted, Math.Log(one.Observed / one.Fitted), one.Weight]),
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
            select (Cell[])[stock.Stock.Name, one.Age, one.Source, one.Survivors, one.Share]),
    ];
}
