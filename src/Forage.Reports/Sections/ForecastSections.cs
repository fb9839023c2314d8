using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Where a scenario takes the stocks, and how surely.</summary>
internal static class ForecastSections
{
    private const string Median = "Forecast (median)",
        History = "Historical run";

    public static IEnumerable<Block> Forecast(ResultView view)
    {
        if (view["projection"].Length == 0)
        {
            yield break;
        }

        bool random = view["variants"].Length > 0;
        yield return new Paragraph(
            random
                ? $"The bands hold 50% and 90% of {view["variants"].Length} replicates. They show chance in the future, and take the historical run as exact. Further down, the sections on predation and the tables show the central run, with median recruitment."
                : "Nothing in this forecast is random, so it is a single run."
        );
        foreach (string species in view.Species)
        {
            yield return new Chart($"{species}: forecast.", "", FanChart.Fans(Points(view, species), null, 3, "y"));
        }

        if (random)
        {
            yield return Risk(view);
        }

        yield return new TextTable(
            "Probability of being above each benchmark",
            [
                "Stock",
                "Quantity",
                "Benchmark from",
                "Level",
                .. view["risk"].Select(row => Figures.Whole(row["year"])).Distinct(),
            ],
            view["risk"]
                .GroupBy(row => (Species: row.Text("species"), Quantity: row.Text("quantity")))
                .Select(rows =>
                    (string[])
                        [
                            rows.Key.Species,
                            Words.Quantity(rows.Key.Quantity),
                            rows.First().Text("basis"),
                            Figures.Amount(rows.First()["benchmark"]),
                            .. rows.Select(row => $"{Figures.Whole(100 * row["probability"])}%"),
                        ]
                ),
            3
        )
        {
            Folded = view["risk"].DistinctBy(row => row["year"]).Count() > 12,
        };
    }

    public static IEnumerable<Block> Hindcast(ResultView view) =>
        view["hindcast"].Length == 0
            ? []
            :
            [
                new TextTable(
                    "The largest difference of the central run from the historical run",
                    ["Stock", .. view["hindcast"].Select(row => Words.Quantity(row.Text("quantity"))).Distinct()],
                    view["hindcast"]
                        .GroupBy(row => row.Text("species"))
                        .Select(stock =>
                            stock
                                .GroupBy(row => row.Text("quantity"), row => row["difference"])
                                .Select(differences =>
                                    Figures.Change(
                                        differences.Where(double.IsFinite).DefaultIfEmpty(double.NaN).MaxBy(Math.Abs)
                                    )
                                )
                                .Prepend(stock.Key)
                        )
                ),
                new Paragraph(
                    "A VPA takes its plus group from each year's catch, while a forecast carries it on from the survivors. A VPA also spreads M2 evenly over the year."
                ),
            ];

    public static IEnumerable<Block> Recruitment(ResultView view) =>
        view
            .Species.Where(species => view.Of("recruitment_fits", species).Length > 0)
            .SelectMany(species =>
            {
                ResultRow[] fits = view.Of("recruitment_fits", species);
                string? used = Array.Find(fits, row => row["in_use"] == 1)?.Text("model");
                return (Block[])
                    [
                        .. view.Of("recruitment_curves", species).Length == 0
                            ? []
                            : (Block[])[Curves(view, species, used)],
                        .. used is null ? [] : (Block[])[Residuals(view, species, used)],
                        new TextTable(
                            $"{species}: recruitment models, all with lognormal errors",
                            [
                                "Model",
                                "Caveat",
                                "a",
                                "b",
                                "g",
                                "Years",
                                "SD of log residuals",
                                "R²",
                                "Autocorrelation",
                                "ΔAIC",
                            ],
                            fits.Select(row =>
                                (string[])
                                    [
                                        row.Text("model") + (row["in_use"] == 1 ? " (in use)" : ""),
                                        row.Text("caveat"),
                                        Figures.Amount(row["a"]),
                                        Figures.Amount(row["b"]),
                                        Figures.Amount(row["g"]),
                                        Figures.Whole(row["pairs"]),
                                        Figures.Rate(row["sigma"]),
                                        Figures.Rate(row["r_squared"]),
                                        Figures.Rate(row["autocorrelation"]),
                                        Figures.Amount(
                                            row["aic"]
                                                - fits.Where(any => !double.IsNaN(any["aic"])).Min(any => any["aic"])
                                        ),
                                    ]
                            ),
                            2
                        ),
                    ];
            });

    private static IEnumerable<Point> Points(ResultView view, string species)
    {
        ResultRow[] past = view.Of("historical_summary", species),
            ahead = view.Of("projection", species);
        double firstAge = view.Of("stocks", species)[0]["first_age"];
        DisplayUnit yields = DisplayUnit.OfTonnes(past.Select(row => row["catch_biomass"]));
        ResultRow[] recruits = Array.FindAll(view.Of("historical_population", species), row => row["age"] == firstAge);
        (string Column, string Panel, double Divisor, IEnumerable<double> Past)[] panels =
        [
            .. TotalsChart
                .Quantities(view, species)
                .Select(one => (one.Column, one.Panel, one.Divisor, past.Select(row => row[one.Column]))),
            ("yield", $"Yield ({yields.Name})", yields.Divisor, past.Select(row => row["catch_biomass"])),
            ("recruit_m2", $"M2, age {Figures.Whole(firstAge)} (per year)", 1, recruits.Select(row => row["m2"])),
        ];
        foreach (
            (string column, string panel, double divisor, IEnumerable<double> values) in panels.Where(one =>
                one.Column != "recruit_m2" || one.Past.Any(m2 => m2 > 0)
            )
        )
        {
            IEnumerable<ResultRow> Own(string table) =>
                view.Of(table, species).Where(row => row.Text("quantity") == column);
            Point[] history =
            [
                .. past.Zip(values, (row, value) => new Point(panel, History, row["year"], value / divisor)),
            ];
            Point[] joint = [.. history.Where(point => point.X.Number == ahead[0]["year"] - 1)];
            Point[] all =
            [
                .. joint.Select(point => FanChart.Around(point with { Series = Median }, _ => point.Y)),
                .. Own("projection").Select(row => FanChart.Of(row, panel, "p50", divisor) with { Series = Median }),
                .. history,
                .. Own("unfished_projection")
                    .Select(row => new Point(panel, "Unfished (median)", row["year"], row["p50"] / divisor)),
                .. column == "ssb" && Own("risk").FirstOrDefault() is { } risk
                    ? ((double[])[past[0]["year"], ahead[^1]["year"]]).Select(year => new Point(
                        panel,
                        "SSB benchmark",
                        year,
                        risk["benchmark"] / divisor
                    ))
                    : [],
            ];
            foreach (Point point in all)
            {
                yield return point;
            }
        }
    }

    private static Chart Risk(ResultView view)
    {
        Point[] points =
        [
            .. view["risk"]
                .Where(row => row.Text("quantity") is "ssb" or "biomass")
                .Select(row => new Point(
                    row.Text("species"),
                    Words.Quantity(row.Text("quantity")),
                    row["year"],
                    100 * row["probability"]
                )),
        ];
        JsonObject y = VegaLite.ValueAxis("Probability (%)");
        y["scale"] = VegaLite.Percent();
        return new(
            "Probability of being above the benchmark.",
            "The table below gives the benchmarks.",
            VegaLite.Panels(
                points,
                VegaLite.DashedLines(VegaLite.YearAxis(), y, [.. points.Select(point => point.Series).Distinct()]),
                3
            )
        );
    }

    private static Chart Curves(ResultView view, string species, string? used)
    {
        ResultRow[] curves = view.Of("recruitment_curves", species),
            pairs = [.. view.Of("recruitment", species).Where(row => row["ssb"] > 0).DistinctBy(row => row["year"])];
        DisplayUnit numbers = DisplayUnit.OfThousands(pairs.Select(row => row["recruits"])),
            tonnes = DisplayUnit.OfTonnes(pairs.Select(row => row["ssb"]));
        string Name(ResultRow row) => row.Text("model") + (row.Text("model") == used ? " (in use)" : "");
        JsonObject X() => VegaLite.NumberAxis($"SSB ({tonnes.Name})");
        JsonObject Y() => VegaLite.ValueAxis($"Recruits ({numbers.Name})");
        Point[] points =
        [
            .. curves.Select(row => new Point(
                "",
                Name(row),
                row["ssb"] / tonnes.Divisor,
                row["fitted"] / numbers.Divisor
            )),
            .. pairs.Select(row => new Point("", "seen", row["ssb"] / tonnes.Divisor, row["recruits"] / numbers.Divisor)
            {
                More = [("year", row["year"])],
            }),
        ];
        JsonObject dots = VegaLite.Marks(
            VegaLite.Json("""{ "type": "circle", "color": "#1c2530", "size": 45 }"""),
            X(),
            Y()
        );
        dots["encoding"]!["tooltip"]!.AsArray().Insert(0, VegaLite.Json("""{ "field": "year", "title": "Year" }"""));
        JsonObject lines = VegaLite.DashedLines(
            X(),
            Y(),
            [.. curves.OrderBy(row => row.Text("model") != used).Select(Name).Distinct()]
        );
        return new(
            $"{species}: recruits against spawners.",
            "Dots are the historical run; lines are each model's median.",
            VegaLite.Panels(
                points,
                VegaLite.Layers(VegaLite.Only("seen", lines, not: true), VegaLite.Only("seen", dots)),
                1
            )
        );
    }

    private static Chart Residuals(ResultView view, string species, string used)
    {
        Point[] points =
        [
            .. view.Of("recruitment", species)
                .Where(row => row.Text("model") == used)
                .Select(row => new Point("", "", row["year"], row["residual"])),
        ];
        JsonObject bars = VegaLite.Marks(
            VegaLite.Json("""{ "type": "bar", "color": "#0072b2" }"""),
            VegaLite.BandAxis("Year", points),
            VegaLite.ValueAxis("ln(observed ÷ fitted)")
        );
        bars["height"] = 120;
        return new(
            $"{species}: residuals of the model in use.",
            "The forecast draws each year afresh, so it understates the risk if these come in runs.",
            VegaLite.Panels(points, bars, 1)
        );
    }
}
