using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Convergence, and how the VPAs fit their indices.</summary>
internal static class FitSections
{
    public static IEnumerable<Block> Convergence(ResultView view)
    {
        if (Array.FindAll(view["iterations"], row => row["change"] > 0) is { Length: > 1 } passes)
        {
            JsonObject x = VegaLite.YearAxis(),
                y = VegaLite.ValueAxis("Largest change in M2 (per year)");
            (x["title"], y["scale"], y["axis"]!["format"]) = ("Pass", VegaLite.Json("""{ "type": "log" }"""), "~e");
            JsonObject line = VegaLite.Marks(
                VegaLite.Json("""{ "type": "line", "color": "#0072b2", "point": { "color": "#0072b2" } }"""),
                x,
                y
            );
            yield return new Chart(
                "The MSVPA loop.",
                $"{view.Convergence}.",
                VegaLite.Panels(passes.Select(row => new Point("", "", row["pass"], row["change"])), line, 1)
            );
        }

        if (view["stocks"].Any(row => row.Text("method") != "statistical"))
        {
            yield return new TextTable(
                view["iterations"].Length > 0
                    ? "Each stock's last VPA (that of a prey starts from the pass before)"
                    : "Each stock's VPA",
                ["Stock", "Outcome"],
                view["stocks"].Select(row => (string[])[row.Text("species"), row.Text("message")]),
                2
            );
        }
    }

    public static IEnumerable<Block> Indices(ResultView view) =>
        view
            .Species.Where(species => view.Of("index_fit", species).Length > 0)
            .SelectMany(species =>
                (Block[])
                    [
                        Residuals(view, species),
                        .. Catchabilities(view, species),
                        .. Survivors(view, species),
                        new TextTable(
                            $"{species}: catchabilities",
                            [
                                "Index",
                                "Model",
                                "Age",
                                "q (per thousand fish)",
                                "Slope",
                                "SD of log residuals",
                                "Observations",
                            ],
                            view.Of("catchability", species)
                                .Select(row =>
                                    (string[])
                                        [
                                            row.Text("index"),
                                            row.Text("model"),
                                            Figures.Whole(row["age"]),
                                            Figures.Amount(row["q"]),
                                            Figures.Amount(row["slope"]),
                                            Figures.Amount(row["sd"]),
                                            Figures.Whole(row["observations"]),
                                        ]
                                ),
                            2
                        )
                        {
                            Folded = true,
                        },
                    ]
            );

    private static Chart Residuals(ResultView view, string species) =>
        new(
            $"{species}: index residuals.",
            "ln(observed ÷ fitted), for the observations that have any weight. A bubble's area shows its size. An index of several ages stands at its youngest.",
            ResidualChart.Bubbles(
                view.Of("index_fit", species)
                    .Select(row => (row.Text("index"), row["year"], row["age"], row["residual"])),
                "Index"
            )
        );

    /// <summary>The indices have units of their own, so each is shown relative to its highest age.</summary>
    private static IEnumerable<Chart> Catchabilities(ResultView view, string species)
    {
        IGrouping<string, ResultRow>[] indices =
        [
            .. view.Of("catchability", species)
                .Where(row => row["q"] > 0)
                .GroupBy(row => row.Text("index"))
                .Where(index => index.Count() > 1),
        ];
        Point[] points =
        [
            .. indices.SelectMany(index =>
                index.Select(row => new Point("", index.Key, row["age"], row["q"] / index.Max(any => any["q"])))
            ),
        ];
        if (points.Length > 0)
        {
            JsonObject lines = VegaLite.Lines(
                VegaLite.BandAxis("Age", points),
                VegaLite.ValueAxis("q ÷ the index's highest q"),
                Palette.Cycle([.. indices.Select(index => index.Key)])
            );
            (lines["mark"]!["point"], lines["height"]) = (true, 160);
            yield return new(
                $"{species}: catchability at age.",
                "For the indices that are proportional to numbers at several ages.",
                VegaLite.Panels(points, lines, 1)
            );
        }
    }

    private static IEnumerable<Chart> Survivors(ResultView view, string species)
    {
        ResultRow[] rows = view.Of("survivors", species);
        if (rows.Length == 0)
        {
            yield break;
        }

        JsonObject chart = Palette
            .Of(
                rows.Select(row => row.Text("source"))
                    .Distinct()
                    .OrderBy(source => !source.EndsWith(" shrinkage", StringComparison.Ordinal))
            )
            .Stacks(
                rows.Select(row => new Point("", row.Text("source"), row["age"], 100 * row["share"])),
                ("Age in the last year", "Share of the weight (%)", null),
                1
            );
        chart["spec"]!["height"] = 140;
        chart["spec"]!["encoding"]!["y"]!["scale"] = VegaLite.Percent();
        yield return new(
            $"{species}: what sets the survivors.",
            "The weight of each index and shrinkage in the fish alive at the end of the last year.",
            chart
        );
    }
}
