using Forage.Data.Results;

namespace Forage.Reports;

/// <summary>The few figures that open a report and close a run in the terminal.</summary>
internal static class Headline
{
    /// <summary>Recruits, biomass, SSB and mean F, as tables show them.</summary>
    public static string[] Totals(ResultRow row) =>
        [
            Figures.Amount(row["recruits"]),
            Figures.Amount(row["biomass"]),
            Figures.Amount(row["ssb"]),
            Figures.Rate(row["mean_f"]),
        ];

    /// <summary>The table that answers the analysis's question; null if it has none.</summary>
    public static TextTable? Of(ResultView view)
    {
        return view["reference_points"].Length > 0
                ? ReferencePoints([.. view["reference_points"].Where((row, i) => i == 0 || row["prey_f"] >= 0)])
            : view["projection"].Length > 0 && view["variants"].Length > 0 ? Forecast(view)
            : view["mohn"].Length > 0 ? ByStock("Mohn's rho", view["mohn"], "quantity", row => Figures.Rate(row["rho"]))
            : view["per_recruit_points"].Length > 0
                ? ByStock(
                    "Reference points of the last year (F per year)",
                    [
                        .. view["per_recruit_points"]
                            .GroupBy(row => row.Text("species"))
                            .SelectMany(rows => rows.GroupBy(row => row["year"]).Last()),
                    ],
                    "point",
                    row => Figures.Rate(row["f"])
                )
            : view["stocks"].Length > 0 && view["summary"].Length > 0 ? LastYear(view)
            : Sections.ProductionSections.Headline(view);
    }

    private static TextTable ByStock(string title, ResultRow[] rows, string across, Func<ResultRow, string> cell)
    {
        string[] columns = [.. rows.Select(row => row.Text(across)).Distinct()];
        return new(
            title,
            ["Stock", .. columns.Select(Words.Quantity)],
            rows.GroupBy(row => row.Text("species"))
                .Select(stock =>
                    columns
                        .Select(column =>
                            stock.FirstOrDefault(row => row.Text(across) == column) is { } row ? cell(row) : "–"
                        )
                        .Prepend(stock.Key)
                )
        );
    }

    private static TextTable Forecast(ResultView view)
    {
        double last = view["projection"][^1]["year"];
        return ByStock(
            $"Tonnes in {Figures.Whole(last)}: the median, and the 5th to 95th percentile",
            Array.FindAll(view["projection"], row =>
                row["year"] == last && row.Text("quantity") is "biomass" or "ssb" or "yield"
            ),
            "quantity",
            row => $"{Figures.Amount(row["p50"])} ({Figures.Amount(row["p05"])} to {Figures.Amount(row["p95"])})"
        );
    }

    private static TextTable ReferencePoints(ResultRow[] rows) =>
        new(
            $"The {rows[0].Text("prey")} F that holds {rows[0].Text("predator")} {(rows[0].Text("quantity") == "ssb" ? "SSB" : "biomass")} at {Figures.Amount(rows[0]["target"])} t",
            ["Outcome", "Predator F", "Prey F", "Prey yield (t)"],
            rows.Select(
                (row, i) =>
                    (string[])
                        [
                            row.Text("status"),
                            (i == 0 ? "status quo " : "") + Figures.Rate(row["predator_f"]),
                            Figures.Rate(row["prey_f"]),
                            Figures.Amount(row["prey_yield"]),
                        ]
            )
        );

    private static TextTable LastYear(ResultView view)
    {
        bool predation = view.Table("predation") is not null;
        string[] Row(string species)
        {
            ResultRow last = view.Of("summary", species)[^1];
            bool InLastYear(ResultRow row) => row["year"] == last["year"];
            string[] single = [species, Figures.Whole(last["year"]), .. Totals(last)];
            return !predation
                ? single
                :
                [
                    .. single,
                    Figures.Rate(view.Of("population", species).First(InLastYear)["m2"]),
                    Figures.Amount(view.Of("predation", species, "prey").Where(InLastYear).Sum(row => row["eaten"])),
                ];
        }

        string[] headings = ["Stock", "Year", "Recruits (1000)", "Biomass (t)", "SSB (t)", "Mean F"];
        return new(
            "The last year",
            predation ? [.. headings, "Recruit M2", "Eaten (t)"] : headings,
            [.. view.Species.Select(Row)]
        );
    }
}
