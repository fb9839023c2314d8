using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>A panel for each prey: its observed share of a diet as dots, and the model's as a line.</summary>
internal static class DietFitChart
{
    private const string Observed = "Observed";
    private const string ShareTitle = "Share of diet by weight (%)";

    /// <param name="points">Their panels are prey, and their series "Observed" or that of the model.</param>
    /// <param name="xAxis">Years, or the classes of the predator.</param>
    /// <param name="legend">It gives each line the colour of its prey.</param>
    public static JsonObject Draw(IReadOnlyList<Point> points, JsonObject xAxis, SpeciesLegend legend)
    {
        JsonObject Marks(string mark) =>
            VegaLite.Marks(VegaLite.Json(mark), xAxis.DeepClone().AsObject(), VegaLite.ValueAxis(ShareTitle));

        JsonObject lines = VegaLite.AllBut(Observed, Marks("""{ "type": "line", "point": { "size": 12 } }"""));
        lines["encoding"]!["color"] = Palette.SpeciesOfPanels(legend, points);
        JsonObject dots = VegaLite.Only(Observed, Marks("""{ "type": "circle", "color": "#1c2530" }"""));
        return VegaLite
            .Panels(points, VegaLite.Layers(lines, dots), columns: 3, independent: "y")
            .WithColumns(("panel", "Prey"), ("series", "Series"), ("x", $"{xAxis["title"]}"), ("y", ShareTitle));
    }
}
