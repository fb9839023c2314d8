using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>How far each input moves a result, as bars to the left and right of the base run.</summary>
internal static class TornadoChart
{
    // The values of the field "up", which puts a bar in the layers of its side.
    private const int Decrease = 0;
    private const int Increase = 1;

    // Sizes in pixels.
    private const int Width = 500;
    private const int HeightPerInput = 22;
    private const int WidestLabel = 140;
    private const int CharacterWidth = 7;
    private const int LabelMargin = 8;

    /// <summary>The bars lie on their side, so a point's x is drawn vertically and its y horizontally.</summary>
    private const string Encoding = """
        {
          "y": {
            "field": "x",
            "type": "nominal",
            "title": null,
            "axis": { "labelLimit": 430, "ticks": false, "labelPadding": 6 }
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
        double reach = bars.Max(ReachWithLabel);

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
            Layer(Decrease, """{ "type": "bar", "color": "#9aa4ae" }"""),
            Layer(Increase, """{ "type": "bar", "color": "#3d4b5c" }"""),
            Labels(Decrease, """{ "type": "text", "align": "right", "dx": -4, "limit": 140 }"""),
            Labels(Increase, """{ "type": "text", "align": "left", "dx": 4, "limit": 140 }""")
        );
        layers["height"] = HeightPerInput * inputs.Length;
        JsonObject spec = VegaLite.Panels(bars, layers, columns: 1);

        // The bars are narrower than other panels, to leave room for the names of the inputs.
        layers["width"] = Width;
        return spec.WithColumns(("x", "Input"), ("series", "Setting"), ("y", "Change from the base run (%)"));
    }

    /// <summary>How far the axis must reach for a bar and its label to end inside the panel.</summary>
    private static double ReachWithLabel(Point bar)
    {
        double labelWidth = LabelMargin + Math.Min(WidestLabel, CharacterWidth * bar.Series.Length);
        return Math.Abs(bar.Y) / (1 - (labelWidth / (Width / 2.0)));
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
