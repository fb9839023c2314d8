using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>What predators do to the stocks, and what they eat.</summary>
internal static class PredationSections
{
    private const int YoungestAges = 4;

    public static IEnumerable<Block> Mortality(ResultView view) =>
        view
            .Species.Where(species =>
                view.Of("predation", species, "prey").Length > 0 && view.Of("population", species).Length > 0
            )
            .SelectMany(species =>
                (Block[])
                    [
                        M2AtAge(view, species),
                        .. view.Of("m2_by_predator", species, "prey").Length > 0
                            ? [M2ByPredator(view, species)]
                            : (Block[])[],
                        MortalityByCause(view, species),
                        EatenAndCaught(view, species),
                        view.ByYearAndAge($"{species}: M2 at age (per year)", species, row => Figures.Rate(row["m2"])),
                    ]
            );

    public static IEnumerable<Block> Feeding(ResultView view)
    {
        if (view["predation"].Length == 0 || view["stocks"].Length == 0)
        {
            yield break;
        }

        if (FoodWebChart.Of(view) is { } web)
        {
            yield return web;
        }

        DisplayUnit unit = DisplayUnit.OfTonnes(view["predation"].Select(row => row["eaten"]));
        yield return new Chart(
            "Consumption by prey.",
            "All that each predator eats in a year. Each panel has its own scale.",
            view.Prey.Stacks(
                view["predation"]
                    .Select(row => new Point(
                        row.Text("predator"),
                        row.Text("prey"),
                        row["year"],
                        row["eaten"] / unit.Divisor
                    )),
                ("Year", $"Eaten ({unit.Name})", "Prey"),
                3,
                "y"
            )
        );

        JsonObject diet = view.Prey.Stacks(
            view["diet"]
                .Select(row => new Point(
                    row.Text("predator"),
                    row.Text("prey"),
                    view.AgeLabel(row.Text("predator"), row["class"]),
                    100 * row["share"]
                )),
            ("Age or size class", "Share of diet by weight (%)", "Prey"),
            3,
            "x"
        );
        diet["spec"]!["encoding"]!["y"]!["scale"] = VegaLite.Percent();
        yield return new Chart(
            "Diet by predator age or size class.",
            "The plain mean over years and seasons, as the model predicts it.",
            diet
        );

        IEnumerable<Point> bySeason =
            from row in view["predation_seasonal"]
            group row by (Predator: row.Text("predator"), Prey: row.Text("prey"), Season: row["season"]) into same
            select new Point(
                same.Key.Predator,
                same.Key.Prey,
                same.Key.Season,
                same.Average(row => row["eaten"]) / unit.Divisor
            );
        if (view["predation_seasonal"].Any(row => row["season"] > 1))
        {
            yield return new Chart(
                "Consumption by season.",
                "The mean over the years. Each panel has its own scale.",
                view.Prey.Stacks(bySeason, ("Season", $"Eaten ({unit.Name})", "Prey"), 3, "y")
            );
        }

        foreach (
            IGrouping<string, ResultRow> predator in view["food_availability"].GroupBy(row => row.Text("predator"))
        )
        {
            yield return Availability(view, predator.Key, [.. predator]);
        }
    }

    private static Chart Availability(ResultView view, string predator, ResultRow[] rows)
    {
        (string Column, string Panel)[] measures =
        [
            ("relative", "Suitable biomass"),
            ("per_capita", "Suitable biomass per tonne of predator"),
        ];
        Point[] points =
        [
            .. from measure in measures
            from row in rows
            select new Point(measure.Panel, view.AgeLabel(predator, row["class"]), row["year"], row[measure.Column]),
        ];
        JsonObject colour = Palette.Ordered(
            view.Species.Contains(predator) ? "Age" : "Size class",
            points.Select(point => point.Series)
        );
        JsonObject lines = VegaLite.Lines(VegaLite.YearAxis(), VegaLite.ValueAxis("Relative to the mean"), colour);
        (lines["mark"]!["strokeWidth"], lines["height"]) = (1.5, 170);
        return new(
            $"{predator}: food availability.",
            view["historical_summary"].Length > 0
                ? "On the left relative to the historical mean, on the right to the forecast's own."
                : "Each line is relative to its own mean over the years.",
            VegaLite.Panels(points, lines, 2, "y")
        );
    }

    private static Chart M2AtAge(ResultView view, string species)
    {
        Point[] points =
        [
            .. view.Of("population", species)
                .Select(row => new Point("", view.AgeLabel(species, row["age"]), row["year"], row["m2"])),
        ];
        JsonObject lines = VegaLite.Lines(
            VegaLite.YearAxis(),
            VegaLite.ValueAxis("M2 (per year)"),
            Palette.Ordered("Age", points.Select(point => point.Series))
        );
        return new($"{species}: predation mortality at age.", "", VegaLite.Panels(points, lines, 1));
    }

    private static Chart M2ByPredator(ResultView view, string species)
    {
        ResultRow[] rows = view.Of("m2_by_predator", species, "prey");
        double[] ages =
        [
            .. rows.Where(row => row["m2"] > 0).Select(row => row["age"]).Distinct().Order().Take(YoungestAges),
        ];
        IEnumerable<Point> points = rows.Where(row => ages.Contains(row["age"]))
            .OrderBy(row => row["age"])
            .Select(row => new Point(
                $"Age {view.AgeLabel(species, row["age"])}",
                row.Text("predator"),
                row["year"],
                row["m2"]
            ));
        return new(
            $"{species}: predation mortality by predator.",
            "The youngest ages that are eaten.",
            view.Predators.Stacks(points, ("Year", "M2 (per year)", "Predator"), YoungestAges)
        );
    }

    private static Chart MortalityByCause(ResultView view, string species)
    {
        (string Column, string Series)[] causes =
        [
            ("m1", "Other natural (M1)"),
            ("m2", "Predation (M2)"),
            ("f", "Fishing (F)"),
        ];
        IEnumerable<Point> points =
            from cause in causes
            from age in view.Of("population", species).GroupBy(row => row["age"])
            select new Point("", cause.Series, view.AgeLabel(species, age.Key), age.Average(row => row[cause.Column]));
        JsonObject chart = Palette
            .OfPrey(causes.Select(cause => cause.Series))
            .Stacks(points, ("Age", "Mortality (per year)", null), 1);
        return new($"{species}: mortality by cause.", "The mean over the years.", chart);
    }

    private static Chart EatenAndCaught(ResultView view, string species)
    {
        ResultRow[] eaten = view.Of("predation", species, "prey");
        DisplayUnit unit = DisplayUnit.OfTonnes(eaten.Select(row => row["eaten"]));
        Dictionary<double, double> caught = view.Of("summary", species)
            .ToDictionary(row => row["year"], row => row["catch_biomass"] / unit.Divisor);
        JsonObject chart = view.Predators.Stacks(
            eaten.Select(row => new Point("", row.Text("predator"), row["year"], row["eaten"] / unit.Divisor)
            {
                More = [("caught", caught[row["year"]])],
            }),
            ("Year", $"Biomass removed ({unit.Name})", "Eaten by"),
            1
        );
        JsonObject bars = chart["spec"]!.AsObject(),
            catches = VegaLite.Json(
                """
                { "mark": { "type": "line", "color": "#1c2530", "point": { "color": "#1c2530" } }, "encoding": { "y": { "field": "caught", "type": "quantitative", "aggregate": "max" } } }
                """
            );
        catches["encoding"]!["x"] = bars["encoding"]!["x"]!.DeepClone();
        catches["encoding"]!["y"]!["title"] = bars["encoding"]!["y"]!["title"]!.DeepClone();
        chart["spec"] = new JsonObject
        {
            ["width"] = bars["width"]!.DeepClone(),
            ["height"] = bars["height"]!.DeepClone(),
            ["layer"] = new JsonArray(
                new JsonObject { ["mark"] = bars["mark"]!.DeepClone(), ["encoding"] = bars["encoding"]!.DeepClone() },
                catches
            ),
        };
        return new(
            $"{species}: eaten and caught.",
            "Bars are the biomass eaten. The line is the catch in numbers times weight at age, which need not equal reported landings.",
            chart
        );
    }
}
