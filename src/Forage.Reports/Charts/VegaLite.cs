using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>
/// The pieces from which every chart is put together. A chart's data always has the fields x, y, series and panel, so
/// users' names occur only as values and never in a field name or an expression. This part holds the marks and layers.
/// </summary>
/// <remarks>A piece of JSON can have only one parent, so each layer needs axes and colours of its own.</remarks>
internal static partial class VegaLite
{
    /// <summary>Solid, dashed, dotted and dash-dotted, as lengths of stroke and gap in pixels.</summary>
    private const string Dashes = "[[1, 0], [5, 3], [2, 2], [8, 3, 2, 3]]";

    public static JsonObject Json(string text) => JsonNode.Parse(text)!.AsObject();

    public static JsonArray Array(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    /// <summary>Marks of any kind, with a tooltip that gives each one's series and coordinates.</summary>
    public static JsonObject Marks(JsonObject mark, JsonObject x, JsonObject y, JsonObject? colour = null)
    {
        var encoding = new JsonObject
        {
            ["x"] = x,
            ["y"] = y,
            ["tooltip"] = Tooltip(x, y, colour),
        };
        if (colour is not null)
        {
            encoding["color"] = colour;
        }

        return new JsonObject { ["mark"] = mark, ["encoding"] = encoding };
    }

    /// <summary>A line for each series, told apart by colour.</summary>
    public static JsonObject Lines(JsonObject x, JsonObject y, JsonObject colour) =>
        Marks(Json("""{ "type": "line" }"""), x, y, colour);

    /// <summary>A line for each name, told apart by colour and dash.</summary>
    public static JsonObject DashedLines(JsonObject x, JsonObject y, string[] names) =>
        DashedLines(x, y, Palette.Cycle(names));

    /// <summary>The same, for the names and the colours of a channel.</summary>
    public static JsonObject DashedLines(JsonObject x, JsonObject y, JsonObject colour)
    {
        JsonNode names = colour["scale"]!["domain"]!.DeepClone();
        JsonObject lines = Lines(x, y, colour);
        lines["encoding"]!["strokeDash"] = new JsonObject
        {
            ["field"] = "series",
            ["type"] = "nominal",
            ["title"] = colour["title"]?.DeepClone(),
            ["scale"] = new JsonObject { ["domain"] = names, ["range"] = JsonNode.Parse(Dashes) },
        };
        return lines;
    }

    /// <summary>Bars stacked from the axis up in the order of the legend.</summary>
    public static JsonObject Stacks(JsonObject x, JsonObject y, JsonObject colour)
    {
        // A white edge parts neighbouring colours for a reader to whom they look alike.
        JsonObject bars = Marks(Json("""{ "type": "bar", "stroke": "#ffffff", "strokeWidth": 0.3 }"""), x, y, colour);
        bars["encoding"]!["order"] = Json("""{ "field": "rank", "type": "quantitative" }""");
        return bars;
    }

    /// <summary>Makes the bars of these series stand beside each other, in this order.</summary>
    public static void PlaceSideBySide(JsonObject bars, string[] names) =>
        bars["encoding"]!["xOffset"] = new JsonObject { ["field"] = "series", ["sort"] = Array(names) };

    /// <summary>
    /// A grey rule across a panel at some x or y. A rule is drawn once for each point, so they are first made into one.
    /// </summary>
    public static JsonObject Guide(string channel, double value, string dash) =>
        new()
        {
            ["transform"] = JsonNode.Parse("""[{ "aggregate": [{ "op": "count", "as": "rows" }] }]"""),
            ["mark"] = Json($$"""{ "type": "rule", "color": "#55606b", "strokeDash": {{dash}} }"""),
            ["encoding"] = new JsonObject { [channel] = new JsonObject { ["datum"] = value } },
        };

    /// <summary>Layers drawn over each other, the first at the back.</summary>
    public static JsonObject Layers(params JsonNode[] layers) => new() { ["layer"] = new JsonArray(layers) };

    /// <summary>Makes a layer show one series alone.</summary>
    public static JsonObject Only(string series, JsonObject layer)
    {
        layer["transform"] = Filter(IsSeries(series));
        return layer;
    }

    /// <summary>Makes a layer show every series but one.</summary>
    public static JsonObject AllBut(string series, JsonObject layer)
    {
        layer["transform"] = Filter(new JsonObject { ["not"] = IsSeries(series) });
        return layer;
    }

    /// <summary>A layer of the points that pass a test.</summary>
    public static JsonObject FilteredLayer(JsonObject test, JsonObject mark, JsonObject encoding) =>
        new()
        {
            ["transform"] = Filter(test),
            ["mark"] = mark,
            ["encoding"] = encoding,
        };

    /// <summary>The transform that keeps the points that pass a test.</summary>
    public static JsonArray Filter(JsonObject test) => new(new JsonObject { ["filter"] = test });

    /// <summary>The test that a point has a number in a field.</summary>
    public static JsonObject HasField(string field) => new() { ["field"] = field, ["valid"] = true };

    /// <summary>The test that a field of a point has some value.</summary>
    public static JsonObject FieldEquals(string field, int value) => new() { ["field"] = field, ["equal"] = value };

    private static JsonObject IsSeries(string series) => new() { ["field"] = "series", ["equal"] = series };

    private static JsonArray Tooltip(JsonObject x, JsonObject y, JsonObject? colour)
    {
        var xLine = new JsonObject { ["field"] = "x", ["title"] = x["title"]?.DeepClone() };
        var yLine = new JsonObject
        {
            ["field"] = "y",
            ["title"] = y["title"]?.DeepClone() ?? "Value",
            ["type"] = "quantitative",
            ["format"] = ",.4~r",
        };
        if (colour is null)
        {
            return new JsonArray(xLine, yLine);
        }

        var seriesLine = new JsonObject { ["field"] = "series", ["title"] = colour["title"]?.DeepClone() ?? "Series" };
        return new JsonArray(seriesLine, xLine, yLine);
    }
}
