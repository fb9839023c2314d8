using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Forecast;

/// <summary><c>option_stocks.csv</c>: the ways in which an option can reach each stock.</summary>
internal static class OptionStocksTable
{
    public static readonly Column IsEaten = new("is_eaten", "", "1 if a modelled predator eats it, else 0.");
    public static readonly Column IsPredator = new("is_predator", "", "1 if it is a modelled predator, else 0.");
    public static readonly Column RespondsToFood = new(
        "responds_to_food",
        "",
        "1 if its growth or mortality depends on what it eats, else 0."
    );

    public static readonly TableSchema Schema = new(
        "option_stocks",
        "The place of each stock in the food web of the baseline.",
        [Column.Species, IsEaten, IsPredator, RespondsToFood]
    );

    public static ResultTable Of(Forecaster baseline)
    {
        AssessmentResult basis = baseline.Basis;
        Cell[] Row(StockResult stock, int position) =>
            [
                stock.Stock.Name,
                Cell.Flag(basis.IsEaten(position)),
                Cell.Flag(basis.IsPredator(position)),
                Cell.Flag(baseline.Dynamics.RespondsToFood(position)),
            ];

        return Schema.WithRows(basis.Stocks.Select(Row));
    }
}
