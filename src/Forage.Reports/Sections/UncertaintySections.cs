using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How far the results move when the data or the assumptions do.</summary>
internal static class UncertaintySections
{
    public static IEnumerable<Block> Bootstrap(ResultView view)
    {
        const string Bands = "The line is the estimate; the bands hold 50% and 90% of the replicates.";
        foreach (IGrouping<string, ResultRow> stock in view["bootstrap"].GroupBy(row => row.Text("species")))
        {
            IEnumerable<Point> totals =
                from quantity in TotalsChart.Quantities(view, stock.Key)
                from row in stock
                where row.Text("quantity") == quantity.Column
                select FanChart.Of(row, quantity.Panel, "estimate", quantity.Divisor);
            yield return new Chart(
                $"{stock.Key}: bootstrap intervals.",
                $"{Bands} Catches and M1 are taken as exact.",
                FanChart.Fans(totals, null, 4, "y")
            );

            ResultRow[] m2 = [.. stock.Where(row => row.Text("quantity") == "m2" && row["p95"] > 0)];
            IEnumerable<Point> youngest = m2.GroupBy(row => row["age"])
                .OrderBy(age => age.Key)
                .Take(4)
                .SelectMany(age =>
                    age.Select(row => FanChart.Of(row, $"Age {view.AgeLabel(stock.Key, age.Key)}", "estimate"))
                );
            if (m2.Length > 0)
            {
                yield return new Chart(
                    $"{stock.Key}: bootstrap intervals of M2.",
                    Bands,
                    FanChart.Fans(youngest, "M2 (per year)", 4)
                );
            }
        }
    }

    public static IEnumerable<Block> Retrospective(ResultView view) =>
        view
            .Species.Where(species => view.Of("retrospective", species).Length > 0)
            .Select(species =>
            {
                ResultRow[] rows = view.Of("retrospective", species);
                Dictionary<double, double> ends = rows.GroupBy(row => row["peel"])
                    .ToDictionary(peel => peel.Key, peel => peel.Max(row => row["year"]));
                string Rho(string quantity) =>
                    Array.Find(view.Of("mohn", species), row => row.Text("quantity") == quantity) is { } mohn
                        ? $", ρ = {Figures.Rate(mohn["rho"])}"
                        : "";
                Point[] points =
                [
                    .. from quantity in TotalsChart
                        .Quantities(view, species)
                        .Append((Column: "recruit_m2", Panel: "Recruit M2 (per year)", Divisor: 1))
                    where rows.Any(row => row[quantity.Column] > 0)
                    from row in rows
                    select new Point(
                        quantity.Panel + Rho(quantity.Column),
                        Figures.Whole(ends[row["peel"]]),
                        row["year"],
                        row[quantity.Column] / quantity.Divisor
                    )
                    {
                        More = [("end", row["year"] == ends[row["peel"]] ? 1 : 0)],
                    },
                ];
                JsonObject Marks(string mark) =>
                    VegaLite.Marks(
                        VegaLite.Json(mark),
                        VegaLite.YearAxis(),
                        VegaLite.ValueAxis(null),
                        Palette.Ordered("Last year", points.Select(point => point.Series))
                    );
                JsonObject dots = Marks("""{ "type": "circle", "size": 40, "opacity": 1 }""");
                dots["transform"] = new JsonArray(VegaLite.Json("""{ "filter": { "field": "end", "equal": 1 } }"""));
                return new Chart(
                    $"{species}: retrospective peels.",
                    "Mohn's ρ is the mean relative gap between each dot and the full run.",
                    VegaLite.Panels(
                        points,
                        VegaLite.Layers(Marks("""{ "type": "line", "strokeWidth": 1.5 }"""), dots),
                        3,
                        "y"
                    )
                );
            });

    public static IEnumerable<Block> Sensitivity(ResultView view) =>
        from species in view.Species
        from response in ((string Quantity, string Period, string Name)[])
            [
                ("recruit_m2", "mean", "mean M2 of recruits"),
                ("ssb", "last", "SSB in the last year"),
                ("mean_f", "last", "mean F in the last year"),
            ]
        let rows = Array.FindAll(view.Of("sensitivity", species), row =>
            row.Text("quantity") == response.Quantity
            && row.Text("period") == response.Period
            && double.IsFinite(row["change"])
        )
        where rows.Any(row => Math.Abs(row["change"]) > 1e-4)
        select new Chart(
            $"{species}: sensitivity of {response.Name}.",
            $"The base run has {Figures.Amount(rows[0]["base"])}. Inputs that do not move it are left out.",
            Tornado(rows)
        );

    public static IEnumerable<Block> Failures(ResultView view) =>
        Array.FindAll(view["variants"], row => row["converged"] == 0) is [_, ..] failed
            ?
            [
                new TextTable(
                    $"{failed.Length} of {view["variants"].Length} runs gave no solution",
                    ["Run", "Cause"],
                    failed.Take(50).Select(row => (string[])[row.Text("label"), row.Text("message")]),
                    2
                ),
                .. failed.Length > 50
                    ? (Block[])[new Paragraph("The first 50 are shown; variants.csv lists them all.")]
                    : [],
            ]
            : [];

    /// <summary>
    /// The widest swing comes first. Each bar reaches the input's most extreme setting on that side, and names it.
    /// </summary>
    private static JsonObject Tornado(ResultRow[] rows)
    {
        Point[] points =
        [
            .. from input in rows.Where(row => Math.Abs(row["change"]) > 1e-4).GroupBy(row => row.Text("input"))
            orderby Math.Max(0, input.Max(row => row["change"]))
                - Math.Min(0, input.Min(row => row["change"])) descending
            from side in input.GroupBy(row => row["change"] > 0)
            let extreme = side.MaxBy(row => Math.Abs(row["change"]))!
            select new Point("", extreme.Text("setting"), input.Key, extreme["change"])
            {
                More = [("up", side.Key ? 1 : 0)],
            },
        ];
        double reach = 1.3 * points.Max(point => Math.Abs(point.Y));
        JsonObject Layer(int up, string mark, bool labels)
        {
            JsonObject encoding = VegaLite.Json(
                """
                { "y": { "field": "x", "type": "nominal", "title": null, "axis": { "labelLimit": 320, "ticks": false } }, "x": { "field": "y", "type": "quantitative", "title": "Change from the base run (%)", "axis": { "grid": true } },
                  "tooltip": [{ "field": "x", "title": "Input" }, { "field": "series", "title": "Setting" }, { "field": "y", "title": "Change (%)", "format": ".1f" }] }
                """
            );
            encoding["y"]!["scale"] = new JsonObject
            {
                ["domain"] = VegaLite.Array(points.Select(point => point.X.Text!).Distinct()),
            };
            encoding["x"]!["scale"] = new JsonObject
            {
                ["domain"] = new JsonArray(JsonValue.Create(-reach), JsonValue.Create(reach)),
                ["nice"] = false,
            };
            if (labels)
            {
                encoding["text"] = VegaLite.Json("""{ "field": "series" }""");
            }

            return new()
            {
                ["transform"] = new JsonArray(VegaLite.Json($$"""{ "filter": { "field": "up", "equal": {{up}} } }""")),
                ["mark"] = VegaLite.Json(mark),
                ["encoding"] = encoding,
            };
        }

        JsonObject view = VegaLite.Layers(
            Layer(0, """{ "type": "bar", "color": "#e69f00" }""", false),
            Layer(1, """{ "type": "bar", "color": "#0072b2" }""", false),
            Layer(0, """{ "type": "text", "align": "right", "dx": -4, "limit": 120 }""", true),
            Layer(1, """{ "type": "text", "align": "left", "dx": 4, "limit": 120 }""", true)
        );
        view["height"] = 22 * points.DistinctBy(point => point.X).Count();
        return VegaLite.Panels(points, view, 1);
    }
}
