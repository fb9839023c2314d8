using System.Text.Json.Nodes;

namespace Forage.Reports.Charts;

/// <summary>A stock's path through the years, in its size and its F relative to their reference points.</summary>
internal static class KobeChart
{
    // The layers of the chart, as the series of their points.
    private const string Past = "Estimate";
    private const string Future = "Forecast";
    private const string Cross = "Interval";
    private const string Labelled = "Labelled";
    private const string LastYear = "Last year";

    // The further fields of their points. Only a point that has the last three is listed under the figure.
    private const string X2 = "x2";
    private const string Y2 = "y2";
    private const string Year = "year";
    private const string ListedYear = "listed_year";
    private const string Size = "size_ratio";
    private const string Fishing = "f_ratio";

    // The ends of the intervals, which are listed too. Those of the last year make the cross.
    private const string SizeLower = "size_lower";
    private const string SizeUpper = "size_upper";
    private const string FishingLower = "f_lower";
    private const string FishingUpper = "f_upper";

    /// <summary>Two labels overlap within these shares of the horizontal and of the vertical axis.</summary>
    private const double LabelWidth = 0.08;
    private const double LabelHeight = 0.05;

    // The heights in pixels of one or two panels, and of more.
    private const int Height = 320;
    private const int SmallHeight = 240;

    private const string PastMark = """
        { "type": "line", "color": "#6b7580", "strokeWidth": 1, "point": { "color": "#3d4b5c", "size": 18 } }
        """;

    private const string FutureMark = """
        {
          "type": "line",
          "color": "#222",
          "strokeWidth": 2,
          "strokeDash": [4, 3],
          "point": { "filled": false, "fill": "#fff", "stroke": "#222", "strokeWidth": 1, "size": 28 }
        }
        """;

    private const string LabelMark = """
        { "type": "text", "align": "left", "dx": 7, "dy": -9, "fontWeight": "bold" }
        """;

    /// <summary>A white outline behind a label, which keeps it legible on the path.</summary>
    private const string HaloMark = """
        {
          "type": "text",
          "align": "left",
          "dx": 7,
          "dy": -9,
          "fontWeight": "bold",
          "stroke": "#fff",
          "strokeWidth": 3,
          "strokeJoin": "round"
        }
        """;

    private const string CrossMark = """{ "type": "rule", "color": "#25344a", "strokeWidth": 3, "opacity": 0.6 }""";

    /// <summary>The quadrants, by whether the stock and whether its F is above its reference point.</summary>
    private static readonly Quadrant[] Quadrants =
    [
        new("Safe", IsLarge: true, IsFishedHard: false, Colour: "#009e73"),
        new("Overfishing", IsLarge: true, IsFishedHard: true, Colour: "#e69f00"),
        new("Overfished", IsLarge: false, IsFishedHard: false, Colour: "#f0e442"),
        new("Both", IsLarge: false, IsFishedHard: true, Colour: "#d55e00"),
    ];

    /// <summary>A panel for each path that has a year with both ratios.</summary>
    public static JsonObject Draw(IReadOnlyList<KobePath> paths, string xTitle, string yTitle)
    {
        JsonObject Layer(string series, string mark)
        {
            JsonObject y = VegaLite.ValueAxis(yTitle);
            y["scale"] = VegaLite.Json("""{ "nice": false }""");
            return VegaLite.Only(series, VegaLite.Marks(VegaLite.Json(mark), VegaLite.NumberAxis(xTitle), y));
        }

        JsonObject Years(string mark)
        {
            JsonObject labels = Layer(Labelled, mark);
            labels["encoding"]!["text"] = new JsonObject { ["field"] = Year };
            return labels;
        }

        Point[] points = [.. paths.Where(path => path.IsKnown).SelectMany(Points)];
        JsonObject[] IfAny(string series, JsonObject layer) =>
            Array.Exists(points, point => point.Series == series) ? [layer] : [];

        JsonObject layers = VegaLite.Layers([
            .. Quadrants.Select(quadrant => Spanning(Layer(quadrant.Name, quadrant.Mark))),
            VegaLite.Guide("x", value: 1, dash: "[1, 0]"),
            VegaLite.Guide("y", value: 1, dash: "[1, 0]"),
            .. IfAny(Past, InOrderOfYears(Layer(Past, PastMark))),
            .. IfAny(Cross, Spanning(Layer(Cross, CrossMark))),
            .. IfAny(Future, InOrderOfYears(Layer(Future, FutureMark))),
            Layer(LastYear, """{ "type": "circle", "color": "#222", "size": 90, "opacity": 1 }"""),
            Years(HaloMark),
            Years(LabelMark),
        ]);
        int columns = paths.Count > 2 ? 3 : 2;
        layers["height"] = paths.Count > 2 ? SmallHeight : Height;
        return VegaLite
            .Panels(points, layers, columns, "x", "y")
            .WithColumns(
                ("panel", "Basis"),
                ("series", "Run"),
                (ListedYear, "Year"),
                (Size, xTitle),
                (Fishing, yTitle),
                (SizeLower, $"{xTitle}, lower limit"),
                (SizeUpper, $"{xTitle}, upper limit"),
                (FishingLower, $"{yTitle}, lower limit"),
                (FishingUpper, $"{yTitle}, upper limit")
            );
    }

    /// <summary>The top of an axis. An interval that reaches far beyond the estimates is cut off there.</summary>
    public static double Top(IEnumerable<double> estimates, IEnumerable<double> upperLimits)
    {
        static double Largest(IEnumerable<double> values) => values.Where(double.IsFinite).Append(1).Max();

        double estimate = Largest(estimates);
        return Math.Clamp(1.05 * Largest(upperLimits), 1.15 * estimate, 2 * estimate);
    }

    private static List<Point> Points(KobePath path)
    {
        Point At(string series, KobeYear year) =>
            new(path.Title, series, year.Size.Value, year.Fishing.Value) { More = [new PointField(Year, year.Year)] };
        Point Listed(string series, KobeYear year) => At(series, year) with { More = Fields(year) };
        Point Between(string series, Position from, Position to) =>
            new(path.Title, series, from.X, from.Y) { More = [new PointField(X2, to.X), new PointField(Y2, to.Y)] };

        KobeYear[] past = Array.FindAll(path.Past, year => year.IsKnown);
        KobeYear[] future = Array.FindAll(path.Future, year => year.IsKnown);
        KobeYear[] all = [.. past, .. future];
        KobeYear last = all[^1];
        double right = Top(all.Select(year => year.Size.Value), [last.Size.Upper]);
        double top = Top(all.Select(year => year.Fishing.Value), [last.Fishing.Upper]);

        bool Overlap(KobeYear first, KobeYear second) =>
            Math.Abs(first.Size.Value - second.Size.Value) < LabelWidth * right
            && Math.Abs(first.Fishing.Value - second.Fishing.Value) < LabelHeight * top;

        // Of labels that would overlap, that of the later year is kept.
        List<KobeYear> labelled = [last];
        foreach (KobeYear year in past.TakeLast(1).Append(all[0]))
        {
            if (!labelled.Exists(other => Overlap(year, other)))
            {
                labelled.Insert(0, year);
            }
        }

        // The forecast's line starts from the last year of the past.
        List<Point> points =
        [
            .. past.Select(year => Listed(Past, year)),
            .. past.TakeLast(future.Length > 0 ? 1 : 0).Select(year => At(Future, year)),
            .. future.Select(year => Listed(Future, year)),
            .. labelled.Select(year => At(Labelled, year)),
            At(LastYear, last),
        ];
        foreach (Quadrant quadrant in Quadrants)
        {
            var corner = new Position(quadrant.IsLarge ? right : 0, quadrant.IsFishedHard ? top : 0);
            points.Add(Between(quadrant.Name, new Position(1, 1), corner));
        }

        Ratio x = last.Size;
        Ratio y = last.Fishing;
        if (x.HasInterval)
        {
            points.Add(Between(Cross, new Position(x.Lower, y.Value), new Position(Math.Min(right, x.Upper), y.Value)));
        }

        if (y.HasInterval)
        {
            points.Add(Between(Cross, new Position(x.Value, y.Lower), new Position(x.Value, Math.Min(top, y.Upper))));
        }

        return points;
    }

    private static PointField[] Fields(KobeYear year) =>
        [
            new PointField(Year, year.Year),
            new PointField(ListedYear, year.Year),
            new PointField(Size, year.Size.Value),
            new PointField(Fishing, year.Fishing.Value),
            new PointField(SizeLower, year.Size.Lower),
            new PointField(SizeUpper, year.Size.Upper),
            new PointField(FishingLower, year.Fishing.Lower),
            new PointField(FishingUpper, year.Fishing.Upper),
        ];

    private static JsonObject InOrderOfYears(JsonObject layer)
    {
        layer["encoding"]!["order"] = new JsonObject { ["field"] = Year };
        layer["encoding"]!["tooltip"]!.AsArray().Insert(0, new JsonObject { ["field"] = Year, ["title"] = "Year" });
        return layer;
    }

    /// <summary>Makes a layer's marks reach from each point to its second corner.</summary>
    private static JsonObject Spanning(JsonObject layer)
    {
        JsonObject encoding = layer["encoding"]!.AsObject();
        encoding[X2] = new JsonObject { ["field"] = X2 };
        encoding[Y2] = new JsonObject { ["field"] = Y2 };
        encoding.Remove("tooltip");
        return layer;
    }

    private sealed record Quadrant(string Name, bool IsLarge, bool IsFishedHard, string Colour)
    {
        public string Mark => $$"""{ "type": "rect", "color": "{{Colour}}", "opacity": 0.25 }""";
    }
}
