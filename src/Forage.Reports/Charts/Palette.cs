using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>Colours for a set of names, which stay apart under the common forms of colour blindness.</summary>
internal sealed class Palette
{
    /// <summary>The name under which lesser series are added up.</summary>
    public const string OthersName = "all others";

    private const string Yellow = "#f0e442";

    /// <summary>A scale from dark to light that stops short of its palest yellow.</summary>
    private const string Viridis = """{ "name": "viridis", "extent": [0, 0.92] }""";

    /// <summary>Okabe and Ito's colours.</summary>
    private static readonly string[] Bright =
    [
        "#0072b2",
        "#e69f00",
        "#009e73",
        "#cc79a7",
        "#56b4e9",
        "#d55e00",
        Yellow,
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

    /// <summary>Grey, dark blue and sand, which differ in lightness too.</summary>
    private static readonly string[] Causes = ["#b8c0c8", "#25344a", "#ddcc77"];

    /// <summary>Black and greys, and then dark colours that none of the first species has.</summary>
    private static readonly string[] OfOtherRuns = ["#1c2530", "#8a949e", "#8c5a2b", "#6b4fa0", "#7a7a1e", "#b03060"];

    /// <summary>Yellow is too faint for a line.</summary>
    private static readonly string[] LineColours = [.. Bright.Where(colour => colour != Yellow)];

    private static readonly Swatch AllOthers = new(OthersName, "#bbbbbb");

    /// <summary>The names that have a colour, and last <see cref="AllOthers"/>.</summary>
    private readonly List<Swatch> swatches;

    private Palette(IEnumerable<Swatch> named) => swatches = [.. named, AllOthers];

    /// <summary>Names beyond the number of colours are drawn together as "all others".</summary>
    public static Palette Of(params IEnumerable<string> names) => new(names.Zip(Bright, NewSwatch));

    /// <summary>A second scheme, for things that must not be mistaken for species.</summary>
    public static Palette OfCauses(IEnumerable<string> names) => new(names.Zip(Causes, NewSwatch));

    /// <summary>Names with colours of their own, in this order.</summary>
    public static Palette Of(IEnumerable<string> names, Func<string, string> colourOf) =>
        new(names.Select(name => new Swatch(name, colourOf(name))));

    /// <summary>Some species in their own colours, in the order of the project.</summary>
    public static Palette OfSpecies(SpeciesLegend legend, IEnumerable<string> species) =>
        Of(species.Distinct().OrderBy(legend.PlaceOf), legend.ColourOf);

    /// <summary>The colour channel for series that are species.</summary>
    public static JsonObject Species(SpeciesLegend legend, IEnumerable<string> species, string? title = null)
    {
        string[] names = [.. species.Distinct().OrderBy(legend.PlaceOf)];
        return Channel(title, names, names.Select(legend.ColourOf));
    }

    /// <summary>The colour channel for panels that are species. Their titles make a legend needless.</summary>
    public static JsonObject SpeciesOfPanels(SpeciesLegend legend, IEnumerable<Point> points)
    {
        JsonObject channel = Species(legend, points.Select(point => point.Panel));
        channel["field"] = "panel";
        channel["legend"] = null;
        return channel;
    }

    /// <summary>The colour channel for series that are indices or fleets.</summary>
    public static JsonObject Indices(IndexColours colours, IEnumerable<string> indices)
    {
        string[] names = [.. indices.Distinct()];
        return Channel(title: null, names, names.Select(colours.ColourOf));
    }

    /// <summary>The colour channel for runs of one species, of which the first has the colour of the species.</summary>
    public static JsonObject Runs(string colour, IEnumerable<string> runs) =>
        Channel(title: null, runs, [colour, .. OfOtherRuns]);

    /// <summary>
    /// The colour channel for lines, which cannot be added together: beyond seven, the colours repeat.
    /// </summary>
    public static JsonObject Cycle(string[] names) => Channel(title: null, names, LineColours);

    /// <summary>The colour channel for any number of names, with both schemes in turn.</summary>
    public static JsonObject Many(string[] names) =>
        names.Length <= LineColours.Length ? Cycle(names) : Channel(title: null, names, [.. Muted, .. Bright]);

    /// <summary>Ordered colours, for ages and size classes.</summary>
    public static JsonObject Ordered(string title, string[] order) =>
        new()
        {
            ["field"] = "series",
            ["type"] = "ordinal",
            ["title"] = title,
            ["scale"] = new JsonObject { ["domain"] = VegaLite.Array(order), ["scheme"] = VegaLite.Json(Viridis) },
            ["legend"] = VegaLite.Json("""{ "columns": 20 }"""),
        };

    /// <summary>A colour scale for many years, from the field year.</summary>
    public static JsonObject Years() =>
        VegaLite.Json(
            $$"""
            {
              "field": "year",
              "type": "quantitative",
              "title": "Year",
              "scale": { "scheme": {{Viridis}} },
              "legend": { "format": "d", "gradientLength": 220, "gradientThickness": 9 }
            }
            """
        );

    /// <summary>The colour channel for those of this palette's names that are among the points' series.</summary>
    public JsonObject Channel(string? title, IEnumerable<Point> points)
    {
        HashSet<string> shown = [.. points.Select(point => point.Series)];
        List<Swatch> used = swatches.FindAll(swatch => shown.Contains(swatch.Name));
        JsonObject channel = Channel(title, used.Select(swatch => swatch.Name), used.Select(swatch => swatch.Colour));
        channel["legend"] = new JsonObject { ["columns"] = LegendColumns(used) };
        return channel;
    }

    /// <summary>A whole chart of stacked bars in these colours.</summary>
    public JsonObject Stacks(IEnumerable<Point> points, StackTitles titles, int columns, params string[] independent)
    {
        Point[] arranged = [.. points.GroupBy(point => point.Panel).SelectMany(Arrange)];
        JsonObject bars = VegaLite.Stacks(
            VegaLite.BandAxis(titles.X, arranged),
            VegaLite.ValueAxis(titles.Y),
            Channel(titles.Legend, arranged)
        );
        return VegaLite.Panels(arranged, bars, columns, independent);
    }

    /// <summary>As many entries of a legend as fit side by side on a page.</summary>
    private static int LegendColumns(List<Swatch> entries)
    {
        const int CharactersAcross = 130;
        const int CharactersOfSymbol = 5;
        const int MostShown = 40;
        int longest = entries.Select(entry => entry.Name.Length).DefaultIfEmpty(0).Max();
        return CharactersAcross / (Math.Min(MostShown, longest) + CharactersOfSymbol);
    }

    private static Swatch NewSwatch(string name, string colour) => new(name, colour);

    private static JsonObject Channel(string? title, IEnumerable<string> names, IEnumerable<string> colours) =>
        new()
        {
            ["field"] = "series",
            ["type"] = "nominal",
            ["title"] = title,
            ["scale"] = new JsonObject { ["domain"] = VegaLite.Array(names), ["range"] = VegaLite.Array(colours) },
        };

    /// <summary>A panel's points in the order of the colours, with those of names that have none added up.</summary>
    private IEnumerable<Point> Arrange(IEnumerable<Point> panel)
    {
        var segments = panel.GroupBy(point => (Position: Position(point.Series), point.X));
        foreach (var segment in segments.OrderBy(segment => segment.Key.Position))
        {
            string name = swatches[segment.Key.Position].Name;
            double total = segment.Sum(point => point.Y);
            yield return segment.First() with
            {
                Series = name,
                Y = total,
            };
        }
    }

    private int Position(string name)
    {
        int position = swatches.FindIndex(swatch => swatch.Name == name);
        return position >= 0 ? position : swatches.Count - 1;
    }

    private sealed record Swatch(string Name, string Colour);
}

/// <summary>The titles of the two axes and the legend of a chart of stacked bars.</summary>
internal sealed record StackTitles(string X, string Y, string? Legend = null);
