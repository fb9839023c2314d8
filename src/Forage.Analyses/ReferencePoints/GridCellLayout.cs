using Forage.Analyses.Forecast;
using Forage.Models.Forecasting;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// Lays out one cell of a grid as a variant's values: each stock's <see cref="ProjectedQuantity"/> figures in the last
/// year, and then the flags of <see cref="Shortfalls"/>.
/// </summary>
internal sealed class GridCellLayout(int stocks)
{
    public int Width => FirstShortfall + Shortfalls.Width(stocks);

    private int FirstShortfall => stocks * ProjectedQuantity.All.Length;

    public static double[] ValuesOf(Trajectory run)
    {
        List<double> values = [];
        for (int stock = 0; stock < run.StockCount; stock++)
        {
            foreach (ProjectedQuantity quantity in ProjectedQuantity.All)
            {
                values.Add(quantity.In(run, step: run.Years.Length - 1, stock));
            }
        }

        return [.. values, .. Shortfalls.Of(run)];
    }

    /// <summary>Where a figure stands, by the positions of its stock and of its quantity.</summary>
    public static int Position(int stock, int quantity) => (stock * ProjectedQuantity.All.Length) + quantity;

    /// <summary>In how many cells each shortfall happened. A cell that failed holds NaN, and is not counted.</summary>
    public double[] CountShortfalls(double[][] cells)
    {
        double[] counts = new double[Shortfalls.Width(stocks)];
        for (int flag = 0; flag < counts.Length; flag++)
        {
            counts[flag] = cells.Count(cell => cell[FirstShortfall + flag] == 1);
        }

        return counts;
    }
}
