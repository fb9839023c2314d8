using Forage.Models;
using Forage.Models.Forecasting;

namespace Forage.Analyses.ReferencePoints;

/// <summary>Every pair of two stocks' F. Its cells are numbered from 0, with the F of X changing fastest.</summary>
internal sealed record FishingGrid(GridAxis X, GridAxis Y)
{
    public int Cells => X.Levels.Length * Y.Levels.Length;

    public GridAxis[] Axes => [X, Y];

    /// <summary>The F of the first stock in a cell.</summary>
    public double XLevel(int cell) => X.Levels[cell % X.Levels.Length];

    /// <summary>The F of the second stock in a cell.</summary>
    public double YLevel(int cell) => Y.Levels[cell / X.Levels.Length];

    public string Label(int cell) =>
        $"{X.Name} F {Prose.Number(XLevel(cell))}, {Y.Name} F {Prose.Number(YLevel(cell))}";

    /// <summary>The lines along which one stock's F is constant, from its lowest F.</summary>
    /// <param name="held">That stock.</param>
    /// <param name="cells">The values of every cell.</param>
    public IEnumerable<GridLine> LinesOf(GridAxis held, double[][] cells)
    {
        int width = X.Levels.Length;
        foreach ((int level, double f) in held.Levels.Index())
        {
            bool IsOnLine(int cell) => level == (held == X ? cell % width : cell / width);
            yield return new GridLine(f, [.. cells.Where((_, cell) => IsOnLine(cell))]);
        }
    }

    /// <summary>A projection with both stocks fished as in a cell.</summary>
    public Projection InCell(Projection projection, int cell)
    {
        Projection withX = X.FishedAt(projection, XLevel(cell));
        return Y.FishedAt(withX, YLevel(cell));
    }
}
