using System.Text.Json.Nodes;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>
/// Who eats whom: predators on the left, prey on the right, and a line as wide as the mean biomass eaten in a year.
/// </summary>
internal static class FoodWebChart
{
    // The two sides, which are also their places on the horizontal axis.
    private const int PredatorSide = 0;
    private const int PreySide = 1;

    // Sizes in pixels.
    private const int Width = 420;
    private const int LeastHeight = 120;
    private const int HeightPerName = 34;

    private const string LinkMark = """{ "type": "line", "interpolate": "basis", "opacity": 0.7 }""";

    private const string LinkEncoding = """
        {
          "detail": { "field": "link" },
          "size": {
            "field": "eaten",
            "type": "quantitative",
            "scale": { "range": [0.4, 18], "zero": true },
            "legend": null
          },
          "tooltip": [
            { "field": "series", "title": "Predator" },
            { "field": "eaten", "title": "Eaten", "format": ",.3~r" }
          ]
        }
        """;

    private const string PredatorLabelMark = """
        { "type": "text", "fontSize": 13, "align": "right", "dx": -8, "limit": 260 }
        """;

    private const string PreyLabelMark = """
        { "type": "text", "fontSize": 13, "align": "left", "dx": 8, "limit": 260 }
        """;

    /// <summary>Null if nothing is eaten.</summary>
    public static Chart? Of(ResultView view)
    {
        Link[] links = Links(view);
        if (links.Length == 0)
        {
            return null;
        }

        DisplayUnit unit = DisplayUnit.OfTonnes(links.Select(link => link.Eaten));
        List<Node> predators = Nodes(links.GroupBy(link => link.Predator, link => link.Eaten));
        List<Node> prey = Nodes(links.GroupBy(link => link.Prey, link => link.Eaten));

        List<Point> points = [];
        foreach ((int index, Link link) in links.Index())
        {
            Node start = predators.First(node => node.Name == link.Predator);
            Node end = prey.First(node => node.Name == link.Prey);
            points.AddRange(Curve(index, start, end, link.Eaten / unit.Divisor));
        }

        points.AddRange(predators.Select(node => Label(node, PredatorSide, unit)));
        points.AddRange(prey.Select(node => Label(node, PreySide, unit)));
        return new Chart(
            "The food web.",
            $"Predators are on the left. Widths and figures are the mean biomass eaten in a year ({unit.Name}).",
            Draw(points, predators, prey)
        );
    }

    private static Link[] Links(ResultView view) =>
        view[PredationTables.Predation.Yearly]
            .GroupBy(row => (Predator: row.Text(Column.Predator), Prey: row.Text(Column.Prey)))
            .Select(years => new Link(
                years.Key.Predator,
                years.Key.Prey,
                years.Numbers(PredationTables.Eaten).Average()
            ))
            .Where(link => link.Eaten > 0)
            .ToArray();

    /// <summary>The names of one side, evenly spaced, with the greatest total at the top.</summary>
    private static List<Node> Nodes(IEnumerable<IGrouping<string, double>> eatenByName)
    {
        IGrouping<string, double>[] ranked = [.. eatenByName.OrderByDescending(eaten => eaten.Sum())];
        List<Node> nodes = [];
        foreach ((int rank, IGrouping<string, double> eaten) in ranked.Index())
        {
            double y = 1 - ((rank + 0.5) / ranked.Length);
            nodes.Add(new Node(eaten.Key, y, eaten.Sum()));
        }

        return nodes;
    }

    /// <summary>The control points of a spline that leaves the predator and reaches the prey horizontally.</summary>
    private static Point[] Curve(int linkIndex, Node predator, Node prey, double eaten)
    {
        PointField[] fields = [new PointField("link", linkIndex), new PointField("eaten", eaten)];
        Point ControlPoint(double x, double y) => new(Panel: "", predator.Name, x, y) { More = fields };

        return
        [
            ControlPoint(PredatorSide, predator.Y),
            ControlPoint(0.35, predator.Y),
            ControlPoint(0.65, prey.Y),
            ControlPoint(PreySide, prey.Y),
        ];
    }

    private static Point Label(Node node, int side, DisplayUnit unit)
    {
        string text = $"{node.Name}  {Figures.Amount(node.Total / unit.Divisor)}";
        return new Point(Panel: "", text, side, node.Y) { More = [new PointField("side", side)] };
    }

    private static JsonObject Draw(List<Point> points, List<Node> predators, List<Node> prey)
    {
        JsonObject colour = Palette.Cycle([.. predators.Select(node => node.Name)]);
        colour["legend"] = null;
        JsonObject lines = Layer(VegaLite.HasField("link"), LinkMark, LinkEncoding);
        lines["encoding"]!["color"] = colour;

        JsonObject layers = VegaLite.Layers(
            lines,
            LabelLayer(PredatorSide, PredatorLabelMark),
            LabelLayer(PreySide, PreyLabelMark)
        );
        layers["height"] = Math.Max(LeastHeight, HeightPerName * Math.Max(predators.Count, prey.Count));
        JsonObject spec = VegaLite.Panels(points, layers, columns: 1);

        // The web is narrower than other panels, to leave room for the names on both sides.
        layers["width"] = Width;
        return spec;
    }

    private static JsonObject LabelLayer(int side, string mark) =>
        Layer(VegaLite.FieldEquals("side", side), mark, """{ "text": { "field": "series" } }""");

    private static JsonObject Layer(JsonObject test, string mark, string channels)
    {
        JsonObject encoding = VegaLite.Json(channels);
        encoding["x"] = HiddenAxis("x");
        encoding["y"] = HiddenAxis("y");
        return VegaLite.FilteredLayer(test, VegaLite.Json(mark), encoding);
    }

    private static JsonObject HiddenAxis(string field) =>
        new()
        {
            ["field"] = field,
            ["type"] = "quantitative",
            ["axis"] = null,
            ["scale"] = VegaLite.Json("""{ "domain": [0, 1] }"""),
        };

    /// <summary>The mean biomass of a prey that a predator eats in a year (t).</summary>
    private sealed record Link(string Predator, string Prey, double Eaten);

    /// <summary>A predator or a prey, with its height from 0 to 1 and the total of its links (t).</summary>
    private sealed record Node(string Name, double Y, double Total);
}
