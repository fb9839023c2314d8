using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Reports.Charts;

namespace Forage.Workbench.Inputs;

/// <summary>What the plots of inputs share: their size beside a grid, and their axes and colours.</summary>
internal static class PlotLayout
{
    // The area inside the axes, in pixels, for half of a page of 1280 × 720.
    public const int Width = 410;
    public const int Height = 215;

    /// <summary>What each further panel needs for its axis and its title.</summary>
    private const int PanelMargin = 44;

    private const int LowestPanel = 56;
    private const int MostLegendColumns = 8;
    private const int LegendOffset = 4;

    /// <summary>A title breaks into lines at its colon.</summary>
    private const string PanelTitles = """
        { "labelFontSize": 11, "labelFontWeight": "normal", "labelExpr": "split(datum.value, ': ')", "labelPadding": 4 }
        """;

    /// <summary>A whole chart, with one copy of a view for each panel of the points.</summary>
    public static JsonObject Spec(Point[] points, JsonObject view, int columns = 2, params string[] independent)
    {
        int panels = Math.Max(1, points.Select(point => point.Panel).Distinct().Count());
        int across = Math.Min(panels, columns);
        int down = (panels + across - 1) / across;
        JsonObject spec = VegaLite.Panels(points, view, columns, independent);
        view["width"] = ((Width + PanelMargin) / across) - PanelMargin;
        view["height"] = Math.Max(LowestPanel, ((Height + PanelMargin) / down) - PanelMargin);
        spec["spacing"] = 8;
        bool hasTitles = points.Any(point => point.Panel.Length > 0);
        spec["facet"]!["header"] = hasTitles ? VegaLite.Json(PanelTitles) : null;
        return spec;
    }

    public static string TitleOf(Dimension dimension) =>
        dimension == Dimension.Class ? "Size class" : dimension.ToString();

    /// <summary>A continuous axis of years, ages, classes or seasons, on which a plus group has its mark.</summary>
    public static JsonObject LabelAxis(InputTable table, Dimension dimension, string field = "x")
    {
        int[] labels = table.LabelsAlong(dimension);
        int mostTicks = dimension == Dimension.Year ? 6 : 12;
        var axis = new JsonObject
        {
            ["format"] = "d",
            ["tickMinStep"] = 1,
            ["tickCount"] = Math.Clamp(labels[^1] - labels[0], 1, mostTicks),
        };
        if (dimension == Dimension.Age && table.PlusAge is { } plusAge)
        {
            axis["labelExpr"] = $"datum.value == {plusAge} ? datum.label + '+' : datum.label";
        }

        return new JsonObject
        {
            ["field"] = field,
            ["type"] = "quantitative",
            ["title"] = TitleOf(dimension),
            ["scale"] = new JsonObject
            {
                ["domain"] = new JsonArray(labels[0] - 0.5, labels[^1] + 0.5),
                ["zero"] = false,
                ["nice"] = false,
            },
            ["axis"] = axis,
        };
    }

    /// <summary>A colour for each label along a dimension, which the points have as their series.</summary>
    public static JsonObject Colours(InputTable table, Dimension dimension)
    {
        string[] names = Array.ConvertAll(table.LabelsAlong(dimension), label => table.NameOf(label, dimension));
        JsonObject colour = dimension == Dimension.Season ? Palette.Cycle(names) : Palette.Ordered("", names);
        colour["title"] = TitleOf(dimension);
        colour["legend"] = new JsonObject { ["columns"] = MostLegendColumns, ["offset"] = LegendOffset };
        return colour;
    }

    /// <summary>A scale of colours for the field year.</summary>
    public static JsonObject YearColours(string title)
    {
        JsonObject colour = Palette.Years();
        colour["title"] = title;
        colour["legend"]!["offset"] = LegendOffset;
        return colour;
    }

    /// <summary>Lines with a dot at each value, so that one between two gaps is seen.</summary>
    public static JsonObject DottedLine() =>
        VegaLite.Json("""{ "type": "line", "strokeWidth": 1.5, "point": { "size": 14 }, "color": "#0072b2" }""");

    /// <summary>One line of a tooltip.</summary>
    public static JsonObject Tip(string field, string title, string format = "d") =>
        new()
        {
            ["field"] = field,
            ["type"] = "quantitative",
            ["title"] = title,
            ["format"] = format,
        };

    /// <summary>The line of a tooltip that gives an amount.</summary>
    public static JsonObject AmountTip(string field, string title) => Tip(field, title, format: ",.4~r");

    /// <summary>The points of lines over whole numbers, each in order and broken where a number is skipped.</summary>
    public static Point[] BrokenAtGaps(IEnumerable<Point> points)
    {
        List<Point> broken = [];
        foreach (var line in points.GroupBy(point => (point.Panel, point.Series)))
        {
            Point? previous = null;
            foreach (Point point in line.OrderBy(point => point.X.Number))
            {
                if (previous is not null && point.X.Number > previous.X.Number + 1)
                {
                    broken.Add(previous with { X = previous.X.Number + 1, Y = double.NaN });
                }

                broken.Add(point);
                previous = point;
            }
        }

        return [.. broken];
    }
}
