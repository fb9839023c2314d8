using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The residuals of each source of data over the years, with the verdict of its runs test.</summary>
internal static class RunsTestSection
{
    private const string NotTested = "not tested";

    // Sizes in pixels. The padding keeps the first and last year inside the panel.
    private const int PanelHeight = 100;
    private const int YearPadding = 8;

    private static readonly string[] Headings =
    [
        "Stock",
        "Series",
        "Verdict",
        "Years",
        "Runs",
        "Expected runs",
        "p",
        "Adjusted p",
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(RunsTestTable.Schema) || !view.HasRows(YearlyResidualsTable.Schema))
        {
            yield break;
        }

        ResultRow[] tests = view[RunsTestTable.Schema];
        int tested = tests.Count(test => test[RunsTestTable.AdjustedP] >= 0);
        int failed = tests.Count(IsNotRandom);
        yield return new Paragraph(
            "A run is a stretch of years whose residuals have one sign. "
                + "Too few runs mean that the model misses a trend. "
                + $"Series tested: {tested}. Not random at 5%, after allowing for that number: {failed}."
        );
        foreach (string species in tests.DistinctTexts(Column.Species))
        {
            yield return Residuals(view, species);
        }

        yield return new TextTable("The runs tests", Headings, tests.Select(Row), TextColumns: 3) { Folded = true };
    }

    private static bool IsNotRandom(ResultRow test) => test.Text(RunsTestTable.Verdict) == RunsTest.NotRandom;

    private static string NameOf(ResultRow row)
    {
        string source = row.Text(YearlyResidualsTable.Source);
        return row.Text(YearlyResidualsTable.Data) switch
        {
            ResidualSeries.Total => source,
            ResidualSeries.AtAge => $"{source}, age {Figures.Whole(row[Column.Age])}",
            string data => $"{source}, {data}",
        };
    }

    private static string[] Row(ResultRow test) =>
        [
            test.Text(Column.Species),
            NameOf(test),
            test.Text(RunsTestTable.Verdict),
            Figures.Whole(test[RunsTestTable.Above] + test[RunsTestTable.Below]),
            Figures.Whole(test[RunsTestTable.Runs]),
            Figures.Amount(test[RunsTestTable.ExpectedRuns]),
            Figures.Amount(test[RunsTestTable.P]),
            Figures.Amount(test[RunsTestTable.AdjustedP]),
        ];

    private static Chart Residuals(ResultView view, string species)
    {
        ResultRow[] tests = view.Of(RunsTestTable.Schema, species);
        bool IsShown(ResultRow test) => test.Text(RunsTestTable.Data) != ResidualSeries.AtAge || IsNotRandom(test);

        ILookup<string, ResultRow> residuals = view.Of(YearlyResidualsTable.Schema, species).ToLookup(NameOf);
        Point[] points = [.. tests.Where(IsShown).SelectMany(test => Points(test, residuals[NameOf(test)]))];

        JsonObject stems = Marks("""{ "type": "rule", "strokeWidth": 1.5 }""");
        stems["encoding"]!["y2"] = VegaLite.Json("""{ "datum": 0 }""");
        JsonObject panel = VegaLite.Layers(
            ZeroLine(),
            stems,
            Marks("""{ "type": "circle", "size": 22, "opacity": 1 }""")
        );
        panel["height"] = PanelHeight;

        string caption = view.IsStateSpace
            ? "One-step-ahead residuals in standard deviations, or their mean over the ages of a year."
            : "Observed less fitted: of the logarithms, or in years for a mean age, or in tonnes one step ahead.";
        if (tests.Any(test => test.Text(RunsTestTable.Data) == ResidualSeries.AtAge))
        {
            caption += " A single age of an index is drawn only if it is not random.";
        }

        return new Chart(
            $"{species}: runs of residuals.",
            caption,
            VegaLite.Panels(points, panel, columns: 3, independent: "y")
        );
    }

    private static IEnumerable<Point> Points(ResultRow test, IEnumerable<ResultRow> residuals)
    {
        bool isTested = test[RunsTestTable.AdjustedP] >= 0;
        string verdict = test.Text(RunsTestTable.Verdict);
        string panel = $"{NameOf(test)}: {verdict}";
        string colour = isTested ? verdict : NotTested;
        return residuals.Select(row => new Point(panel, colour, row[Column.Year], row[YearlyResidualsTable.Residual]));
    }

    private static JsonObject Marks(string mark)
    {
        JsonObject years = VegaLite.YearAxis();
        years["scale"]!["padding"] = YearPadding;
        years["title"] = null;

        // Each panel's title gives its verdict, so the colours need no legend.
        JsonObject colour = VegaLite.Json("""{ "field": "series", "type": "nominal", "legend": null }""");
        colour["scale"] = new JsonObject
        {
            ["domain"] = VegaLite.Array([RunsTest.Passes, RunsTest.NotRandom, NotTested]),
            ["range"] = VegaLite.Array(["#0072b2", "#d55e00", "#88929c"]),
        };
        return VegaLite.Marks(VegaLite.Json(mark), years, VegaLite.ValueAxis(title: null), colour);
    }

    private static JsonObject ZeroLine() =>
        VegaLite.Json("""{ "mark": { "type": "rule", "color": "#88929c" }, "encoding": { "y": { "datum": 0 } } }""");
}
