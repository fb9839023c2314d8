using Forage.Data.Results;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>index_fit.csv</c>: each observation of a tuning index beside the VPA's value.</summary>
internal static class IndexFitTable
{
    public static readonly Column Index = CatchabilityTable.Index;
    public static readonly Column Observed = new("observed", "as the index", "The observation.");
    public static readonly Column Fitted = new(
        "fitted",
        "as the index",
        "What the VPA implies for the same time of year."
    );
    public static readonly Column Residual = new("residual", "", "ln(observed ÷ fitted).");
    public static readonly Column Weight = new("weight", "", "The year's weight in the fit.");

    public static readonly TableSchema Schema = new(
        "index_fit",
        "The observations that tune the VPA, and their residuals.",
        [Column.Species, Index, Column.Year, Column.Age, Observed, Fitted, Residual, Weight]
    );

    public static ResultTable Of(IReadOnlyList<StockEstimate> stocks) =>
        Schema.WithRows(stocks.SelectMany(stock => stock.Diagnostics.IndexFits, Row));

    private static Cell[] Row(StockEstimate stock, IndexFit fit)
    {
        double residual = Math.Log(fit.Observed / fit.Fitted);
        return [stock.Stock.Name, fit.Index, fit.Year, fit.Age, fit.Observed, fit.Fitted, residual, fit.Weight];
    }
}
