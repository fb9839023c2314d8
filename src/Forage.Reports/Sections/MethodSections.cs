using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Single-species methods side by side, and the diagnostics of those that use no index.</summary>
internal static class MethodSections
{
    public static IEnumerable<Block> Comparison(ResultView view) =>
        view
            .Species.Where(species => view.Of("methods", species).Length > 0)
            .SelectMany(species =>
            {
                ResultRow[] rows = view.Of("methods", species);
                string Name(ResultRow row) =>
                    row.Text("configuration") is var name && (name == "vpa" || name == row.Text("method"))
                        ? row.Text("method")
                        : $"{name} ({row.Text("method")})";
                (string Series, ResultRow[] Rows)[] runs =
                [
                    .. rows.GroupBy(row => row.Text("configuration")).Select(run => (Name(run.First()), run.ToArray())),
                ];
                runs =
                    runs.DistinctBy(run => run.Series).Count() == runs.Length
                        ? runs
                        : [.. runs.Select(run => (run.Rows[0].Text("configuration"), run.Rows))];
                return (Block[])
                    [
                        new Chart(
                            $"{species}: methods side by side.",
                            $"The rest of this report uses the first, {runs[0].Series}.",
                            TotalsChart.Lines(view, species, runs, columns: 2)
                        ),
                        new TextTable(
                            $"{species}: the last year by each method",
                            ["Configuration", "Recruits (1000)", "Biomass (t)", "SSB (t)", "Mean F"],
                            runs.Select(run => Headline.Totals(run.Rows[^1]).Prepend(run.Series))
                        ),
                    ];
            });

    public static IEnumerable<Block> Fits(ResultView view)
    {
        foreach (string species in view.Species)
        {
            if (view.Of("catch_curves", species) is [_, ..] curves)
            {
                yield return CatchCurves(species, curves);
            }

            if (view.Of("catch_ratio_residuals", species) is [_, ..] residuals)
            {
                yield return new Chart(
                    $"{species}: residuals of the separable fit.",
                    "Observed less fitted ln(next year's catch ÷ this catch) along each cohort. Runs of one colour mean that selectivity changed.",
                    ResidualChart.Bubbles(
                        residuals.Select(row => ("", row["year"], row["age"], row["residual"])),
                        "Ratio"
                    )
                );
            }
        }

        if (view["fit"].Length > 0)
        {
            yield return new TextTable(
                "Fit",
                ["Stock", "Statistic", "Value"],
                view["fit"]
                    .Select(row =>
                        (string[])
                            [row.Text("species"), row.Text("statistic").Replace('_', ' '), Figures.Amount(row["value"])]
                    ),
                2
            );
        }

        if (view["parameters"].Length > 0)
        {
            yield return new TextTable(
                "Parameters",
                ["Parameter", "Estimate", "Standard error", view["parameters"][0].Has("status") ? "Status" : "CV"],
                view["parameters"]
                    .Select(row =>
                        (string[])
                            [
                                row.Text("parameter"),
                                Figures.Amount(row["value"]),
                                Figures.Amount(row["se"]),
                                row.Has("status")
                                    ? row.Text("status")
                                    : Figures.Amount(row["se"] / Math.Abs(row["value"])),
                            ]
                    )
            )
            {
                Folded = view["parameters"].Length > 20,
            };
        }
    }

    private static Chart CatchCurves(string species, ResultRow[] curves)
    {
        (string Column, string Series)[] lines =
        [
            ("z_chapman_robson", "Z, Chapman-Robson"),
            ("z_regression", "Z, regression"),
            ("f", "Terminal F used"),
        ];
        Point[] points =
        [
            .. from line in lines
            from row in curves
            select new Point("", line.Series, row["year_class"], row[line.Column]),
        ];
        JsonObject x = VegaLite.YearAxis();
        x["title"] = "Year class";
        JsonObject view = VegaLite.Lines(
            x,
            VegaLite.ValueAxis("Mortality (per year)"),
            Palette.Of(lines.Select(line => line.Series)).Channel(null, points)
        );
        view["mark"]!["point"] = true;
        return new(
            $"{species}: catch curves.",
            "Each year class's mortality over its fully recruited ages.",
            VegaLite.Panels(points, view, 1)
        );
    }
}
