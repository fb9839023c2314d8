using System.Text.Json.Nodes;
using Forage.Models;

namespace Forage.Reports.Charts;

/// <summary>
/// Surfaces over a grid as shaded cells with labelled contour lines, which come from marching squares.
/// </summary>
internal static class ContourChart
{
    /// <summary>The points of one panel. <paramref name="values"/> runs along x first.</summary>
    public static IEnumerable<Point> Surface(string panel, double[] xs, double[] ys, double[] values)
    {
        double[] known = Array.FindAll(values, double.IsFinite);
        (double low, double high) = known.Length == 0 ? (0, 0) : (known.Min(), known.Max());
        bool level = high - low <= 1e-9 * Math.Abs(high);
        static double Edge(double[] axis, int i, int side) =>
            (axis[i] + axis[Math.Clamp(i + side, 0, axis.Length - 1)]) / 2;
        foreach ((int cell, double value) in values.Index().Where(cell => double.IsFinite(cell.Item)))
        {
            (int j, int i) = Math.DivRem(cell, xs.Length);
            yield return new(panel, "cell", Edge(xs, i, -1), Edge(ys, j, -1))
            {
                More =
                [
                    ("x2", Edge(xs, i, 1)),
                    ("y2", Edge(ys, j, 1)),
                    ("fx", xs[i]),
                    ("fy", ys[j]),
                    ("value", value),
                    ("shade", level ? 0.3 : (value - low) / (high - low)),
                ],
            };
        }

        foreach ((int index, double height) in (level ? [] : Levels(low, high)).Index())
        {
            Point[] pieces =
            [
                .. Contour(panel, xs, ys, values, height)
                    .OrderBy(piece => piece.X.Number / (xs[^1] - xs[0]))
                    .ThenBy(piece => piece.Y),
            ];
            foreach (Point piece in pieces)
            {
                yield return piece;
            }

            // Neighbouring labels stand at different places along their lines, so that they do not collide.
            if (pieces.Length > 0 && pieces[(int)(pieces.Length * (0.3 + (0.2 * (index % 3))))] is var at)
            {
                yield return new(panel, "label", (at.X.Number + at.More[0].Value) / 2, (at.Y + at.More[1].Value) / 2)
                {
                    More = [("value", height)],
                };
            }
        }
    }

    /// <summary>Pieces of the series "target" make a heavy line; points of "reference" and "now" are marked.</summary>
    public static JsonObject Draw(IEnumerable<Point> points, string xTitle, string yTitle)
    {
        JsonObject Layer(string series, string mark, string more = "{}")
        {
            JsonObject Axis(string field, string title) =>
                new()
                {
                    ["field"] = field,
                    ["type"] = "quantitative",
                    ["title"] = title,
                    ["scale"] = VegaLite.Json("""{ "zero": false, "nice": false }"""),
                    ["axis"] = VegaLite.Json("""{ "tickCount": 6, "grid": false }"""),
                };
            JsonObject encoding = VegaLite.Json(more);
            (encoding["x"], encoding["y"]) = (Axis("x", xTitle), Axis("y", yTitle));
            return VegaLite.Only(series, new() { ["mark"] = VegaLite.Json(mark), ["encoding"] = encoding });
        }

        const string Ends = """ "x2": { "field": "x2" }, "y2": { "field": "y2" } """,
            Label = """{ "text": { "field": "value", "type": "quantitative", "format": ",.4~r" } }""";
        JsonObject cells = Layer(
            "cell",
            """{ "type": "rect" }""",
            $$"""
            { {{Ends}}, "color": { "field": "shade", "type": "quantitative", "legend": null, "scale": { "domain": [0, 1], "range": ["#f4f9fd", "#7fb5d9"] } },
              "tooltip": [{ "field": "fx" }, { "field": "fy" }, { "field": "value", "title": "Value", "format": ",.4~r" }] }
            """
        );
        (cells["encoding"]!["tooltip"]![0]!["title"], cells["encoding"]!["tooltip"]![1]!["title"]) = (xTitle, yTitle);
        JsonObject view = VegaLite.Layers(
            cells,
            Layer("contour", """{ "type": "rule", "color": "#1c2530", "strokeWidth": 0.9 }""", $$"""{ {{Ends}} }"""),
            Layer(
                "label",
                """{ "type": "text", "fontSize": 11, "stroke": "#ffffff", "strokeWidth": 3.5, "strokeJoin": "round" }""",
                Label
            ),
            Layer("label", """{ "type": "text", "fontSize": 11, "color": "#1c2530" }""", Label),
            Layer(
                "target",
                """{ "type": "rule", "color": "#d55e00", "strokeWidth": 2.5, "strokeCap": "round" }""",
                $$"""{ {{Ends}} }"""
            ),
            Layer("reference", """{ "type": "circle", "color": "#d55e00", "size": 70, "opacity": 1 }"""),
            Layer(
                "now",
                """{ "type": "point", "shape": "diamond", "filled": true, "color": "#000000", "size": 110, "opacity": 1 }"""
            )
        );
        view["height"] = 280;
        return VegaLite.Panels(points, view, 2);
    }

    /// <summary>About seven round numbers between two.</summary>
    private static double[] Levels(double low, double high)
    {
        double rough = (high - low) / 8,
            power = Math.Pow(10, Math.Floor(Math.Log10(rough))),
            step = power * ((double[])[1, 2, 5, 10]).First(factor => factor * power >= rough);
        return
        [
            .. new InclusiveRange(0, 12)
                .Select(i => (Math.Floor(low / step) + i) * step)
                .Where(level => level > low && level < high),
        ];
    }

    /// <summary>The straight pieces along which a surface has some height.</summary>
    public static IEnumerable<Point> Contour(string panel, double[] xs, double[] ys, double[] values, double height)
    {
        for (int cell = 0; cell < (xs.Length - 1) * (ys.Length - 1); cell++)
        {
            (int j, int i) = Math.DivRem(cell, xs.Length - 1);
            (double X, double Y, double Above)[] corners =
            [
                .. ((ValueTuple<int, int>[])[(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]).Select(at =>
                    (xs[at.Item1], ys[at.Item2], values[(at.Item2 * xs.Length) + at.Item1] - height)
                ),
            ];
            (double X, double Y)[] crossings =
            [
                .. from side in corners.Zip([.. corners[1..], corners[0]])
                where side.First.Above > 0 != side.Second.Above > 0
                let t = side.First.Above / (side.First.Above - side.Second.Above)
                select (
                    side.First.X + (t * (side.Second.X - side.First.X)),
                    side.First.Y + (t * (side.Second.Y - side.First.Y))
                ),
            ];
            foreach (
                (double X, double Y)[] ends in Array.TrueForAll(corners, corner => double.IsFinite(corner.Above))
                    ? crossings.Chunk(2)
                    : []
            )
            {
                yield return new(panel, "contour", ends[0].X, ends[0].Y)
                {
                    More = [("x2", ends[1].X), ("y2", ends[1].Y)],
                };
            }
        }
    }
}
