using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Models.Forecasting;

namespace Forage.Analyses.ReferencePoints;

/// <summary><c>grid.csv</c>. Its quantities are those of <see cref="ProjectedQuantity"/>.</summary>
internal static class GridTable
{
    public static readonly Column XSpecies = new("x_species", "", "The first stock of the grid.");
    public static readonly Column XF = new("x_f", "per year", "Its F.");
    public static readonly Column YSpecies = new("y_species", "", "The second.");
    public static readonly Column YF = new("y_f", "per year", "Its F.");
    public static readonly Column Quantity = new("quantity", "", "As in projection.");
    public static readonly Column Value = new("value", Column.UnitOfQuantity, "Empty if the run failed.");

    public static readonly TableSchema Schema = new(
        "grid",
        "Every stock in the last year of the central run, at each pair of F.",
        [XSpecies, XF, YSpecies, YF, Column.Species, Column.Year, Quantity, Value]
    );

    /// <summary>Each cell's values are laid out by <see cref="GridCellLayout"/>.</summary>
    public static ResultTable Of(FishingGrid grid, Projection projection, double[][] cells) =>
        Schema.WithRows(Rows(grid, projection, cells));

    private static IEnumerable<Cell[]> Rows(FishingGrid grid, Projection projection, double[][] cells)
    {
        foreach ((int stock, string name) in projection.Names.Index())
        {
            foreach (ProjectedQuantity quantity in ProjectedQuantity.Of(projection, stock))
            {
                int position = GridCellLayout.Position(stock, Array.IndexOf(ProjectedQuantity.All, quantity));
                for (int cell = 0; cell < cells.Length; cell++)
                {
                    yield return
                    [
                        grid.X.Name,
                        grid.XLevel(cell),
                        grid.Y.Name,
                        grid.YLevel(cell),
                        name,
                        projection.Years.Last,
                        quantity.Name,
                        cells[cell][position],
                    ];
                }
            }
        }
    }
}
