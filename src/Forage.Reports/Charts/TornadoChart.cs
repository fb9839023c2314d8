using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>How far each input moves a result, as bars to the left and right of the base run.</summary>
internal static class TornadoChart
{
    // The values of the field "up", which puts a bar in the layers of its side.
    private const int Decrease = 0;
    private const int Increase = 1;

    /// <summary>The axis is this many times as long as the longest bar, to leave room for its label.</summary>
    private const double RoomForLabels = 1.3;

    private const int HeightPerInput = 22;

    /// <summary>The bars lie on their side, so a point's x is drawn vertically and its y horizontally.</summary>
    private const string Encoding = """
        {
          "y": {
            "field": "x",
            "type": "nominal",
            "title": null,
            "axis": { "labelLimit": 320, "ticks": false }
          },
          "x": {
            "field": "y",
            "type": "quantitative",
            "title": "Change from the base run (%)",
            "axis": { "grid": true }
          },
          "tooltip": [
            { "field": "x", "title": "Input" },
            { "field": "series", "title": "Setting" },
            { "field": "y", "title": "Change (%)", "format": ".1f" }
          ]
        }
        """;

    /// <summary>
    /// The widest swing comes first. Each bar reaches the input's most extreme setting on that side, and names it.
    /// </summary>
    public static JsonObject Draw(IEnumerable<InputEffect> effects)
    {
        Point[] bars = [.. effects.GroupBy(effect => effect.Input).OrderByDescending(Swing).SelectMany(BarsOfInput)];
        string[] inputs = [.. bars.Select(bar => bar.X.Text!).Distinct()];
        double reach = RoomForLabels * bars.Max(bar => Math.Abs(bar.Y));

        JsonObject Layer(int side, string mark)
        {
            JsonObject encoding = VegaLite.Json(Encoding);
            encoding["y"]!["scale"] = new JsonObject { ["domain"] = VegaLite.Array(inputs) };
            encoding["x"]!["scale"] = new JsonObject { ["domain"] = new JsonArray(-reach, reach), ["nice"] = false };
            return VegaLite.FilteredLayer(VegaLite.FieldEquals("up", side), VegaLite.Json(mark), encoding);
        }

        JsonObject Labels(int side, string mark)
        {
            JsonObject layer = Layer(side, mark);
            layer["encoding"]!["text"] = VegaLite.Json("""{ "field": "series" }""");
            return layer;
        }

        JsonObject layers = VegaLite.Layers(
            Layer(Decrease, """{ "type": "bar", "color": "#e69f00" }"""),
            Layer(Increase, """{ "type": "bar", "color": "#0072b2" }"""),
            Labels(Decrease, """{ "type": "text", "align": "right", "dx": -4, "limit": 120 }"""),
            Labels(Increase, """{ "type": "text", "align": "left", "dx": 4, "limit": 120 }""")
        );
        layers["height"] = HeightPerInput * inputs.Length;
        return VegaLite.Panels(bars, layers, columns: 1);
    }

    /// <summary>The length of an input's two bars together.</summary>
    private static double Swing(IEnumerable<InputEffect> effects)
    {
        double highest = Math.Max(0, effects.Max(effect => effect.Change));
        double lowest = Math.Min(0, effects.Min(effect => effect.Change));
        return highest - lowest;
    }

    private static IEnumerable<Point> BarsOfInput(IEnumerable<InputEffect> effects)
    {
        foreach (IGrouping<int, InputEffect> side in effects.GroupBy(effect => effect.Change > 0 ? Increase : Decrease))
        {
            InputEffect extreme = side.MaxBy(effect => Math.Abs(effect.Change))!;
            yield return new Point(Panel: "", extreme.Setting, extreme.Input, extreme.Change)
            {
                More = [new PointField("up", side.Key)],
            };
        }
    }
}

/// <summary>The percentage by which one setting of an input changes a result.</summary>
internal sealed record InputEffect(string Input, string Setting, double Change);
