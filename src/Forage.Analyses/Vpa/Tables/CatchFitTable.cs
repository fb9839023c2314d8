using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>catch_fit.csv</c>: each catch of ICA's separable years beside its fitted value.</summary>
internal static class CatchFitTable
{
    public static readonly Column Observed = new("observed", "thousands", "The catch as it was given.");
    public static readonly Column Fitted = new("fitted", "thousands", "The catch that the separable F and N give.");
    public static readonly Column Residual = new("residual", "", "ln(observed ÷ fitted); empty if it is left out.");
    public static readonly Column Weight = new("weight", "", "Its weight in the fit; 0 if it is left out.");
    public static readonly Column ObservedYield = new("observed_yield", "t", "The weight of the given catch.");
    public static readonly Column FittedYield = new("fitted_yield", "t", "The weight of the fitted catch.");

    public static readonly TableSchema Schema = new(
        "catch_fit",
        "The catches of ICA's separable years. The other tables hold the fitted ones, unless reproduce_catch is set.",
        [Column.Species, Column.Year, Column.Age, Observed, Fitted, Residual, Weight, ObservedYield, FittedYield]
    );

    public static ResultTable Of(IReadOnlyList<StockResult> stocks) =>
        Schema.WithRows(stocks.SelectMany(stock => stock.Estimate.Diagnostics.CatchFits, Row));

    private static Cell[] Row(StockResult stock, CatchFit fit)
    {
        double weightOfFish = stock.Measures.WeightInCatch(stock.Stock, fit.Year, fit.Age);
        return
        [
            stock.Stock.Name,
            fit.Year,
            fit.Age,
            fit.Observed,
            fit.Fitted,
            fit.Residual,
            fit.Weight,
            fit.Observed * weightOfFish,
            fit.Fitted * weightOfFish,
        ];
    }
}
