using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How a statistical fit meets its catches, surveys, ages and diets.</summary>
internal static class StatisticalFitSections
{
    public static IEnumerable<Block> Data(ResultView view) =>
        [
            .. view
                .Species.Where(species => view.Of("total_fit", species).Length > 0)
                .SelectMany(species => OfStock(view, species)),
            .. view["diet_fit"]
                .GroupBy(row => row.Text("predator"))
                .SelectMany(predator => OfPredator(view, predator.Key, [.. predator])),
        ];

    public static IEnumerable<Block> Objective(ResultView view)
    {
        if (view["estimates"].Length == 0)
        {
            yield break;
        }

        // A species' name may hold dots, so the longest owner that begins a component is taken.
        string[] owners =
        [
            .. view.Species.Concat(view["consumption_ratios"].Select(row => row.Text("predator"))).Distinct(),
        ];
        (string Owner, string Kind, double Value)[] parts =
        [
            .. from row in view["objective"]
            let owner = owners
                .Where(name => row.Text("component").StartsWith(name + ".", StringComparison.Ordinal))
                .MaxBy(name => name.Length)!
            select (owner, row.Text("component")[(owner.Length + 1)..].Split('.')[0], row["value"]),
        ];
        string[] kinds = [.. parts.Select(part => part.Kind).Distinct()];
        IEnumerable<string> Row(string name, IEnumerable<(string Owner, string Kind, double Value)> own) =>
            [
                name,
                .. kinds.Select(kind =>
                    own.Any(part => part.Kind == kind)
                        ? Figures.Rate(own.Where(part => part.Kind == kind).Sum(part => part.Value))
                        : ""
                ),
                Figures.Rate(own.Sum(part => part.Value)),
            ];
        yield return new TextTable(
            "The objective by component",
            ["Species", .. kinds.Select(Words.Quantity), "All"],
            [.. parts.GroupBy(part => part.Owner).Select(own => Row(own.Key, own)), Row("All", parts)]
        );
        foreach (
            (string table, string title, int texts) in ((string, string, int)[])
                [
                    (
                        "sample_sizes",
                        "Weights of the age compositions, and the means of their effective sample sizes",
                        2
                    ),
                    ("jitter", "Jittered starts", 1),
                    ("combined_surveys", "The surveys that are merged", 2),
                ]
        )
        {
            if (view.Table(table) is { } rows)
            {
                yield return new TextTable(
                    title,
                    [.. rows.Columns.Select(column => Words.Quantity(column.Name))],
                    rows.Rows.Select(row =>
                        row.Select(
                            (cell, i) =>
                                cell.Text ?? (i < texts ? Figures.Whole(cell.Number) : Figures.Amount(cell.Number))
                        )
                    ),
                    texts
                );
            }
        }
    }

    private static IEnumerable<Block> OfStock(ResultView view, string species)
    {
        ResultRow[] totals = view.Of("total_fit", species),
            ages = view.Of("age_fit", species),
            curves = view.Of("selectivity", species);
        DisplayUnit tonnes = DisplayUnit.OfTonnes(
            totals.Where(row => double.IsNaN(row["q"])).Select(row => row["observed"])
        );
        (string Name, double Divisor) Unit(ResultRow row) =>
            double.IsNaN(row["q"]) ? ($"Catch ({tonnes.Name})", tonnes.Divisor) : (row.Text("fleet"), 1);
        Point[] points =
        [
            .. totals
                .GroupBy(row => row.Text("fleet"))
                .SelectMany(fleet =>
                    (Point[])
                        [
                            .. fleet.Select(row => new Point(
                                Unit(row).Name,
                                "fit",
                                row["year"],
                                row["fitted"] / Unit(row).Divisor
                            )),
                            .. fleet.Select(row => new Point(
                                Unit(row).Name,
                                "seen",
                                row["year"],
                                row["observed"] / Unit(row).Divisor
                            )),
                            .. fleet.Select(row => new Point(
                                $"{row.Text("fleet")}: ln(observed ÷ fitted)",
                                "residual",
                                row["year"],
                                row["residual"]
                            )),
                        ]
                ),
        ];
        JsonObject Layer(string series, string mark) =>
            VegaLite.Only(series, VegaLite.Marks(VegaLite.Json(mark), VegaLite.YearAxis(), VegaLite.ValueAxis(null)));
        yield return new Chart(
            $"{species}: catch and surveys.",
            "Dots are observed, and lines fitted.",
            VegaLite.Panels(
                points,
                VegaLite.Layers(
                    Layer("fit", """{ "type": "line", "color": "#0072b2" }"""),
                    Layer("seen", """{ "type": "circle", "color": "#1c2530" }"""),
                    Layer("residual", """{ "type": "bar", "color": "#88929c", "width": 3 }""")
                ),
                4,
                "y"
            )
        );
        if (ages.Length > 0)
        {
            yield return new Chart(
                $"{species}: residuals of the age compositions.",
                "Pearson residuals; beyond ±2 is unusual.",
                ResidualChart.Bubbles(
                    ages.Select(row => (row.Text("fleet"), row["year"], row["age"], row["residual"])),
                    "Observed",
                    "Pearson residual"
                )
            );
        }

        Point[] selectivity =
        [
            .. curves.Select(row => new Point("", row.Text("fleet"), row["age"], row["selectivity"])),
        ];
        JsonObject lines = VegaLite.DashedLines(
            VegaLite.BandAxis("Age", selectivity),
            VegaLite.ValueAxis("Selectivity"),
            [.. selectivity.Select(point => point.Series).Distinct()]
        );
        lines["height"] = 130;
        yield return new Chart($"{species}: selectivity.", "", VegaLite.Panels(selectivity, lines, 1));
    }

    private static IEnumerable<Block> OfPredator(ResultView view, string predator, ResultRow[] rows)
    {
        ResultRow[] ofStocks = Array.FindAll(rows, row => view.Species.Contains(row.Text("prey")));
        Point[] points =
        [
            .. from same in ofStocks
                .GroupBy(row => (Prey: row.Text("prey"), Class: row["class"]))
                .OrderBy(same => same.Key.Class)
            from column in (string[])["fitted", "observed"]
            select new Point(same.Key.Prey, column, same.Key.Class, 100 * same.Average(row => row[column])),
        ];
        JsonObject Layer(string series, string mark) =>
            VegaLite.Only(
                series,
                VegaLite.Marks(
                    VegaLite.Json(mark),
                    VegaLite.BandAxis("Age or size class", points),
                    VegaLite.ValueAxis("Share of diet (%)")
                )
            );
        yield return new Chart(
            $"{predator}: diet.",
            "The mean over the samples. Dots are observed, and lines fitted.",
            VegaLite.Panels(
                points,
                VegaLite.Layers(
                    Layer("fitted", """{ "type": "line", "color": "#0072b2" }"""),
                    Layer("observed", """{ "type": "circle", "color": "#1c2530" }""")
                ),
                3,
                "y"
            )
        );
        if (rows.DistinctBy(row => row["first_year"]).Count() > 1)
        {
            yield return new Chart(
                $"{predator}: residuals of the diets.",
                "Pearson residuals, at the middle of each sample's years.",
                ResidualChart.Bubbles(
                    ofStocks
                        .Where(row => double.IsFinite(row["residual"]))
                        .Select(row =>
                            (
                                row.Text("prey"),
                                (row["first_year"] + row["last_year"]) / 2,
                                row["class"],
                                row["residual"]
                            )
                        ),
                    "Observed",
                    "Pearson residual"
                )
            );
        }
    }
}
