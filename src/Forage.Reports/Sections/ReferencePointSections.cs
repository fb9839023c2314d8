using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Trade-offs between two fisheries, and sums per recruit.</summary>
internal static class ReferencePointSections
{
    public static IEnumerable<Block> TradeOff(ResultView view)
    {
        if (view["grid_axes"] is not [var x, var y])
        {
            yield break;
        }

        ResultRow[] grid = view["grid"],
            found = Array.FindAll(view["reference_points"], row => row["prey_f"] >= 0);
        (string xName, string yName) = (x.Text("species"), y.Text("species"));
        double[] xs = [.. grid.Select(row => row["x_f"]).Distinct()],
            ys = [.. grid.Select(row => row["y_f"]).Distinct()];
        Point[] target = view["reference_points"] is [var point, ..]
            ?
            [
                .. ContourChart.Contour(
                    "",
                    xs,
                    ys,
                    [
                        .. view.Of("grid", point.Text("predator"))
                            .Where(row => row.Text("quantity") == point.Text("quantity"))
                            .Select(row => row["value"]),
                    ],
                    point["target"]
                ),
            ]
            : [];
        if (x["responds_to_food"] + y["responds_to_food"] == 0)
        {
            yield return new Paragraph(
                "No feedback from prey to predator is switched on for these stocks: their growth and mortality do not follow their food. The charts show what predators do to their prey, and no cost to a predator of fishing its prey."
            );
        }

        foreach (string species in view.Species.OrderBy(name => name != xName && name != yName))
        {
            IEnumerable<Point> Panel(IGrouping<string, ResultRow> quantity)
            {
                DisplayUnit unit =
                    quantity.Key == "recruit_m2"
                        ? new("per year", 1)
                        : DisplayUnit.OfTonnes(quantity.Select(row => row["value"]));
                string panel = $"{Words.Quantity(quantity.Key)} ({unit.Name})";
                bool Inside(Point point) =>
                    point.X.Number >= xs[0] && point.X.Number <= xs[^1] && point.Y >= ys[0] && point.Y <= ys[^1];
                Point[] marks =
                [
                    new(panel, "now", x["status_quo_f"], y["status_quo_f"]),
                    .. found.Select(row =>
                        row.Text("prey") == xName
                            ? new Point(panel, "reference", row["prey_f"], row["predator_f"])
                            : new(panel, "reference", row["predator_f"], row["prey_f"])
                    ),
                ];
                return
                [
                    .. ContourChart.Surface(panel, xs, ys, [.. quantity.Select(row => row["value"] / unit.Divisor)]),
                    .. target.Select(piece => piece with { Panel = panel, Series = "target" }),
                    .. marks.Where(Inside),
                ];
            }

            Point[] points =
            [
                .. view.Of("grid", species)
                    .GroupBy(row => row.Text("quantity"))
                    .Where(rows =>
                        rows.Key is "biomass" or "ssb" or "yield" or "recruit_m2" && rows.Any(row => row["value"] > 0)
                    )
                    .SelectMany(Panel),
            ];
            if (
                points.Length > 0
                && (
                    species == xName
                    || species == yName
                    || view.Of("grid", species)
                        .Where(row => row.Text("quantity") == "biomass")
                        .DistinctBy(row => (float)row["value"])
                        .Count() > 1
                )
            )
            {
                yield return new Chart(
                    $"{species} in {Figures.Whole(grid[0]["year"])}.",
                    "With median recruitment, and predation recomputed in every run. Darker is more; the diamond is the status quo."
                        + (target.Length > 0 ? " Along the orange line the predator meets its target." : ""),
                    ContourChart.Draw(points, $"{xName} F (per year)", $"{yName} F (per year)")
                );
            }
        }
    }

    public static IEnumerable<Block> PerRecruit(ResultView view) =>
        view
            .Species.Where(species => view.Of("per_recruit", species).Length > 0)
            .SelectMany(species =>
            {
                ResultRow[] curves = view.Of("per_recruit", species),
                    points = view.Of("per_recruit_points", species);
                DisplayUnit unit = curves.Max(row => row["yield"]) < 0.1 ? new("g", 1e-3) : new("kg", 1);
                (string Column, string Panel, double Divisor)[] panels =
                [
                    ("yield", $"Yield per recruit ({unit.Name})", unit.Divisor),
                    ("ssb", $"SSB per recruit ({unit.Name})", unit.Divisor),
                ];
                JsonObject lines = VegaLite.Lines(
                    VegaLite.NumberAxis("F (per year)"),
                    VegaLite.ValueAxis(null),
                    Palette.Years()
                );
                (lines["mark"]!["strokeWidth"], lines["encoding"]!["detail"]) = (
                    1.2,
                    VegaLite.Json("""{ "field": "series" }""")
                );
                string Name(ResultRow row) => row.Text("point") == "current" ? "Mean F" : row.Text("point");
                string[] names = [.. points.Select(Name).Distinct()];
                JsonObject history = VegaLite.Lines(
                    VegaLite.YearAxis(),
                    VegaLite.ValueAxis("F (per year)"),
                    Palette.Cycle(names)
                );
                history["mark"]!["point"] = VegaLite.Json("""{ "size": 18 }""");
                return (Block[])
                    [
                        new Chart(
                            $"{species}: yield and SSB per recruit.",
                            "One curve for each year, with that year's selectivity, weights and predation held fixed.",
                            VegaLite.Panels(
                                from panel in panels
                                from row in curves
                                select new Point(
                                    panel.Panel,
                                    Figures.Whole(row["year"]),
                                    row["f"],
                                    row[panel.Column] / panel.Divisor
                                )
                                {
                                    More = [("year", row["year"])],
                                },
                                lines,
                                2,
                                "y"
                            )
                        ),
                        new Chart(
                            $"{species}: reference points over the years.",
                            "A gap is a year in which the point does not exist.",
                            VegaLite.Panels(
                                points.Select(row => new Point("", Name(row), row["year"], row["f"])),
                                history,
                                1
                            )
                        ),
                        new TextTable(
                            $"{species}: reference points (per year)",
                            ["Year", .. names],
                            points
                                .GroupBy(row => row["year"])
                                .Select(year =>
                                    year.Select(row => Figures.Rate(row["f"])).Prepend(Figures.Whole(year.Key))
                                )
                        )
                        {
                            Folded = true,
                        },
                    ];
            });
}
