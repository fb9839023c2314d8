using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Suitabilities that were solved from stomachs.</summary>
internal static class StomachSections
{
    public static IEnumerable<Block> Fit(ResultView view)
    {
        foreach (IGrouping<string, ResultRow> predator in view["stomach_fit"].GroupBy(row => row.Text("predator")))
        {
            IEnumerable<Point> diets =
                from row in predator
                group row by (Prey: row.Text("prey"), Year: row["year"]) into rows
                orderby rows.Key.Year
                let samples = predator
                    .Where(row => row["year"] == rows.Key.Year)
                    .DistinctBy(row => (row["class"], row["season"]))
                    .Count()
                from column in (string[])["observed", "predicted"]
                select new Point(
                    rows.Key.Prey,
                    Words.Quantity(column),
                    rows.Key.Year,
                    100 * rows.Sum(row => row[column]) / samples
                );
            yield return new Chart(
                $"{predator.Key}: stomachs and the model's diet.",
                "Plain means over the sampled classes and seasons. The suitabilities are the same in every year.",
                SeriesChart.Fit(diets, VegaLite.YearAxis, "Share of diet by weight (%)", 3)
            );

            Point[] points =
            [
                .. from row in view.Of("suitabilities", predator.Key, "predator")
                where row["prey_age"] >= 0
                group row["suitability"] by (
                    Prey: row.Text("prey"),
                    Class: view.AgeLabel(predator.Key, row["class"]),
                    Age: row["prey_age"]
                ) into seasons
                select new Point(seasons.Key.Prey, seasons.Key.Class, seasons.Key.Age, seasons.Average()),
            ];
            JsonObject lines = VegaLite.Lines(
                VegaLite.NumberAxis("Prey age"),
                VegaLite.ValueAxis("Suitability"),
                Palette.Ordered("Predator age or class", points.Select(point => point.Series))
            );
            yield return new Chart(
                $"{predator.Key}: suitabilities.",
                "The mean of the seasons.",
                VegaLite.Panels(points, lines, 2)
            );
        }
    }
}
