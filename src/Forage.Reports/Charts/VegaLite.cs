using System.Text.Json.Nodes;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>
/// The pieces from which every chart is put together. A chart's data always has the fields x, y, series and panel, so
/// users' names occur only as values and never in a field name or an expression.
/// </summary>
internal static class VegaLite
{
    private const int PageWidth = 930;

    private const string Config = """
        {
          "font": "system-ui, Segoe UI, Helvetica, Arial, sans-serif",
          "view": { "stroke": null },
          "axis": { "labelFontSize": 11, "titleFontSize": 12, "titleFontWeight": "normal", "gridColor": "#e8ecef", "domainColor": "#88929c", "tickColor": "#88929c" },
          "axisX": { "grid": false, "labelAngle": 0 },
          "header": { "labelFontSize": 12, "labelFontWeight": "bold", "labelPadding": 4, "labelLimit": 420, "title": null },
          "legend": { "orient": "top", "labelFontSize": 12, "titleFontSize": 12, "titleOrient": "left", "labelLimit": 260, "columns": 8, "symbolStrokeWidth": 2.5, "layout": { "margin": 28 } },
          "line": { "strokeWidth": 2 }
        }
        """;

    private static readonly string[] Dashes = ["[1, 0]", "[5, 3]", "[2, 2]", "[8, 3, 2, 3]"];

    public static JsonObject Json(string text) => JsonNode.Parse(text)!.AsObject();

    public static JsonArray Array(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    /// <summary>Years on a continuous axis, for lines.</summary>
    public static JsonObject YearAxis() =>
        Json(
            """
            { "field": "x", "type": "quantitative", "title": "Year", "scale": { "zero": false, "nice": false }, "axis": { "format": "d", "tickMinStep": 1, "tickCount": 5 } }
            """
        );

    /// <summary>
    /// Years, ages or classes as bands, for bars. With many of them, only the round ones are labelled.
    /// </summary>
    public static JsonObject BandAxis(string title, IEnumerable<Point> points)
    {
        double[] values =
        [
            .. points.Where(point => point.X.Text is null).Select(point => point.X.Number).Distinct().Order(),
        ];
        JsonObject axis = Json("""{ "field": "x", "type": "ordinal", "axis": { "labelOverlap": true } }""");
        axis["title"] = title;
        if (values.Length == 0)
        {
            // Labels such as "6+" keep the order of the data.
            axis["sort"] = null;
        }

        if (values.Length > 15)
        {
            // Of the seasons of a year, the first carries the label.
            int step =
                values[^1] - values[0] > 40 ? 10
                : values[^1] - values[0] > 14 ? 5
                : 1;
            axis["axis"]!["values"] = new JsonArray([
                .. values
                    .DistinctBy(Math.Floor)
                    .Where(value => Math.Floor(value) % step == 0)
                    .Select(value => JsonValue.Create((float)value)),
            ]);
            axis["axis"]!["labelExpr"] = "floor(datum.value)";
        }

        return axis;
    }

    public static JsonObject ValueAxis(string? title) =>
        new()
        {
            ["field"] = "y",
            ["type"] = "quantitative",
            ["title"] = title,
            ["axis"] = Json("""{ "tickCount": 5 }"""),
        };

    public static JsonObject NumberAxis(string title) =>
        new()
        {
            ["field"] = "x",
            ["type"] = "quantitative",
            ["title"] = title,
            ["scale"] = Json("""{ "nice": false }"""),
            ["axis"] = Json("""{ "tickCount": 6 }"""),
        };

    public static JsonObject Percent() => Json("""{ "domain": [0, 100] }""");

    public static JsonObject Lines(JsonObject x, JsonObject y, JsonObject colour) =>
        Marks(Json("""{ "type": "line" }"""), x, y, colour);

    /// <summary>A line for each name, told apart by colour and dash.</summary>
    public static JsonObject DashedLines(JsonObject x, JsonObject y, string[] names)
    {
        JsonObject lines = Lines(x, y, Palette.Cycle(names));
        lines["encoding"]!["strokeDash"] = new JsonObject
        {
            ["field"] = "series",
            ["type"] = "nominal",
            ["title"] = null,
            ["scale"] = new JsonObject
            {
                ["domain"] = Array(names),
                ["range"] = new JsonArray([.. Dashes.Select(dash => JsonNode.Parse(dash))]),
            },
        };
        return lines;
    }

    public static JsonObject Layers(params JsonNode[] layers) => new() { ["layer"] = new JsonArray(layers) };

    /// <summary>A layer that shows one series alone, or all but that one.</summary>
    public static JsonObject Only(string series, JsonObject layer, bool not = false)
    {
        var test = new JsonObject { ["field"] = "series", ["equal"] = series };
        layer["transform"] = new JsonArray(
            new JsonObject { ["filter"] = not ? new JsonObject { ["not"] = test } : test }
        );
        return layer;
    }

    /// <summary>Bars stacked from the axis up in the order of the legend.</summary>
    public static JsonObject Stacks(JsonObject x, JsonObject y, JsonObject colour)
    {
        JsonObject view = Marks(Json("""{ "type": "bar" }"""), x, y, colour);
        view["encoding"]!["order"] = Json("""{ "field": "rank", "type": "quantitative" }""");
        return view;
    }

    public static JsonObject Marks(JsonObject mark, JsonObject x, JsonObject y, JsonObject? colour = null)
    {
        var tooltip = new JsonArray(
            new JsonObject { ["field"] = "x", ["title"] = x["title"]?.DeepClone() },
            new JsonObject
            {
                ["field"] = "y",
                ["title"] = y["title"]?.DeepClone() ?? "Value",
                ["type"] = "quantitative",
                ["format"] = ",.4~r",
            }
        );
        var encoding = new JsonObject
        {
            ["x"] = x,
            ["y"] = y,
            ["tooltip"] = tooltip,
        };
        if (colour is not null)
        {
            tooltip.Insert(
                0,
                new JsonObject { ["field"] = "series", ["title"] = colour["title"]?.DeepClone() ?? "Series" }
            );
            encoding["color"] = colour;
        }

        return new() { ["mark"] = mark, ["encoding"] = encoding };
    }

    /// <summary>
    /// A whole chart: one copy of a view for each panel of the points, in the order in which the panels first occur.
    /// </summary>
    /// <param name="points">The data.</param>
    /// <param name="view">What each panel shows.</param>
    /// <param name="columns">The most panels side by side.</param>
    /// <param name="independent">The channels whose scale each panel has for itself.</param>
    public static JsonObject Panels(
        IEnumerable<Point> points,
        JsonObject view,
        int columns,
        params string[] independent
    )
    {
        // A missing value stays, to break its line, unless its whole panel is missing.
        Point[] data =
        [
            .. points
                .GroupBy(point => point.Panel)
                .Where(panel => panel.Any(point => double.IsFinite(point.Y)))
                .SelectMany(panel => panel),
        ];
        Dictionary<string, int> panels = Positions(data.Select(point => point.Panel)),
            series = Positions(data.Select(point => point.Series));
        columns = Math.Clamp(panels.Count, 1, columns);
        view["width"] = Math.Min(620, (PageWidth / columns) - (columns > 2 ? 10 : 0));
        view["height"] ??= columns > 2 ? 170 : 220;
        var spec = new JsonObject
        {
            ["config"] = Json(Config),
            ["data"] = new JsonObject
            {
                ["values"] = new JsonArray([
                    .. data.Select(point => point.ToJson(panels[point.Panel], series[point.Series])),
                ]),
            },
            ["facet"] = Json("""{ "field": "panel", "type": "nominal", "sort": { "field": "place", "op": "min" } }"""),
            ["columns"] = columns,
            ["spec"] = view,
            ["resolve"] = new JsonObject
            {
                ["scale"] = new JsonObject(
                    independent.Select(channel => KeyValuePair.Create(channel, (JsonNode?)"independent"))
                ),
                ["axis"] = Json("""{ "x": "independent" }"""),
            },
        };
        return spec;
    }

    private static Dictionary<string, int> Positions(IEnumerable<string> names) =>
        names.Distinct().Index().ToDictionary(name => name.Item, name => name.Index);
}

/// <summary>One datum of a chart.</summary>
internal sealed record Point(string Panel, string Series, Cell X, double Y)
{
    /// <summary>Further numbers that a chart's own layers use.</summary>
    public (string Field, double Value)[] More { get; init; } = [];

    /// <summary>The run that it is from, where a chart has two.</summary>
    public string? Run { get; init; }

    public JsonObject ToJson(int place, int rank)
    {
        var json = new JsonObject
        {
            ["panel"] = Panel,
            ["place"] = place,
            ["series"] = Series,
            ["rank"] = rank,
            ["x"] = X.Text is { } text ? text : Short(X.Number),
            ["y"] = Short(Y),
        };
        foreach ((string field, double value) in More)
        {
            json[field] = Short(value);
        }

        if (Run is not null)
        {
            json["run"] = Run;
        }

        return json;
    }

    /// <summary>Seven digits are more than a chart can show, and halve its size.</summary>
    private static JsonValue? Short(double value) =>
        !double.IsFinite(value) ? null
        : Math.Abs(value) < 1e30 ? JsonValue.Create((float)value)
        : JsonValue.Create(value);
}
