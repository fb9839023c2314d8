using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>searches.csv</c>: the descents from random starts behind a production fit.</summary>
internal static class SearchesTable
{
    public static readonly Column Search = new("search", "", "Its number, from 1.");
    public static readonly Column SumOfSquares = new(
        "sum_of_squares",
        "",
        "Before any robust reweighting; empty if the stock died out."
    );

    public static readonly TableSchema Schema = new(
        "searches",
        "Where each global search ended.",
        [Search, SumOfSquares]
    );

    public static ResultTable Of(ProductionFit fit) => Schema.WithRows(fit.Searches.Select(Row));

    private static Cell[] Row(Descent descent, int position)
    {
        double sumOfSquares = double.IsFinite(descent.SumOfSquares) ? descent.SumOfSquares : double.NaN;
        return [position + 1, sumOfSquares];
    }
}
