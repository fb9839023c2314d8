using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>A production model's fit, its history and its futures.</summary>
internal static class ProductionSections
{
    /// <summary>Null for a run that is of no biomass model.</summary>
    public static TextTable? Headline(ResultView view) =>
        view["recovery"].Length > 0 ? Recovery(view)
        : view["production_fit"].Length > 0
            ? new(
                "Estimates",
                ["Quantity", "Estimate", "Standard error"],
                [
                    .. view["parameters"]
                        .Where(row => !row.Text("parameter").StartsWith("q.", StringComparison.Ordinal))
                        .Select(row => Line(row.Text("parameter"), row)),
                    .. view["msy"]
                        .Take(4)
                        .Select(row =>
                            Line(Point(row) + (view["predation"].Length > 0 ? ", without predation" : ""), row)
                        ),
                ]
            )
        : view["relative_f"].Length > 0
            ? new(
                "The last years",
                ["Stock", "Year", "Harvest (t)", "Mean biomass (t)", "F"],
                view["relative_f"]
                    .TakeLast(3)
                    .Select(row =>
                        (string[])
                            [
                                row.Text("species"),
                                Figures.Whole(row["year"]),
                                Figures.Amount(row["harvest"]),
                                Figures.Amount(row["biomass"]),
                                Figures.Rate(row["f"]),
                            ]
                    )
            )
        : null;

    public static IEnumerable<Block> Model(ResultView view)
    {
        if (view["production_fit"] is not [_, ..] fit)
        {
            yield break;
        }

        bool inTonnes =
            fit[0].Text("index") == "biomass" && !view["parameters"].Any(row => row.Text("parameter") == "q.biomass");
        yield return new Chart(
            "The fit.",
            "Dots are the data, and the line is the model.",
            SeriesChart.Fit(
                from row in fit
                from column in (string[])["observed", "predicted"]
                select new Point(row.Text("index"), Words.Quantity(column), row["year"], row[column]),
                VegaLite.YearAxis,
                inTonnes ? "Biomass (t)" : "Index",
                2,
                "y"
            )
        );
        Point[] residuals = [.. fit.Select(row => new Point(row.Text("index"), "", row["year"], row["residual"]))];
        JsonObject bars = VegaLite.Marks(
            VegaLite.Json("""{ "type": "bar", "color": "#0072b2" }"""),
            VegaLite.BandAxis("Year", residuals),
            VegaLite.ValueAxis(
                view["parameters"].Any(row => row.Text("parameter") == "B0") ? "Log residual" : "Residual (t)"
            )
        );
        bars["height"] = 130;
        yield return new Chart(
            "Residuals.",
            "A run of one sign means that the model lacks something.",
            VegaLite.Panels(residuals, bars, 2)
        );
        if (view["production"].Length > 0)
        {
            yield return new Chart(
                "The stock and its losses.",
                "Rates are removals over the mean biomass of the year.",
                SeriesChart.Panels(
                    view,
                    "production",
                    ("biomass", "Biomass"),
                    ("f", "F"),
                    ("m2", "Predation mortality"),
                    ("growth", "Growth"),
                    ("eaten", "Eaten"),
                    ("extra_loss", "Extra loss"),
                    ("surplus_production", "Surplus production")
                )
            );
            yield return new TextTable(
                "Reference points",
                ["Basis", "Point", "Estimate", "Standard error"],
                view["msy"].Select(row => Line(Point(row), row).Prepend(row.Text("basis"))),
                2
            );
        }

        if (view["external_production"].Length > 0)
        {
            yield return new Chart(
                "The stock and its mortality.",
                "After the last fitted year, Z is what leads to the observed biomass.",
                SeriesChart.Panels(view, "external_production", ("biomass", "Biomass"), ("f", "F"), ("m", "M"))
            );
            yield return Projection(view);
        }
    }

    public static IEnumerable<Block> Uncertainty(ResultView view)
    {
        if (view["jackknife"].Length > 0)
        {
            yield return new TextTable(
                "Jackknife",
                ["Quantity", "Estimate", "Bias", "Standard error"],
                view["jackknife"].Select(row => Amounts(row, "estimate", "bias", "se"))
            );
        }

        if (view["production_bootstrap"] is [_, ..] rows)
        {
            yield return new TextTable(
                "Bootstrap",
                ["Quantity", "Estimate", "Standard error", "5th percentile", "Median", "95th percentile"],
                rows.Where(row => double.IsNaN(row["year"]))
                    .Select(row => Amounts(row, "estimate", "se", "p05", "p50", "p95"))
            );
            Point[] series =
            [
                .. rows.Where(row => row["year"] >= 0)
                    .Select(row =>
                        FanChart.Of(
                            row,
                            $"{Words.Quantity(row.Text("quantity"))} ({Words.Unit(row.Text("quantity"))})",
                            "estimate"
                        )
                    ),
            ];
            if (series.Length > 0)
            {
                yield return new Chart(
                    "Bootstrap intervals.",
                    "The line is the estimate; the bands hold 50% and 90% of the replicates. Harvest and predators are taken as exact.",
                    FanChart.Fans(series, null, 3, "y")
                );
            }
        }
    }

    private static string Point(ResultRow row) =>
        row.Text("quantity") switch
        {
            "fmsy" => "Fmsy",
            "bmsy" => "Bmsy (t)",
            "msy" => "MSY (t)",
            "collapse_f" => "Collapse F",
            var other => other,
        };

    private static string[] Line(string name, ResultRow row) =>
        [name, Figures.Amount(row["value"]), Figures.Amount(row["se"])];

    private static string[] Amounts(ResultRow row, params string[] columns) =>
        [Point(row), .. columns.Select(column => Figures.Amount(row[column]))];

    private static TextTable Recovery(ResultView view) =>
        new(
            $"Biomass in {Figures.Whole(view["biomass_projection"][^1]["year"])}",
            ["Scenario", "Biomass (t)", "Reaches the target"],
            view["recovery"]
                .Select(row =>
                    (string[])
                        [
                            row.Text("scenario"),
                            Figures.Amount(row["biomass"]),
                            double.IsNaN(row["target"]) ? "–"
                            : double.IsNaN(row["recovered"]) ? "no"
                            : Figures.Whole(row["recovered"]),
                        ]
                )
        );

    private static Chart Projection(ResultView view)
    {
        DisplayUnit unit = DisplayUnit.OfTonnes(view["biomass_projection"].Select(row => row["biomass"]));
        Point[] points =
        [
            .. view["biomass_projection"]
                .Select(row => new Point(
                    row["m_decline"] < 1 ? $"M × {Models.Prose.Number(row["m_decline"])} a year" : "M as of late",
                    $"{Models.Prose.Number(100 * row["f_cut"])}%",
                    row["year"],
                    row["biomass"] / unit.Divisor
                )),
        ];
        JsonObject lines = VegaLite.Lines(
            VegaLite.YearAxis(),
            VegaLite.ValueAxis($"Biomass ({unit.Name})"),
            Palette.Ordered("Cut in F", points.Select(point => point.Series))
        );
        return new(
            "Projections.",
            "They have no chance in them. A cut above 100% stands for a fall in M as well.",
            VegaLite.Panels(points, lines, 2)
        );
    }
}
