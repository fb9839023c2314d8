using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>F at age in a state-space fit, whose selectivity changes from year to year.</summary>
internal static class FishingAtAgeSection
{
    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.IsStateSpace)
        {
            return [];
        }

        // In a projection, the usual table holds the future.
        TableSchema history = view.HasRows(HistoricalTables.Population)
            ? HistoricalTables.Population
            : PopulationTable.Schema;
        return view.SpeciesIn(history).Select(species => Figure(view, species, view.Of(history, species)));
    }

    private static Chart Figure(ResultView view, string species, ResultRow[] population)
    {
        Dictionary<double, double> highestF = population
            .ByNumber(Column.Year)
            .ToDictionary(year => year.Key, year => year.Numbers(PopulationTable.F).Max());
        List<Point> points = [];
        foreach (List<double> ages in AgesOfOneF(population))
        {
            string series = Label(view, species, ages);
            foreach (ResultRow row in population.WithNumber(Column.Age, ages[0]))
            {
                double year = row[Column.Year];
                double f = row[PopulationTable.F];
                points.Add(new Point("F (per year)", series, year, f));
                points.Add(new Point("Selectivity (F ÷ the year's highest F)", series, year, f / highestF[year]));
            }
        }

        JsonObject lines = VegaLite.Lines(
            VegaLite.YearAxis(),
            VegaLite.ValueAxis(title: null),
            Palette.Ordered("Age", Point.SeriesNames(points))
        );
        return new Chart(
            $"{species}: F at age and selectivity.",
            "Ages that share one F have one line, and an age that is not fished has none.",
            VegaLite.Panels(points, lines, columns: 2, independent: "y")
        );
    }

    /// <summary>The fished ages. Those that have the same F in every year are together.</summary>
    private static List<List<double>> AgesOfOneF(ResultRow[] population)
    {
        ILookup<double, double> fByAge = population.ToLookup(row => row[Column.Age], row => row[PopulationTable.F]);
        List<List<double>> groups = [];
        foreach (IGrouping<double, double> age in fByAge.Where(age => age.Any(f => f > 0)))
        {
            List<double>? group = groups.Find(ages => fByAge[ages[0]].SequenceEqual(age));
            if (group is null)
            {
                groups.Add([age.Key]);
            }
            else
            {
                group.Add(age.Key);
            }
        }

        return groups;
    }

    /// <summary>"2", "5–7+" or "3, 6".</summary>
    private static string Label(ResultView view, string species, List<double> ages)
    {
        bool isRange = ages.Count > 1 && ages[^1] - ages[0] == ages.Count - 1;
        return isRange
            ? $"{Figures.Whole(ages[0])}–{view.AgeLabel(species, ages[^1])}"
            : string.Join(", ", ages.Select(age => view.AgeLabel(species, age)));
    }
}
