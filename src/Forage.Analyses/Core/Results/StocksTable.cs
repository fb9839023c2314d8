using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Core;

/// <summary><c>stocks.csv</c>: the stocks' ages, and the conventions behind their summaries.</summary>
internal static class StocksTable
{
    public static readonly Column FirstAge = new("first_age", "years", "The age of the recruits.");
    public static readonly Column FirstCatchAge = new("first_catch_age", "years", "Younger ages are back-filled.");
    public static readonly Column LastAge = new("last_age", "years", "The oldest age.");
    public static readonly Column PlusGroup = new("plus_group", "", "1 if the oldest age is a plus group, else 0.");
    public static readonly Column FemaleFraction = new("female_fraction", "", "The share of mature fish in SSB.");
    public static readonly Column MeanFFirstAge = new("mean_f_first_age", "years", "The youngest age of mean F.");
    public static readonly Column MeanFLastAge = new("mean_f_last_age", "years", "The oldest age of mean F.");
    public static readonly Column MeanFWeighting = new("mean_f_weighting", "", "What weights the ages in mean F.");
    public static readonly Column Converged = new("converged", "", "1 if the stock's VPA converged, else 0.");
    public static readonly Column Message = new("message", "", "How the VPA ended.");
    public static readonly Column Method = new("method", "", "The single-species method.");

    public static readonly TableSchema Schema = new(
        "stocks",
        "Each stock's ages, conventions and VPA.",
        [
            Column.Species,
            FirstAge,
            FirstCatchAge,
            LastAge,
            PlusGroup,
            FemaleFraction,
            MeanFFirstAge,
            MeanFLastAge,
            MeanFWeighting,
            Converged,
            Message,
            Method,
        ]
    );

    public static ResultTable Of(IReadOnlyList<StockResult> stocks) => Schema.WithRows(stocks.Select(Row));

    private static Cell[] Row(StockResult result)
    {
        Stock stock = result.Stock;
        StockMeasures measures = result.Measures;
        Convergence convergence = result.Estimate.Convergence;
        return
        [
            stock.Name,
            stock.Ages.First,
            stock.Catch.Ages.First,
            stock.Ages.Last,
            Cell.Flag(stock.HasPlusGroup),
            measures.FemaleFraction,
            measures.MeanFAges.First,
            measures.MeanFAges.Last,
            measures.MeanFWeighting.ToString().ToLowerInvariant(),
            Cell.Flag(convergence.Converged),
            convergence.Message,
            result.Method,
        ];
    }
}
