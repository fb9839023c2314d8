using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>What follows from harvest and indices without a fit.</summary>
internal static class RelativeFSections
{
    public static IEnumerable<Block> History(ResultView view)
    {
        if (view["relative_f"].Length == 0)
        {
            yield break;
        }

        yield return new Chart(
            "Relative F and what follows from it.",
            "The level of F and biomass rests wholly on the F given for the converged years.",
            SeriesChart.Panels(
                view,
                "relative_f",
                ("harvest", "Harvest"),
                ("index", "Combined index"),
                ("f", "F"),
                ("biomass", "Mean biomass"),
                ("surplus_production", "Surplus production"),
                ("m", "M = Z − F")
            )
        );
        foreach (
            (string table, string title) in ((string, string)[])
                [
                    ("standardised_indices", "The biomass indices on one scale."),
                    ("standardised_juvenile_indices", "The indices of age 0 on one scale."),
                ]
        )
        {
            if (view[table].DistinctBy(row => row.Text("index")).Count() > 1)
            {
                Point[] points =
                [
                    .. from row in view[table]
                    from column in (string[])["standardised", "combined"]
                    select new Point(row.Text("index"), Words.Quantity(column), row["year"], row[column]),
                ];
                JsonObject lines = VegaLite.DashedLines(
                    VegaLite.YearAxis(),
                    VegaLite.ValueAxis("Index"),
                    ["Standardised", "Combined"]
                );
                lines["height"] = 110;
                yield return new Chart(
                    title,
                    "Each is drawn against the mean of all.",
                    VegaLite.Panels(points, lines, 3)
                );
            }
        }

        if (view["juvenile_mortality"].Length > 0)
        {
            yield return new Chart(
                "Juvenile mortality, by year class.",
                "Its level depends on the two catchabilities: read only its changes.",
                SeriesChart.Panels(
                    view,
                    "juvenile_mortality",
                    ("juvenile_index", "Index at age 0"),
                    ("age_1_index", "Index at age 1"),
                    ("z0", "Mortality between them")
                )
            );
        }

        if (view["stock_density"].Length > 0)
        {
            yield return new Chart(
                "Proportional stock density.",
                "The bands are binomial 50% and 90% intervals.",
                FanChart.Fans(
                    view["stock_density"]
                        .Select(row =>
                            FanChart.Around(new("", "", row["year"], row["psd"]), z =>
                                Math.Clamp(row["psd"] + (z * row["se"]), 0, 1)
                            )
                        ),
                    "Share of quality length",
                    1
                )
            );
        }
    }

    public static IEnumerable<Block> Candidates(ResultView view)
    {
        if (view["correlations"] is [_, ..] correlations)
        {
            yield return new Paragraph(
                "Series that share a trend correlate whatever the cause, and these p-values ignore that. They suggest a predator; they do not show one."
            );
            yield return new TextTable(
                "Pearson's r, with its p-value",
                ["Candidate", .. correlations.Select(row => Words.Quantity(row.Text("response"))).Distinct()],
                correlations
                    .GroupBy(row => row.Text("variable"))
                    .Select(rows => rows.Select(row => $"{Figures.Amount(row["r"])} ({P(row)})").Prepend(rows.Key))
            );
            yield return new TextTable(
                "Stepwise regression",
                ["Response", "Variable kept", "Slope", "Standard error", "p", "R²", "Years"],
                view["stepwise"]
                    .Select(row =>
                        (string[])
                            [
                                Words.Quantity(row.Text("response")),
                                row.Text("variable"),
                                Figures.Amount(row["slope"]),
                                Figures.Amount(row["se"]),
                                P(row),
                                Figures.Rate(row["r_squared"]),
                                Figures.Whole(row["years"]),
                            ]
                    ),
                2
            );
        }

        if (view["candidates"].Length > 0)
        {
            yield return new TextTable(
                "Each predator alone in the model, the best first",
                ["Predator", "Sum of squares", "R²", "AIC", "ΔAIC", "AICc", "Parameters at a limit"],
                view["candidates"]
                    .Select(row =>
                        (string[])
                            [
                                row.Text("predator"),
                                Figures.Amount(row["sum_of_squares"]),
                                Figures.Rate(row["r_squared"]),
                                Figures.Amount(row["aic"]),
                                Figures.Amount(row["delta_aic"]),
                                Figures.Amount(row["aicc"]),
                                Figures.Whole(row["at_limit"]),
                            ]
                    )
            );
        }
    }

    private static string P(ResultRow row) =>
        row["p"] < 0.001 ? "<0.001"
        : double.IsNaN(row["p"]) ? "–"
        : Prose.Number(Math.Round(row["p"], 3));
}
