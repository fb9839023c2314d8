namespace Forage.Reports.Charts;

/// <summary>Heights over a rectangular grid, and their contours by marching squares.</summary>
/// <param name="Xs">The grid's coordinates along the horizontal axis.</param>
/// <param name="Ys">Those along the vertical axis.</param>
/// <param name="Heights">The height at each node, running along x first; NaN where it is unknown.</param>
internal sealed record Surface(double[] Xs, double[] Ys, double[] Heights)
{
    /// <summary>The straight pieces along which the surface has some height.</summary>
    public List<ContourPiece> Contour(double height)
    {
        List<ContourPiece> pieces = [];
        for (int j = 0; j < Ys.Length - 1; j++)
        {
            for (int i = 0; i < Xs.Length - 1; i++)
            {
                Corner[] square =
                [
                    CornerAt(i, j, height),
                    CornerAt(i + 1, j, height),
                    CornerAt(i + 1, j + 1, height),
                    CornerAt(i, j + 1, height),
                ];
                pieces.AddRange(PiecesWithin(square));
            }
        }

        return pieces;
    }

    /// <summary>
    /// A contour crosses none, two or all four sides of a square, and each pair of crossings is joined. A square with
    /// an unknown corner is left blank.
    /// </summary>
    private static IEnumerable<ContourPiece> PiecesWithin(Corner[] square)
    {
        if (!square.All(corner => double.IsFinite(corner.Excess)))
        {
            return [];
        }

        List<Position> crossings = [];
        for (int side = 0; side < square.Length; side++)
        {
            Corner start = square[side];
            Corner end = square[(side + 1) % square.Length];
            if (start.IsAbove != end.IsAbove)
            {
                crossings.Add(Crossing(start, end));
            }
        }

        return crossings.Chunk(2).Select(ends => new ContourPiece(ends[0], ends[1]));
    }

    /// <summary>Where the excess is zero between two corners, by linear interpolation.</summary>
    private static Position Crossing(Corner start, Corner end)
    {
        double fraction = start.Excess / (start.Excess - end.Excess);
        double x = start.X + (fraction * (end.X - start.X));
        double y = start.Y + (fraction * (end.Y - start.Y));
        return new Position(x, y);
    }

    private Corner CornerAt(int i, int j, double height) => new(Xs[i], Ys[j], Heights[(j * Xs.Length) + i] - height);

    /// <summary>A node of the grid, with how far the surface there lies above the contour.</summary>
    private readonly record struct Corner(double X, double Y, double Excess)
    {
        public bool IsAbove => Excess > 0;
    }
}

/// <summary>A place on the plane of a surface.</summary>
internal readonly record struct Position(double X, double Y);

/// <summary>A straight piece of a contour.</summary>
internal readonly record struct ContourPiece(Position Start, Position End);
