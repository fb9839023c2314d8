using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Production;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>B/Bmsy and F/Fmsy: over the years, and against each other in a Kobe plot.</summary>
internal static class StatusCharts
{
    // The layers of the charts, as the series of their points.
    private const string Path = "Estimate";
    private const string Level = "Level";
    private const string OpenEnd = "Open end";
    private const string Cross = "Interval";
    private const string Labelled = "Labelled";

    // The further fields of their points.
    private const string X2 = "x2";
    private const string Y2 = "y2";
    private const string Low = "low";
    private const string Year = "year";

    private const int KobeHeight = 340;

    /// <summary>The quadrants of a Kobe plot, by whether the stock is above Bmsy and whether F is above Fmsy.</summary>
    private static readonly Quadrant[] Quadrants =
    [
        new("Safe", IsAboveBmsy: true, IsAboveFmsy: false, Colour: "#009e73"),
        new("Overfishing", IsAboveBmsy: true, IsAboveFmsy: true, Colour: "#e69f00"),
        new("Overfished", IsAboveBmsy: false, IsAboveFmsy: false, Colour: "#f0e442"),
        new("Both", IsAboveBmsy: false, IsAboveFmsy: true, Colour: "#d55e00"),
    ];

    /// <summary>A panel for each ratio and set of reference points, with the intervals as a band.</summary>
    public static JsonObject OverYears(ResultRow[] status)
    {
        List<Point> points = [];
        foreach (IGrouping<string, ResultRow> basis in status.ByText(StockStatusTable.Basis))
        {
            foreach (IGrouping<string, ResultRow> ratio in basis.ByText(StockStatusTable.Quantity))
            {
                string title = Words.Quantity(ratio.Key);
                points.AddRange(YearPoints(HasOneBasis(status) ? title : $"{title}, {basis.Key}", [.. ratio]));
            }
        }

        JsonObject Layer(string series, string mark, string field = "y")
        {
            JsonObject y = VegaLite.ValueAxis(title: null);
            y["field"] = field;
            return VegaLite.Only(series, VegaLite.Marks(VegaLite.Json(mark), VegaLite.YearAxis(), y));
        }

        JsonObject band = Layer(Path, """{ "type": "area", "color": "#0072b2", "opacity": 0.22 }""", Low);
        band["encoding"]!["y2"] = new JsonObject { ["field"] = Y2 };
        JsonObject layers = VegaLite.Layers(
            band,
            Layer(Level, """{ "type": "line", "color": "#555", "strokeWidth": 1, "strokeDash": [4, 3] }"""),
            Layer(Path, """{ "type": "line", "color": "#003f66", "strokeWidth": 1.5 }"""),
            Layer(OpenEnd, """{ "type": "point", "color": "#d55e00", "size": 24 }""")
        );
        return VegaLite.Panels(points, layers, columns: 2, independent: "y");
    }

    /// <summary>A panel for each set of reference points, with the intervals of the last year as a cross.</summary>
    public static JsonObject Kobe(ResultRow[] status)
    {
        List<Point> points = [];
        foreach (IGrouping<string, ResultRow> basis in status.ByText(StockStatusTable.Basis))
        {
            string panel = HasOneBasis(status) ? "" : $"Reference points {basis.Key}";
            ResultRow[] biomass = basis.WithText(StockStatusTable.Quantity, StockStatus.BOverBmsy.Name);
            ResultRow[] fishing = basis.WithText(StockStatusTable.Quantity, StockStatus.FOverFmsy.Name);
            points.AddRange(KobePoints(panel, biomass, fishing));
        }

        JsonObject path = KobeLayer(
            Path,
            """{ "type": "line", "color": "#222", "strokeWidth": 1, "point": { "color": "#222", "size": 16 } }"""
        );
        path["encoding"]!["order"] = new JsonObject { ["field"] = Year };
        path["encoding"]!["tooltip"]!.AsArray().Insert(0, new JsonObject { ["field"] = Year, ["title"] = "Year" });
        JsonObject labels = KobeLayer(
            Labelled,
            """{ "type": "text", "align": "left", "dx": 7, "dy": -8, "fontWeight": "bold" }"""
        );
        labels["encoding"]!["text"] = new JsonObject { ["field"] = Year };

        JsonObject layers = VegaLite.Layers([
            .. Quadrants.Select(quadrant =>
                Spanning(
                    KobeLayer(
                        quadrant.Name,
                        $$"""{ "type": "rect", "color": "{{quadrant.Colour}}", "opacity": 0.25 }"""
                    )
                )
            ),
            path,
            Spanning(KobeLayer(Cross, """{ "type": "rule", "color": "#0072b2", "strokeWidth": 2.5 }""")),
            KobeLayer(Labelled, """{ "type": "circle", "color": "#222", "size": 70, "opacity": 1 }"""),
            labels,
        ]);
        layers["height"] = KobeHeight;
        return VegaLite.Panels(points, layers, columns: 2, "x", "y");
    }

    private static bool HasOneBasis(ResultRow[] status) => status.DistinctTexts(StockStatusTable.Basis).Length == 1;

    /// <summary>The top of an axis. An interval that reaches far beyond the estimates is cut off there.</summary>
    private static double Top(IEnumerable<ResultRow> estimates, IEnumerable<ResultRow> withIntervals)
    {
        static double Largest(IEnumerable<double> values) => values.Where(double.IsFinite).Append(1).Max();

        double estimate = Largest(estimates.Numbers(StockStatusTable.Estimate));
        double limit = Largest(withIntervals.Numbers(StockStatusTable.Greatest));
        return Math.Clamp(1.05 * limit, 1.15 * estimate, 2 * estimate);
    }

    private static IEnumerable<Point> YearPoints(string panel, ResultRow[] years)
    {
        if (!years.Numbers(StockStatusTable.Estimate).Any(double.IsFinite))
        {
            yield break;
        }

        double top = Top(years, years);
        foreach (ResultRow row in years)
        {
            double year = row[Column.Year];
            double least = row[StockStatusTable.Least];
            double greatest = Math.Min(top, row[StockStatusTable.Greatest]);
            PointField[] band = [new PointField(Low, least), new PointField(Y2, greatest)];
            yield return new Point(panel, Path, year, row[StockStatusTable.Estimate]) { More = band };
            yield return new Point(panel, Level, year, Y: 1);
            if (double.IsNaN(row[StockStatusTable.Lower]))
            {
                yield return new Point(panel, OpenEnd, year, least);
            }

            if (double.IsNaN(row[StockStatusTable.Upper]))
            {
                yield return new Point(panel, OpenEnd, year, greatest);
            }
        }
    }

    private static List<Point> KobePoints(string panel, ResultRow[] biomass, ResultRow[] fishing)
    {
        Point At(string series, int t) =>
            new(panel, series, biomass[t][StockStatusTable.Estimate], fishing[t][StockStatusTable.Estimate])
            {
                More = [new PointField(Year, biomass[t][Column.Year])],
            };
        Point Between(string series, double x, double y, double x2, double y2) =>
            new(panel, series, x, y) { More = [new PointField(X2, x2), new PointField(Y2, y2)] };
        bool HasBoth(int t) => double.IsFinite(At(Path, t).X.Number + At(Path, t).Y);

        int[] known = [.. Enumerable.Range(0, biomass.Length).Where(HasBoth)];
        if (known.Length == 0)
        {
            return [];
        }

        ResultRow lastB = biomass[known[^1]];
        ResultRow lastF = fishing[known[^1]];
        double right = Top(biomass, [lastB]);
        double top = Top(fishing, [lastF]);
        List<Point> points = [.. known.Select(t => At(Path, t)), At(Labelled, known[0]), At(Labelled, known[^1])];
        foreach (Quadrant quadrant in Quadrants)
        {
            points.Add(
                Between(quadrant.Name, x: 1, y: 1, quadrant.IsAboveBmsy ? right : 0, quadrant.IsAboveFmsy ? top : 0)
            );
        }

        double b = lastB[StockStatusTable.Estimate];
        double f = lastF[StockStatusTable.Estimate];
        points.Add(
            Between(Cross, lastB[StockStatusTable.Least], f, Math.Min(right, lastB[StockStatusTable.Greatest]), f)
        );
        points.Add(
            Between(Cross, b, lastF[StockStatusTable.Least], b, Math.Min(top, lastF[StockStatusTable.Greatest]))
        );
        return points;
    }

    private static JsonObject KobeLayer(string series, string mark)
    {
        JsonObject y = VegaLite.ValueAxis(Words.Quantity(StockStatus.FOverFmsy.Name));
        y["scale"] = VegaLite.Json("""{ "nice": false }""");
        JsonObject x = VegaLite.NumberAxis(Words.Quantity(StockStatus.BOverBmsy.Name));
        return VegaLite.Only(series, VegaLite.Marks(VegaLite.Json(mark), x, y));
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

    private sealed record Quadrant(string Name, bool IsAboveBmsy, bool IsAboveFmsy, string Colour);
}
