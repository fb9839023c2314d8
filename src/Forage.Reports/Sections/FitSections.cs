using System.Text.Json.Nodes;
using Forage.Projects.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Convergence, and how the VPAs fit their indices.</summary>
internal static class FitSections
{
    public static IEnumerable<Block> Convergence(ResultView view)
    {
        if (Array.FindAll(view["iterations"], row => row["change"] > 0) is { Length: > 1 } passes)
        {
            JsonObject x = VegaLite.YearAxis(), y = VegaLite.ValueAxis("Largest change in M2 (per year)");
            (x["title"], y["scale"], y["axis"]!["format"]) = ("Pass", VegaLite.Json("""{ "type": "log" }"""), "~e");
            JsonObject line = VegaLite.Marks(VegaLite.Json("""{ "type": "line", "color": "#0072b2", "point": { "color": "#0072b2" } }"""), x, y);
            yield return new Chart("The MSVPA loop.", $"{view.Result.Convergence.Message}.", VegaLite.Panels(passes.Select(row => new Point("", "", row["pass"], row["change"])), line, 1));
        }

        if (view["stocks"].Length > 0)
        {
            yield return new TextTable(
                view["iterations"].Length > 0 ? "Each stock's last VPA (that of a prey starts from the pass before)" : "Each stock's VPA",
                ["Stock", "Outcome"],
                view["stocks"].Select(row => (string[])[row.Text("species"), row.Text("message")]),
                2);
        }
    }

    public static IEnumerable<Block> Indices(ResultView view) => view.Species.Where(species => view.Of("index_fit", species).Length > 0).SelectMany(species => (Block[])
    [
        Residuals(view, species),
        .. Survivors(view, species),
        new TextTable(
            $"{species}: catchabilities",
            ["Index", "Model", "Age", "q (per thousand fish)", "Slope", "SD of log residuals", "Observations"],
            view.Of("catchability", species).Select(row => (string[])
            [
                row.Text("index"), row.Text("model"), Figures.Whole(row["age"]), Figures.Amount(row["q"]), Figures.Amount(row["slope"]), Figures.Amount(row["sd"]), Figures.Whole(row["observations"]),
            ]),
            2)
        { Folded = true },
    ]);

    private static Chart Residuals(ResultView view, string species)
    {
        const string Above = "Index above the fit", Below = "Index below the fit";
        Point[] points =
        [
            .. view.Of("index_fit", species).Select(row => new Point(row.Text("index"), row["residual"] >= 0 ? Above : Below, row["year"], row["age"])
            {
                More = [("residual", row["residual"]), ("size", Math.Abs(row["residual"])), ("weight", row["weight"])],
            }),
        ];
        JsonObject x = VegaLite.YearAxis(), y = VegaLite.Json("""{ "field": "y", "type": "ordinal", "title": "Age", "sort": "descending", "axis": { "grid": true } }""");
        x["scale"]!["padding"] = 14;
        JsonObject bubbles = VegaLite.Marks(VegaLite.Json("""{ "type": "circle", "opacity": 0.75 }"""), x, y, Palette.Of(Above, Below).Channel(null, points));
        bubbles["encoding"]!["size"] = VegaLite.Json("""
            { "field": "size", "type": "quantitative", "title": "Size of log residual", "scale": { "range": [0, 450] }, "legend": { "tickCount": 3, "symbolFillColor": "#88929c", "symbolStrokeWidth": 0 } }
            """);
        bubbles["encoding"]!["tooltip"] = JsonNode.Parse("""
            [{ "field": "x", "title": "Year" }, { "field": "y", "title": "Age" }, { "field": "residual", "title": "Log residual", "format": ".3f" }, { "field": "weight", "title": "Weight", "format": ".3f" }]
            """);
        bubbles["height"] = 20 + (22 * points.Select(point => point.Y).Distinct().Count());
        return new($"{species}: index residuals.", "ln(observed ÷ fitted), for the observations that have any weight. A bubble's area shows its size.", VegaLite.Panels(points, bubbles, 2));
    }

    private static IEnumerable<Chart> Survivors(ResultView view, string species)
    {
        ResultRow[] rows = view.Of("survivors", species);
        if (rows.Length == 0)
        {
            yield break;
        }

        JsonObject chart = Palette.Of(rows.Select(row => row.Text("source")).Distinct().OrderBy(source => !source.EndsWith(" shrinkage", StringComparison.Ordinal)))
            .Stacks(rows.Select(row => new Point("", row.Text("source"), row["age"], 100 * row["share"])), ("Age in the last year", "Share of the weight (%)", null), 1);
        chart["spec"]!["height"] = 140;
        chart["spec"]!["encoding"]!["y"]!["scale"] = VegaLite.Percent();
        yield return new($"{species}: what sets the survivors.", "The weight of each index and shrinkage in the fish alive at the end of the last year.", chart);
    }
}
