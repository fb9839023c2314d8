using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>Surfaces over a grid as shaded cells with labelled contour lines.</summary>
internal static class ContourChart
{
    // The series of the chart, each of which has a layer.
    private const string CellSeries = "cell";
    private const string ContourSeries = "contour";
    private const string LabelSeries = "label";
    private const string TargetSeries = "target";
    private const string ReferenceSeries = "reference";
    private const string JumpSeries = "jump";
    private const string StatusQuoSeries = "now";
    private const string StatusQuoLineSeries = "now line";

    /// <summary>A surface whose relative range is no more than this is flat but for rounding.</summary>
    private const double FlatRange = 1e-9;

    /// <summary>The contours divide a surface's range into at most this many whole steps.</summary>
    private const int MostSteps = 8;

    private const int PanelHeight = 280;

    private const string CellEncoding = """
        {
          "x2": { "field": "x2" },
          "y2": { "field": "y2" },
          "color": {
            "field": "shade",
            "type": "quantitative",
            "title": "% of the panel's highest",
            "legend": { "gradientLength": 220, "gradientThickness": 10, "values": [0, 25, 50, 75, 100] },
            "scale": { "domain": [0, 100], "range": ["#ffffff", "#8497ab"], "interpolate": "rgb" }
          },
          "tooltip": [
            { "field": "fx" },
            { "field": "fy" },
            { "field": "value", "title": "Value", "format": ",.4~r" }
          ]
        }
        """;

    private const string PieceEncoding = """{ "x2": { "field": "x2" }, "y2": { "field": "y2" } }""";
    private const string LabelEncoding = """
        { "text": { "field": "level", "type": "quantitative", "format": ",.6~r" } }
        """;

    private const string CellMark = """{ "type": "rect" }""";
    private const string ContourMark = """{ "type": "rule", "color": "#1c2530", "strokeWidth": 0.9 }""";
    private const string LabelMark = """{ "type": "text", "fontSize": 11, "color": "#1c2530" }""";
    private const string ReferenceMark = """{ "type": "circle", "color": "#d55e00", "size": 70, "opacity": 1 }""";

    /// <summary>A white outline behind a label, which keeps it legible on its line.</summary>
    private const string HaloMark = """
        { "type": "text", "fontSize": 11, "stroke": "#ffffff", "strokeWidth": 3.5, "strokeJoin": "round" }
        """;

    private const string TargetMark = """
        { "type": "rule", "color": "#d55e00", "strokeWidth": 2.5, "strokeCap": "round" }
        """;

    private const string StatusQuoMark = """
        { "type": "point", "shape": "diamond", "filled": true, "color": "#000000", "size": 110, "opacity": 1 }
        """;

    private const string StatusQuoLineMark = """
        { "type": "rule", "color": "#1c2530", "strokeWidth": 1.3, "strokeDash": [2, 3] }
        """;

    private const string JumpMark = """
        { "type": "point", "shape": "square", "color": "#d55e00", "fill": "#ffffff", "size": 70, "opacity": 1 }
        """;

    /// <summary>A round step is one of these times a power of ten.</summary>
    private static readonly double[] RoundFactors = [1, 2, 5, 10];

    /// <summary>
    /// The cells, contours and labels of one panel. The shades of every panel run from 0 to its highest value, so a
    /// surface that hardly changes looks even, and one colour bar serves them all.
    /// </summary>
    public static List<Point> Points(string panel, Surface surface)
    {
        double[] known = [.. surface.Heights.Where(double.IsFinite)];
        if (known.Length == 0)
        {
            return [];
        }

        double lowest = known.Min();
        double highest = known.Max();
        List<Point> points = Cells(panel, surface, height => 100 * height / highest);
        if (highest - lowest <= FlatRange * Math.Abs(highest))
        {
            return points;
        }

        foreach ((int index, double level) in Levels(lowest, highest).Index())
        {
            points.AddRange(LabelledContour(panel, surface, level, index));
        }

        return points;
    }

    /// <summary>A piece of the heavy line along which a target is met.</summary>
    public static Point Target(string panel, ContourPiece piece) => Piece(panel, TargetSeries, piece);

    /// <summary>A dot at a reference point.</summary>
    public static Point Reference(string panel, Position place) => new(panel, ReferenceSeries, place.X, place.Y);

    /// <summary>An open square where the target is jumped over.</summary>
    public static Point Jump(string panel, Position place) => new(panel, JumpSeries, place.X, place.Y);

    /// <summary>A diamond at the status quo.</summary>
    public static Point StatusQuo(string panel, Position place) => new(panel, StatusQuoSeries, place.X, place.Y);

    /// <summary>A dotted line along which one fishery keeps its status quo F.</summary>
    public static Point StatusQuoLine(string panel, Position start, Position end) =>
        Piece(panel, StatusQuoLineSeries, new ContourPiece(start, end));

    /// <summary>The whole chart of points that the other methods gave.</summary>
    public static JsonObject Draw(IEnumerable<Point> points, string xTitle, string yTitle)
    {
        JsonObject Layer(string series, string mark, string channels = "{}")
        {
            JsonObject encoding = VegaLite.Json(channels);
            encoding["x"] = Axis("x", xTitle);
            encoding["y"] = Axis("y", yTitle);
            return VegaLite.Only(series, new JsonObject { ["mark"] = VegaLite.Json(mark), ["encoding"] = encoding });
        }

        JsonObject cells = Layer(CellSeries, CellMark, CellEncoding);
        JsonNode tooltip = cells["encoding"]!["tooltip"]!;
        tooltip[0]!["title"] = xTitle;
        tooltip[1]!["title"] = yTitle;

        JsonObject layers = VegaLite.Layers(
            cells,
            Layer(ContourSeries, ContourMark, PieceEncoding),
            Layer(StatusQuoLineSeries, StatusQuoLineMark, PieceEncoding),
            Layer(LabelSeries, HaloMark, LabelEncoding),
            Layer(LabelSeries, LabelMark, LabelEncoding),
            Layer(TargetSeries, TargetMark, PieceEncoding),
            Layer(ReferenceSeries, ReferenceMark),
            Layer(JumpSeries, JumpMark),
            Layer(StatusQuoSeries, StatusQuoMark)
        );
        layers["height"] = PanelHeight;
        return VegaLite
            .Panels(points, layers, columns: 2)
            .WithColumns(("panel", "Quantity"), ("fx", xTitle), ("fy", yTitle), ("value", "Value"));
    }

    private static JsonObject Axis(string field, string title) =>
        new()
        {
            ["field"] = field,
            ["type"] = "quantitative",
            ["title"] = title,
            ["scale"] = VegaLite.Json("""{ "zero": false, "nice": false }"""),
            ["axis"] = VegaLite.Json("""{ "tickCount": 6, "grid": false }"""),
        };

    /// <summary>A rectangle around each node whose height is known, which reaches halfway to its neighbours.</summary>
    private static List<Point> Cells(string panel, Surface surface, Func<double, double> shadeOfHeight)
    {
        List<Point> cells = [];
        foreach ((int node, double height) in surface.Heights.Index())
        {
            if (!double.IsFinite(height))
            {
                continue;
            }

            int i = node % surface.Xs.Length;
            int j = node / surface.Xs.Length;
            PointField[] fields =
            [
                new PointField("x2", UpperEdge(surface.Xs, i)),
                new PointField("y2", UpperEdge(surface.Ys, j)),
                new PointField("fx", surface.Xs[i]),
                new PointField("fy", surface.Ys[j]),
                new PointField("value", height),
                new PointField("shade", shadeOfHeight(height)),
            ];
            double left = LowerEdge(surface.Xs, i);
            double bottom = LowerEdge(surface.Ys, j);
            cells.Add(new Point(panel, CellSeries, left, bottom) { More = fields });
        }

        return cells;
    }

    private static double LowerEdge(double[] axis, int i) => (axis[i] + axis[Math.Max(i - 1, 0)]) / 2;

    private static double UpperEdge(double[] axis, int i) => (axis[i] + axis[Math.Min(i + 1, axis.Length - 1)]) / 2;

    /// <summary>About seven round numbers strictly between two.</summary>
    private static List<double> Levels(double lowest, double highest)
    {
        double leastStep = (highest - lowest) / MostSteps;
        double powerOfTen = Math.Pow(10, Math.Floor(Math.Log10(leastStep)));
        double step = powerOfTen * RoundFactors.First(factor => factor * powerOfTen >= leastStep);
        double stepsBelowLowest = Math.Floor(lowest / step);

        List<double> levels = [];
        for (int i = 0; i <= MostSteps + 1; i++)
        {
            double level = (stepsBelowLowest + i) * step;
            if (level > lowest && level < highest)
            {
                levels.Add(level);
            }
        }

        return levels;
    }

    /// <summary>The pieces of one contour, and a label in the middle of one of them.</summary>
    private static List<Point> LabelledContour(string panel, Surface surface, double level, int levelIndex)
    {
        double width = surface.Xs[^1] - surface.Xs[0];
        List<ContourPiece> unsorted = surface.Contour(level);
        ContourPiece[] pieces = [.. unsorted.OrderBy(piece => piece.Start.X / width).ThenBy(piece => piece.Start.Y)];
        if (pieces.Length == 0)
        {
            return [];
        }

        // Neighbouring labels stand 30%, 50% and 70% of the way along their lines, so that they do not collide.
        double fractionAlong = 0.3 + (0.2 * (levelIndex % 3));
        ContourPiece labelled = pieces[(int)(pieces.Length * fractionAlong)];
        double x = (labelled.Start.X + labelled.End.X) / 2;
        double y = (labelled.Start.Y + labelled.End.Y) / 2;

        List<Point> points = [.. pieces.Select(piece => Piece(panel, ContourSeries, piece))];
        points.Add(new Point(panel, LabelSeries, x, y) { More = [new PointField("level", level)] });
        return points;
    }

    private static Point Piece(string panel, string series, ContourPiece piece) =>
        new(panel, series, piece.Start.X, piece.Start.Y)
        {
            More = [new PointField("x2", piece.End.X), new PointField("y2", piece.End.Y)],
        };
}
