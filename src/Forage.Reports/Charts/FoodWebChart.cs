using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>
/// Who eats whom: predators on the left, prey on the right, and a line as wide as the mean biomass eaten in a year.
/// </summary>
internal static class FoodWebChart
{
    /// <summary>Null if nothing is eaten.</summary>
    public static Chart? Of(ResultView view)
    {
        (string Predator, string Prey, double Eaten)[] links =
        [
            .. view["predation"]
                .GroupBy(row => (row.Text("predator"), row.Text("prey")))
                .Select(rows => (rows.Key.Item1, rows.Key.Item2, rows.Average(row => row["eaten"])))
                .Where(link => link.Item3 > 0),
        ];
        if (links.Length == 0)
        {
            return null;
        }

        DisplayUnit unit = DisplayUnit.OfTonnes(links.Select(link => link.Eaten));
        Dictionary<string, (double Y, double Total)> Side(
            Func<(string Predator, string Prey, double Eaten), string> name
        )
        {
            (string Name, double Total)[] nodes =
            [
                .. links
                    .GroupBy(name)
                    .Select(own => (own.Key, own.Sum(link => link.Eaten)))
                    .OrderByDescending(node => node.Item2),
            ];
            return nodes
                .Index()
                .ToDictionary(
                    node => node.Item.Name,
                    node => (1 - ((node.Index + 0.5) / nodes.Length), node.Item.Total)
                );
        }

        Dictionary<string, (double Y, double Total)> predators = Side(link => link.Predator),
            prey = Side(link => link.Prey);
        Point[] points =
        [
            .. from link in links.Index()
            from x in (double[])[0, 0.35, 0.65, 1]
            select new Point(
                "",
                link.Item.Predator,
                x,
                x < 0.5 ? predators[link.Item.Predator].Y : prey[link.Item.Prey].Y
            )
            {
                More = [("link", link.Index), ("eaten", link.Item.Eaten / unit.Divisor)],
            },
            .. predators.Select(node => new Point(
                "",
                $"{node.Key}  {Figures.Amount(node.Value.Total / unit.Divisor)}",
                0,
                node.Value.Y
            )
            {
                More = [("side", 0)],
            }),
            .. prey.Select(node => new Point(
                "",
                $"{node.Key}  {Figures.Amount(node.Value.Total / unit.Divisor)}",
                1,
                node.Value.Y
            )
            {
                More = [("side", 1)],
            }),
        ];
        JsonObject Layer(string filter, string mark, string encoding)
        {
            JsonObject channels = VegaLite.Json(encoding);
            channels["x"] = VegaLite.Json(
                """{ "field": "x", "type": "quantitative", "axis": null, "scale": { "domain": [0, 1] } }"""
            );
            channels["y"] = VegaLite.Json(
                """{ "field": "y", "type": "quantitative", "axis": null, "scale": { "domain": [0, 1] } }"""
            );
            return new()
            {
                ["transform"] = new JsonArray(VegaLite.Json($$"""{ "filter": {{filter}} }""")),
                ["mark"] = VegaLite.Json(mark),
                ["encoding"] = channels,
            };
        }

        JsonObject lines = Layer(
            """{ "field": "link", "valid": true }""",
            """{ "type": "line", "interpolate": "basis", "opacity": 0.7 }""",
            """
            { "detail": { "field": "link" }, "size": { "field": "eaten", "type": "quantitative", "scale": { "range": [0.4, 18], "zero": true }, "legend": null },
              "tooltip": [{ "field": "series", "title": "Predator" }, { "field": "eaten", "title": "Eaten", "format": ",.3~r" }] }
            """
        );
        lines["encoding"]!["color"] = Palette.Cycle([.. predators.Keys]);
        lines["encoding"]!["color"]!["legend"] = null;
        JsonObject Labels(int side) =>
            Layer(
                $$"""{ "field": "side", "equal": {{side}} }""",
                $$"""{ "type": "text", "fontSize": 13, "align": "{{(side == 0 ? "right" : "left")}}", "dx": {{(16 * side) - 8}}, "limit": 260 }""",
                """{ "text": { "field": "series" } }"""
            );
        JsonObject all = VegaLite.Layers(lines, Labels(0), Labels(1));
        all["height"] = Math.Max(120, 34 * Math.Max(predators.Count, prey.Count));
        JsonObject spec = VegaLite.Panels(points, all, 1);
        all["width"] = 420;
        return new(
            "The food web.",
            $"Predators are on the left. Widths and figures are the mean biomass eaten in a year ({unit.Name}).",
            spec
        );
    }
}
