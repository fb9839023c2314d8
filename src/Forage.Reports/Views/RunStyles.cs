using System.Text.Json.Nodes;
using Forage.Reports.Charts;

namespace Forage.Reports.Views;

/// <summary>
/// Tells any number of overlaid runs apart, by colour and by dash. A run's style follows from its place among those
/// that were asked for, so it is the same in every chart. The first is black and solid.
/// </summary>
/// <param name="runs">The names of all the runs.</param>
/// <param name="points">A chart's points, whose runs are those that its legend lists.</param>
internal sealed class RunStyles(IReadOnlyList<string> runs, IEnumerable<Point> points)
{
    private const string FirstColour = "#1c2530";

    // Dashes are lengths of stroke and gap in pixels.
    private const string Solid = "[1, 0]";
    private static readonly string[] Dashes = ["[6, 3]", "[2, 2]", "[9, 3, 2, 3]", "[13, 4]", "[7, 2, 2, 2, 2, 2]"];

    private readonly string[] drawn =
    [
        .. runs.Intersect(points.Where(point => double.IsFinite(point.Y)).Select(point => point.Run ?? "")),
    ];

    public JsonObject Colour() => Channel(ColourAt);

    public JsonObject Dash() => Channel(DashAt);

    private static JsonNode? ColourAt(int place) => place == 0 ? FirstColour : DistinctColours.At(place - 1);

    private static JsonNode? DashAt(int place) =>
        JsonNode.Parse(place == 0 ? Solid : Dashes[(place - 1) % Dashes.Length]);

    private JsonObject Channel(Func<int, JsonNode?> styleAt)
    {
        JsonObject channel = VegaLite.Json(
            """
            {
              "field": "run",
              "type": "nominal",
              "title": "Run",
              "legend": { "symbolType": "stroke", "symbolSize": 700, "columns": 5 }
            }
            """
        );
        channel["scale"] = new JsonObject
        {
            ["domain"] = VegaLite.Array(runs),
            ["range"] = new JsonArray([.. Enumerable.Range(0, runs.Count).Select(styleAt)]),
        };
        channel["legend"]!["values"] = VegaLite.Array(drawn);
        return channel;
    }
}
