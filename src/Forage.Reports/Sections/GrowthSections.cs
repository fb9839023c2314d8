using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The size and diet energy of predators whose growth follows their food.</summary>
internal static class GrowthSections
{
    public static IEnumerable<Block> Growth(ResultView view) =>
        view
            .Species.Where(species => view.Of("growth", species).Length > 0)
            .SelectMany(species =>
            {
                (string Panel, Func<ResultRow, double> Value)[] panels =
                [
                    ("Weight on 1 January (% of the input)", row => 100 * row["weight"] / row["input_weight"]),
                    ("Weight gained in the year (% of the input)", row => 100 * row["gain"] / row["input_gain"]),
                ];
                Point[] points =
                [
                    .. from panel in panels
                    from row in view.Of("growth", species)
                    select new Point(panel.Panel, view.AgeLabel(species, row["age"]), row["year"], panel.Value(row)),
                    .. view.Of("diet_energy", species, "predator")
                        .Select(row => new Point(
                            "Energy density of the diet",
                            view.AgeLabel(species, row["class"]),
                            row["year"],
                            row["energy"]
                        )),
                ];
                JsonObject y = VegaLite.ValueAxis(null);
                y["scale"] = VegaLite.Json("""{ "zero": false }""");
                JsonObject lines = VegaLite.Lines(
                    VegaLite.YearAxis(),
                    y,
                    Palette.Ordered("Age", points.Select(point => point.Series))
                );
                lines["mark"]!["strokeWidth"] = 1.5;
                return (Block[])
                    [
                        new Chart(
                            $"{species}: growth that follows its food.",
                            "The input is the mean of the sizes given. Energy is in the unit of the key energy.",
                            VegaLite.Panels(points, lines, 3, "y")
                        ),
                        view.ByYearAndAge($"{species}: weight on 1 January (kg)", species, row =>
                            Figures.Amount(row["weight"])
                        ),
                    ];
            });
}
