using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The estimates of a statistical fit, and other models beside them.</summary>
internal static class StatisticalSections
{
    private const string Bands = "The bands are 50% and 90% intervals by the delta method.";

    public static IEnumerable<Block> Estimates(ResultView view) =>
        view
            .Species.Where(species => view.Of("estimates", species).Length > 0)
            .SelectMany(species =>
            {
                ResultRow[] rows = view.Of("estimates", species);
                IEnumerable<ResultRow> Of(string quantity) => rows.Where(row => row.Text("quantity") == quantity);
                IEnumerable<Point> AtAge(string quantity, int most, double divisor = 1) =>
                    Of(quantity)
                        .GroupBy(row => row["age"])
                        .Where(age => age.Any(row => row["estimate"] > 1e-4))
                        .Take(most)
                        .SelectMany(age =>
                            age.Select(row => Fan(row, $"Age {view.AgeLabel(species, age.Key)}", divisor))
                        );
                DisplayUnit tonnes = DisplayUnit.OfTonnes(Of("eaten").Select(row => row["estimate"])),
                    numbers = DisplayUnit.OfThousands(Of("n").Select(row => row["estimate"]));
                (string Title, Point[] Points, string? Axis, string[] Independent)[] charts =
                [
                    (
                        "totals",
                        [
                            .. from quantity in TotalsChart.Quantities(view, species)
                            from row in Of(quantity.Column)
                            select Fan(row, quantity.Panel, quantity.Divisor),
                        ],
                        null,
                        ["y"]
                    ),
                    (
                        "numbers at the youngest ages",
                        [.. AtAge("n", 4, numbers.Divisor)],
                        $"Numbers ({numbers.Name})",
                        ["y"]
                    ),
                    ("M2 at the youngest ages", [.. AtAge("m2", 4)], "M2 (per year)", []),
                    (
                        "eaten by each predator",
                        [.. Of("eaten").Select(row => Fan(row, row.Text("predator"), tonnes.Divisor))],
                        $"Eaten ({tonnes.Name})",
                        ["y"]
                    ),
                ];
                return charts
                    .Where(chart => chart.Points.Length > 0)
                    .Select(chart => new Chart(
                        $"{species}: {chart.Title}.",
                        chart.Title == "totals" ? Bands : "",
                        FanChart.Fans(chart.Points, chart.Axis, 4, chart.Independent)
                    ));
            });

    public static IEnumerable<Block> Models(ResultView view) =>
        view
            .Species.Where(species => view.Of("models", species).Length > 0)
            .Select(species => new Chart(
                $"{species}: the models side by side.",
                "",
                TotalsChart.Lines(
                    view,
                    species,
                    [
                        .. view.Of("models", species)
                            .GroupBy(row => row.Text("model"))
                            .Select(model => (model.Key, model.ToArray())),
                    ]
                )
            ));

    public static IEnumerable<Block> PreyDependence(ResultView view) =>
        view["prey_dependence"]
            .GroupBy(row => row.Text("predator"))
            .Select(predator =>
            {
                double most =
                    1.2
                    * predator
                        .SelectMany(row => (double[])[row["ratio"], row["ratio_without_link"]])
                        .Where(double.IsFinite)
                        .Max();
                Point[] points =
                [
                    .. predator
                        .GroupBy(row => row.Text("group"))
                        .SelectMany(rows =>
                        {
                            ResultRow first = rows.First();
                            string panel =
                                $"{rows.Key}: scale {Figures.Amount(first["scale"])}, shape {Figures.Amount(first["shape"])}";
                            return (Point[])
                                [
                                    .. Enumerable
                                        .Range(1, 60)
                                        .Select(step => most * step / 60)
                                        .Select(x => new Point(
                                            panel,
                                            "curve",
                                            x,
                                            1 - Math.Exp(-Math.Pow(x / first["scale"], first["shape"]))
                                        )),
                                    .. rows.Select(row => new Point(panel, "The fit's years", row["ratio"], row["m1"])),
                                    .. rows.Where(row => row["observed"] >= 0)
                                        .Select(row => new Point(
                                            panel,
                                            "Observed M",
                                            row["ratio_without_link"],
                                            row["observed"]
                                        )),
                                ];
                        }),
                ];
                JsonObject Marks(string mark, JsonObject? colour = null) =>
                    VegaLite.Marks(
                        VegaLite.Json(mark),
                        VegaLite.NumberAxis("Prey eaten ÷ predator biomass (per year)"),
                        VegaLite.ValueAxis("Mean M1 (per year)"),
                        colour
                    );
                return new Chart(
                    $"{predator.Key}: mortality against the prey that it eats.",
                    "The Weibull curve cannot exceed 1.",
                    VegaLite.Panels(
                        points,
                        VegaLite.Layers(
                            VegaLite.Only("curve", Marks("""{ "type": "line", "color": "#55616e" }""")),
                            VegaLite.Only(
                                "curve",
                                Marks(
                                    """{ "type": "circle", "size": 40 }""",
                                    Palette.Of("The fit's years", "Observed M").Channel(null, points)
                                ),
                                not: true
                            )
                        ),
                        2
                    )
                );
            });

    private static Point Fan(ResultRow row, string panel, double divisor) =>
        FanChart.Around(new(panel, "", row["year"], row["estimate"] / divisor), z =>
            row["estimate"] > 0 ? row["estimate"] * Math.Exp(z * Math.Min(2, row["se"] / row["estimate"])) / divisor : 0
        );
}
