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

    // The further fields of their points.
    private const string Y2 = "y2";
    private const string Low = "low";
    private const string High = "high";
    private const string ListedYear = "year";
    private const string ListedRatio = "ratio";

    /// <summary>A panel for each ratio and set of reference points, with the intervals as a band.</summary>
    public static JsonObject OverYears(ResultRow[] status, string colour)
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

        JsonObject band = Layer(Path, $$"""{ "type": "area", "color": "{{colour}}", "opacity": 0.22 }""", Low);
        band["encoding"]!["y2"] = new JsonObject { ["field"] = Y2 };
        JsonObject layers = VegaLite.Layers(
            band,
            Layer(Level, """{ "type": "line", "color": "#555", "strokeWidth": 1, "strokeDash": [4, 3] }"""),
            Layer(Path, $$"""{ "type": "line", "color": "{{colour}}" }"""),
            Layer(OpenEnd, """{ "type": "point", "color": "#1c2530", "size": 24 }""")
        );
        return VegaLite
            .Panels(points, layers, columns: 2, independent: "y")
            .WithColumns(
                ("panel", "Ratio"),
                (ListedYear, "Year"),
                (ListedRatio, "Estimate"),
                (Low, "Lower 95% limit"),
                (High, "Upper 95% limit")
            );
    }

    /// <summary>A panel for each set of reference points, with the intervals of the last year as a cross.</summary>
    public static JsonObject Kobe(ResultRow[] status)
    {
        KobePath PathOf(IGrouping<string, ResultRow> basis) =>
            new(HasOneBasis(status) ? "" : $"Reference points {basis.Key}", Years([.. basis]));

        return KobeOfMsy([.. status.ByText(StockStatusTable.Basis).Select(PathOf)]);
    }

    /// <summary>A Kobe plot of paths in B/Bmsy and F/Fmsy.</summary>
    public static JsonObject KobeOfMsy(IReadOnlyList<KobePath> paths) =>
        KobeChart.Draw(paths, Words.Quantity(StockStatus.BOverBmsy.Name), Words.Quantity(StockStatus.FOverFmsy.Name));

    /// <summary>The years of one set of reference points.</summary>
    public static KobeYear[] Years(ResultRow[] status)
    {
        static Ratio RatioIn(ResultRow row) =>
            new(row[StockStatusTable.Estimate], row[StockStatusTable.Least], row[StockStatusTable.Greatest]);
        static KobeYear Year(ResultRow size, ResultRow f) => new(size[Column.Year], RatioIn(size), RatioIn(f));

        ResultRow[] biomass = status.WithText(StockStatusTable.Quantity, StockStatus.BOverBmsy.Name);
        return [.. biomass.Zip(status.WithText(StockStatusTable.Quantity, StockStatus.FOverFmsy.Name), Year)];
    }

    private static bool HasOneBasis(ResultRow[] status) => status.DistinctTexts(StockStatusTable.Basis).Length == 1;

    private static IEnumerable<Point> YearPoints(string panel, ResultRow[] years)
    {
        if (!years.Numbers(StockStatusTable.Estimate).Any(double.IsFinite))
        {
            yield break;
        }

        double top = KobeChart.Top(years.Numbers(StockStatusTable.Estimate), years.Numbers(StockStatusTable.Greatest));
        foreach (ResultRow row in years)
        {
            double year = row[Column.Year];
            double least = row[StockStatusTable.Least];
            double greatest = Math.Min(top, row[StockStatusTable.Greatest]);
            PointField[] band =
            [
                new PointField(Low, least),
                new PointField(Y2, greatest),
                new PointField(High, row[StockStatusTable.Greatest]),
                new PointField(ListedYear, year),
                new PointField(ListedRatio, row[StockStatusTable.Estimate]),
            ];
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
}
