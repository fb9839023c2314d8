using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The size and diet energy of predators whose growth follows their food.</summary>
internal static class GrowthSection
{
    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string species in view.SpeciesIn(GrowthTable.Schema))
        {
            yield return GrowthChart(view, species);

            string title = $"{species}: weight on 1 January (kg)";
            yield return view.ByYearAndAge(title, species, PopulationTable.Weight, Figures.Amount);
        }
    }

    private static Chart GrowthChart(ResultView view, string species)
    {
        IEnumerable<Point> PercentOfInput(string panel, Column modelled, Column input)
        {
            foreach (ResultRow row in view.Of(GrowthTable.Schema, species))
            {
                string age = view.AgeLabel(species, row[Column.Age]);
                double percent = 100 * row[modelled] / row[input];
                yield return new Point($"{panel} (% of the input)", age, row[Column.Year], percent);
            }
        }

        Point[] points =
        [
            .. PercentOfInput("Weight on 1 January", GrowthTable.Weight, GrowthTable.InputWeight),
            .. PercentOfInput("Weight gained in the year", GrowthTable.Gain, GrowthTable.InputGain),
            .. DietEnergy(view, species),
        ];

        JsonObject y = VegaLite.ValueAxis(title: null);
        y["scale"] = VegaLite.Json("""{ "zero": false }""");
        JsonObject lines = VegaLite.Lines(VegaLite.YearAxis(), y, Palette.Ordered("Age", Point.SeriesNames(points)));
        lines["mark"]!["strokeWidth"] = 1.5;
        return new Chart(
            $"{species}: growth that follows its food.",
            "The input is the mean of the sizes given. Energy is in the unit that the project uses.",
            VegaLite.Panels(points, lines, columns: 3, independent: "y")
        );
    }

    private static IEnumerable<Point> DietEnergy(ResultView view, string species)
    {
        foreach (ResultRow row in view.Of(DietEnergyTables.Total.Yearly, Column.Predator, species))
        {
            string age = view.AgeLabel(species, row[Column.Class]);
            yield return new Point("Energy density of the diet", age, row[Column.Year], row[DietEnergyTables.Energy]);
        }
    }
}
