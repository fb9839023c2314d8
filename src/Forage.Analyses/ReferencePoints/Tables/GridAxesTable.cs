using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Analyses.ReferencePoints;

/// <summary><c>grid_axes.csv</c>: what a reader of a grid needs to know of its two stocks.</summary>
internal static class GridAxesTable
{
    public static readonly Column StatusQuoF = new("status_quo_f", "per year", "Its mean F in the status quo.");
    public static readonly Column RespondsToFood = new(
        "responds_to_food",
        "",
        "1 if its growth or mortality depends on what it eats, else 0."
    );

    public static readonly TableSchema Schema = new(
        "grid_axes",
        "The two stocks of a grid.",
        [Column.Species, StatusQuoF, RespondsToFood]
    );

    public static ResultTable Of(FishingGrid grid, Forecaster forecaster) =>
        Schema.WithRows(grid.Axes.Select(axis => Row(axis, forecaster)));

    private static Cell[] Row(GridAxis axis, Forecaster forecaster)
    {
        double statusQuoF = forecaster.Projection.Stocks[axis.Stock].StatusQuoMeanF;
        bool respondsToFood = forecaster.Dynamics.RespondsToFood(axis.Stock);
        return [axis.Name, statusQuoF, Cell.Flag(respondsToFood)];
    }
}
