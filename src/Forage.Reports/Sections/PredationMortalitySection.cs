using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>What predators do to each stock that they eat.</summary>
internal static class PredationMortalitySection
{
    private const int YoungestAges = 4;

    /// <summary>Every predator's point of a year carries the same catch, so any one of them gives the line.</summary>
    private const string CatchLine = """
        {
          "mark": { "type": "line", "color": "#1c2530", "point": { "color": "#1c2530" } },
          "encoding": {
            "y": { "field": "caught", "type": "quantitative", "aggregate": "max" }
          }
        }
        """;

    private static readonly TitledColumn[] Causes =
    [
        new TitledColumn(PopulationTable.M1, "Other natural (M1)"),
        new TitledColumn(PopulationTable.M2, "Predation (M2)"),
        new TitledColumn(PopulationTable.F, "Fishing (F)"),
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string species in view.Species.Where(species => IsEaten(view, species)))
        {
            yield return M2AtAge(view, species);
            if (view.Of(PredationTables.M2ByPredator.Yearly, Column.Prey, species).Length > 0)
            {
                yield return M2ByPredator(view, species);
            }

            yield return MortalityByCause(view, species);
            yield return EatenAndCaught(view, species);
            yield return view.ByYearAndAge(
                $"{species}: M2 at age (per year)",
                species,
                PopulationTable.M2,
                Figures.Rate
            );
        }
    }

    private static bool IsEaten(ResultView view, string species) =>
        view.Of(PredationTables.Predation.Yearly, Column.Prey, species).Length > 0
        && view.Of(PopulationTable.Schema, species).Length > 0;

    private static Chart M2AtAge(ResultView view, string species)
    {
        List<Point> points = [];
        foreach (ResultRow row in view.Of(PopulationTable.Schema, species))
        {
            string age = view.AgeLabel(species, row[Column.Age]);
            points.Add(new Point(Panel: "", age, row[Column.Year], row[PopulationTable.M2]));
        }

        JsonObject lines = VegaLite.Lines(
            VegaLite.YearAxis(),
            VegaLite.ValueAxis("M2 (per year)"),
            Palette.Ordered("Age", Point.SeriesNames(points))
        );
        JsonObject spec = VegaLite.Panels(points, lines, columns: 1);
        return new Chart($"{species}: predation mortality at age.", Caption: "", spec);
    }

    private static Chart M2ByPredator(ResultView view, string species)
    {
        ResultRow[] rows = view.Of(PredationTables.M2ByPredator.Yearly, Column.Prey, species);
        double[] agesEaten = rows.Where(row => row[PredationTables.M2] > 0).DistinctNumbers(Column.Age);
        List<Point> points = [];
        foreach (double age in agesEaten.Order().Take(YoungestAges))
        {
            string panel = $"Age {view.AgeLabel(species, age)}";
            foreach (ResultRow row in rows.WithNumber(Column.Age, age))
            {
                points.Add(new Point(panel, row.Text(Column.Predator), row[Column.Year], row[PredationTables.M2]));
            }
        }

        var titles = new StackTitles("Year", "M2 (per year)", Legend: "Predator");
        return new Chart(
            $"{species}: predation mortality by predator.",
            "The youngest ages that are eaten.",
            PredationColours.OfPredators(view, points).Stacks(points, titles, columns: YoungestAges)
        );
    }

    private static Chart MortalityByCause(ResultView view, string species)
    {
        IEnumerable<Point> points =
            from cause in Causes
            from age in view.Of(PopulationTable.Schema, species).ByNumber(Column.Age)
            select new Point(Panel: "", cause.Title, view.AgeLabel(species, age.Key), age.Average(cause.ValueIn));
        Palette colours = Palette.OfCauses(Causes.Select(cause => cause.Title));
        return new Chart(
            $"{species}: mortality by cause.",
            "The mean over the years.",
            colours.Stacks(points, new StackTitles("Age", "Mortality (per year)"), columns: 1)
        );
    }

    private static Chart EatenAndCaught(ResultView view, string species)
    {
        ResultRow[] predation = view.Of(PredationTables.Predation.Yearly, Column.Prey, species);
        DisplayUnit unit = DisplayUnit.OfTonnes(predation.Numbers(PredationTables.Eaten));
        Dictionary<double, double> catchByYear = view.Of(SummaryTable.Schema, species)
            .ToDictionary(row => row[Column.Year], row => row[SummaryTable.CatchBiomass]);

        List<Point> points = [];
        foreach (ResultRow row in predation)
        {
            double year = row[Column.Year];
            double eaten = row[PredationTables.Eaten] / unit.Divisor;
            var caught = new PointField("caught", catchByYear[year] / unit.Divisor);
            points.Add(new Point(Panel: "", row.Text(Column.Predator), year, eaten) { More = [caught] });
        }

        var titles = new StackTitles("Year", $"Biomass removed ({unit.Name})", Legend: "Eaten by");
        JsonObject spec = PredationColours.OfPredators(view, points).Stacks(points, titles, columns: 1);
        spec["spec"] = WithCatchLine(spec["spec"]!);
        return new Chart(
            $"{species}: eaten and caught.",
            "Bars are the biomass eaten. "
                + "The line is the catch in numbers times weight at age, which need not equal reported landings.",
            spec
        );
    }

    /// <summary>A panel of the same size, with the line of the catch over its bars and on their axes.</summary>
    private static JsonObject WithCatchLine(JsonNode bars)
    {
        JsonNode barEncoding = bars["encoding"]!;
        var barLayer = new JsonObject { ["mark"] = bars["mark"]!.DeepClone(), ["encoding"] = barEncoding.DeepClone() };

        JsonObject lineLayer = VegaLite.Json(CatchLine);
        lineLayer["encoding"]!["x"] = barEncoding["x"]!.DeepClone();
        lineLayer["encoding"]!["y"]!["title"] = barEncoding["y"]!["title"]!.DeepClone();
        return new JsonObject
        {
            ["width"] = bars["width"]!.DeepClone(),
            ["height"] = bars["height"]!.DeepClone(),
            ["layer"] = new JsonArray(barLayer, lineLayer),
        };
    }
}
