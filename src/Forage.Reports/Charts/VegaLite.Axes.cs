using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>The axes and scales of charts.</summary>
internal static partial class VegaLite
{
    /// <summary>The most bands that have room for a label each.</summary>
    private const int MostLabelledBands = 15;

    /// <summary>In pixels: the mean width of a letter in a title, and how far a title may overhang its axis.</summary>
    private const int LetterWidth = 6;
    private const int TitleOverhang = 30;

    /// <summary>Years on a continuous axis, for lines.</summary>
    public static JsonObject YearAxis() =>
        Json(
            """
            {
              "field": "x",
              "type": "quantitative",
              "title": "Year",
              "scale": { "zero": false, "nice": false },
              "axis": { "format": "d", "tickMinStep": 1, "tickCount": 5 }
            }
            """
        );

    /// <summary>Any other number on a continuous horizontal axis.</summary>
    public static JsonObject NumberAxis(string title) =>
        new()
        {
            ["field"] = "x",
            ["type"] = "quantitative",
            ["title"] = title,
            ["scale"] = Json("""{ "nice": false }"""),
            ["axis"] = Json("""{ "tickCount": 6, "labelSeparation": 6 }"""),
        };

    /// <summary>
    /// Years, ages or classes as bands, for bars. With many of them, only the round ones are labelled.
    /// </summary>
    public static JsonObject BandAxis(string title, IEnumerable<Point> points)
    {
        IEnumerable<Point> numbered = points.Where(point => point.X.Text is null);
        double[] values = [.. numbered.Select(point => point.X.Number).Distinct().Order()];
        JsonObject axis = Json("""{ "field": "x", "type": "ordinal", "axis": { "labelOverlap": true } }""");
        axis["title"] = title;
        if (values.Length == 0)
        {
            // Labels such as "6+" keep the order of the data.
            axis["sort"] = null;
        }

        if (values.Length > MostLabelledBands)
        {
            axis["axis"]!["values"] = RoundValues(values);
            axis["axis"]!["labelExpr"] = "floor(datum.value)";
        }

        return axis;
    }

    /// <summary>The vertical axis. It needs no title where each panel's title names the quantity.</summary>
    public static JsonObject ValueAxis(string? title) =>
        new()
        {
            ["field"] = "y",
            ["type"] = "quantitative",
            ["title"] = title,
            ["axis"] = Json("""{ "tickCount": 5 }"""),
        };

    /// <summary>A scale from 0 to 100.</summary>
    public static JsonObject Percent() => Json("""{ "domain": [0, 100] }""");

    /// <summary>A logarithmic scale.</summary>
    public static JsonObject Logarithmic() => Json("""{ "type": "log" }""");

    /// <summary>Breaks each title that is longer than its axis, and would run into the next, into lines.</summary>
    private static void WrapAxisTitles(JsonObject view, int width, int height)
    {
        foreach (JsonObject layer in view["layer"]?.AsArray().OfType<JsonObject>() ?? [])
        {
            WrapAxisTitles(layer, width, height);
        }

        WrapTitle(view["encoding"]?["x"], width);
        WrapTitle(view["encoding"]?["y"], height);
    }

    private static void WrapTitle(JsonNode? channel, int length)
    {
        int mostLetters = (length + TitleOverhang) / LetterWidth;
        string title = channel?["title"]?.ToString() ?? "";
        if (title.Length <= mostLetters || channel?["axis"] is not JsonObject axis || axis.ContainsKey("title"))
        {
            return;
        }

        List<string> lines = [];
        foreach (string word in title.Split(' '))
        {
            if (lines.Count > 0 && lines[^1].Length + word.Length < mostLetters)
            {
                lines[^1] += $" {word}";
            }
            else
            {
                lines.Add(word);
            }
        }

        axis["title"] = Array(lines);
    }

    /// <summary>Every tenth, every fifth or each whole number among ascending values, as their span allows.</summary>
    private static JsonArray RoundValues(double[] values)
    {
        double span = values[^1] - values[0];
        int step = span switch
        {
            > 40 => 10,
            > 14 => 5,
            _ => 1,
        };

        // Of the seasons of a year, the first carries the label.
        IEnumerable<double> labelled = values.DistinctBy(Math.Floor).Where(value => Math.Floor(value) % step == 0);
        return new JsonArray([.. labelled.Select(value => JsonValue.Create((float)value))]);
    }
}
