using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The catch and the yield by year and age, in the history and in a forecast's central run.</summary>
internal static class YieldAtAgeSection
{
    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string species in view.SpeciesIn(PopulationTable.Schema))
        {
            ResultRow[] population = view.Of(PopulationTable.Schema, species);

            // Results of the first release have no yield at age.
            bool hasYield = population[0].Has(PopulationTable.CatchBiomass);
            if (!hasYield || !population.Any(row => row[PopulationTable.Catch] > 0))
            {
                continue;
            }

            yield return ByAge(view, species, population);
            yield return view.ByYearAndAge(
                $"{species}: catch at age (thousands)",
                species,
                PopulationTable.Catch,
                Figures.Amount
            );
            if (population.Any(row => row[PopulationTable.CatchBiomass] > 0))
            {
                yield return view.ByYearAndAge(
                    $"{species}: yield at age (t)",
                    species,
                    PopulationTable.CatchBiomass,
                    Figures.Amount
                );
            }
        }
    }

    /// <summary>A forecast's years follow those of the history before it, which are drawn paler.</summary>
    private static Chart ByAge(ResultView view, string species, ResultRow[] population)
    {
        double firstYear = population[0][Column.Year];
        ResultRow[] history =
        [
            .. view.Of(HistoricalTables.Population, species).Where(row => row[Column.Year] < firstYear),
        ];
        ResultRow[] rows = [.. history, .. population];
        DisplayUnit numbers = DisplayUnit.OfThousands(YearlyTotals(rows, PopulationTable.Catch));
        DisplayUnit tonnes = DisplayUnit.OfTonnes(YearlyTotals(rows, PopulationTable.CatchBiomass));
        TitledColumn[] panels =
        [
            new TitledColumn(PopulationTable.Catch, $"Catch ({numbers.Name})", numbers.Divisor),
            new TitledColumn(PopulationTable.CatchBiomass, $"Yield ({tonnes.Name})", tonnes.Divisor),
        ];
        Point[] points =
        [
            .. from panel in panels
            from row in rows
            select new Point(
                panel.Title,
                view.AgeLabel(species, row[Column.Age]),
                row[Column.Year],
                panel.ValueIn(row)
            ),
        ];

        JsonObject bars = VegaLite.Stacks(
            VegaLite.BandAxis("Year", points),
            VegaLite.ValueAxis(title: null),
            Palette.Ordered("Age", Point.SeriesNames(points))
        );
        string caption = "The ages of a year are stacked, so a whole bar is that year's catch or yield.";
        if (view.IsStateSpace)
        {
            caption += " They are the model's catches, and not those reported.";
        }

        if (view.HasRows(HistoricalTables.Population))
        {
            bars["encoding"]!["opacity"] = PaleBefore(firstYear);
            caption =
                $"The bars from {Figures.Whole(firstYear)} on are the forecast's central run. "
                + "Paler ones are the history.";
        }

        return new Chart(
            $"{species}: catch and yield by age.",
            caption,
            VegaLite.Panels(points, bars, columns: 2, independent: "y")
        );
    }

    private static IEnumerable<double> YearlyTotals(ResultRow[] rows, Column column) =>
        rows.ByNumber(Column.Year).Select(year => year.Numbers(column).Sum());

    private static JsonObject PaleBefore(double year) =>
        VegaLite.Json(
            $$"""
            {
              "condition": { "test": { "field": "x", "lt": {{Figures.Whole(year)}} }, "value": 0.55 },
              "value": 1
            }
            """
        );
}
