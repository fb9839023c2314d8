using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>Colours for a set of names, which stay apart under the common forms of colour blindness.</summary>
internal sealed class Palette
{
    private const string Rest = "all others";

    /// <summary>Okabe and Ito's colours.</summary>
    private static readonly string[] Bright =
    [
        "#0072b2",
        "#e69f00",
        "#009e73",
        "#cc79a7",
        "#56b4e9",
        "#d55e00",
        "#f0e442",
        "#000000",
    ];

    /// <summary>Paul Tol's muted colours.</summary>
    private static readonly string[] Muted =
    [
        "#332288",
        "#88ccee",
        "#cc6677",
        "#ddcc77",
        "#117733",
        "#aa4499",
        "#44aa99",
        "#882255",
        "#999933",
    ];

    private readonly List<(string Name, string Colour)> colours;

    private Palette(IEnumerable<string> names, string[] scheme) => colours = [.. names.Zip(scheme), (Rest, "#bbbbbb")];

    /// <summary>Names beyond the number of colours are drawn together as "all others".</summary>
    public static Palette Of(params IEnumerable<string> names) => new(names, Bright);

    /// <summary>A second scheme, so that prey are not mistaken for predators.</summary>
    public static Palette OfPrey(IEnumerable<string> names) => new(names, Muted);

    /// <summary>
    /// The colour channel for lines, which cannot be added together: beyond seven, the colours repeat. Yellow is too
    /// faint for a line.
    /// </summary>
    public static JsonObject Cycle(string[] names) => Channel(null, names, Bright.Where(colour => colour != "#f0e442"));

    /// <summary>The colour channel for any number of names, with both schemes in turn.</summary>
    public static JsonObject Many(string[] names) =>
        names.Length <= 7 ? Cycle(names) : Channel(null, names, [.. Muted, .. Bright]);

    /// <summary>Ordered colours, for ages and size classes.</summary>
    public static JsonObject Ordered(string title, IEnumerable<string> order) =>
        new()
        {
            ["field"] = "series",
            ["type"] = "ordinal",
            ["title"] = title,
            ["scale"] = new JsonObject
            {
                ["domain"] = VegaLite.Array(order.Distinct()),
                ["scheme"] = VegaLite.Json("""{ "name": "viridis", "extent": [0, 0.92] }"""),
            },
            ["legend"] = VegaLite.Json("""{ "columns": 20 }"""),
        };

    /// <summary>A colour scale for many years, from the field year.</summary>
    public static JsonObject Years() =>
        VegaLite.Json(
            """
            { "field": "year", "type": "quantitative", "title": "Year", "scale": { "scheme": { "name": "viridis", "extent": [0, 0.92] } }, "legend": { "format": "d", "gradientLength": 220, "gradientThickness": 9 } }
            """
        );

    /// <summary>The points in the order of the colours, with those of names that have none added together.</summary>
    public Point[] Arrange(IEnumerable<Point> points) =>
        [
            .. points
                .GroupBy(point => point.Panel)
                .SelectMany(panel =>
                    panel
                        .GroupBy(point => (Position: Position(point.Series), point.X))
                        .OrderBy(same => same.Key.Position)
                        .Select(same =>
                            same.First() with
                            {
                                Series = colours[same.Key.Position].Name,
                                Y = same.Sum(point => point.Y),
                            }
                        )
                ),
        ];

    /// <summary>The colour channel for points that <see cref="Arrange"/> gave.</summary>
    public JsonObject Channel(string? title, IEnumerable<Point> points)
    {
        HashSet<string> shown = [.. points.Select(point => point.Series)];
        (string Name, string Colour)[] used = [.. colours.Where(colour => shown.Contains(colour.Name))];
        return Channel(title, used.Select(colour => colour.Name), used.Select(colour => colour.Colour));
    }

    /// <summary>A whole chart of stacked bars in these colours.</summary>
    public JsonObject Stacks(
        IEnumerable<Point> points,
        (string X, string Y, string? Legend) titles,
        int columns,
        params string[] independent
    )
    {
        Point[] arranged = Arrange(points);
        return VegaLite.Panels(
            arranged,
            VegaLite.Stacks(
                VegaLite.BandAxis(titles.X, arranged),
                VegaLite.ValueAxis(titles.Y),
                Channel(titles.Legend, arranged)
            ),
            columns,
            independent
        );
    }

    private static JsonObject Channel(string? title, IEnumerable<string> names, IEnumerable<string> colours) =>
        new()
        {
            ["field"] = "series",
            ["type"] = "nominal",
            ["title"] = title,
            ["scale"] = new JsonObject { ["domain"] = VegaLite.Array(names), ["range"] = VegaLite.Array(colours) },
        };

    private int Position(string name) =>
        colours.FindIndex(colour => colour.Name == name) is >= 0 and int position ? position : colours.Count - 1;
}
