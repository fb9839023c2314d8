using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>What the predators eat, and how much food they have.</summary>
internal static class FeedingSection
{
    private static readonly TitledColumn[] AvailabilityPanels =
    [
        new TitledColumn(FoodAvailabilityTables.Relative, "Suitable biomass"),
        new TitledColumn(FoodAvailabilityTables.PerCapita, "Suitable biomass per tonne of predator"),
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        if (!view.HasRows(PredationTables.Predation.Yearly) || !view.HasRows(StocksTable.Schema))
        {
            yield break;
        }

        Chart? foodWeb = FoodWebChart.Of(view);
        if (foodWeb is not null)
        {
            yield return foodWeb;
        }

        Palette preyColours = PredationColours.OfPrey(view);
        DisplayUnit unit = DisplayUnit.OfTonnes(view[PredationTables.Predation.Yearly].Numbers(PredationTables.Eaten));
        yield return ConsumptionByYear(view, preyColours, unit);
        yield return Diet(view, preyColours);
        if (view[PredationTables.Predation.Seasonal].Any(row => row[Column.Season] > 1))
        {
            yield return ConsumptionBySeason(view, preyColours, unit);
        }

        ResultRow[] availability = view[FoodAvailabilityTables.Total.Yearly];
        foreach (IGrouping<string, ResultRow> predator in availability.ByText(Column.Predator))
        {
            yield return Availability(view, predator.Key, predator);
        }
    }

    /// <summary>The biomass eaten (t), in the predator's panel and the prey's colour.</summary>
    private static Point Eaten(ResultRow row, Column x) =>
        new(row.Text(Column.Predator), row.Text(Column.Prey), row[x], row[PredationTables.Eaten]);

    private static JsonObject Consumption(
        IEnumerable<Point> tonnes,
        string xTitle,
        Palette preyColours,
        DisplayUnit unit
    )
    {
        IEnumerable<Point> points = tonnes.Select(point => point with { Y = point.Y / unit.Divisor });
        var titles = new StackTitles(xTitle, $"Eaten ({unit.Name})", Legend: "Prey");
        return preyColours.Stacks(points, titles, columns: 3, independent: "y");
    }

    private static Chart ConsumptionByYear(ResultView view, Palette preyColours, DisplayUnit unit)
    {
        IEnumerable<Point> tonnes = view[PredationTables.Predation.Yearly].Select(row => Eaten(row, Column.Year));
        return new Chart(
            "Consumption by prey.",
            "All that each predator eats in a year. Each panel has its own scale.",
            Consumption(tonnes, "Year", preyColours, unit)
        );
    }

    private static Chart ConsumptionBySeason(ResultView view, Palette preyColours, DisplayUnit unit)
    {
        Point[] tonnes = Point.Means(view[PredationTables.Predation.Seasonal].Select(row => Eaten(row, Column.Season)));
        return new Chart(
            "Consumption by season.",
            "The mean over the years. Each panel has its own scale.",
            Consumption(tonnes, "Season", preyColours, unit)
        );
    }

    private static Chart Diet(ResultView view, Palette preyColours)
    {
        List<Point> points = [];
        foreach (ResultRow row in view[DietTables.Mean])
        {
            string predator = row.Text(Column.Predator);
            string predatorClass = view.AgeLabel(predator, row[Column.Class]);
            points.Add(new Point(predator, row.Text(Column.Prey), predatorClass, 100 * row[DietTables.Share]));
        }

        var titles = new StackTitles("Age or size class", "Share of diet by weight (%)", Legend: "Prey");
        JsonObject spec = preyColours.Stacks(points, titles, columns: 3, independent: "x");
        spec["spec"]!["encoding"]!["y"]!["scale"] = VegaLite.Percent();
        return new Chart(
            "Diet by predator age or size class.",
            "The plain mean over years and seasons, as the model predicts it.",
            spec
        );
    }

    private static Chart Availability(ResultView view, string predator, IEnumerable<ResultRow> rows)
    {
        List<Point> points = [];
        foreach (TitledColumn panel in AvailabilityPanels)
        {
            foreach (ResultRow row in rows)
            {
                string predatorClass = view.AgeLabel(predator, row[Column.Class]);
                points.Add(new Point(panel.Title, predatorClass, row[Column.Year], panel.ValueIn(row)));
            }
        }

        string legendTitle = view.Species.Contains(predator) ? "Age" : "Size class";
        JsonObject colour = Palette.Ordered(legendTitle, Point.SeriesNames(points));
        JsonObject lines = VegaLite.Lines(VegaLite.YearAxis(), VegaLite.ValueAxis("Relative to the mean"), colour);
        lines["mark"]!["strokeWidth"] = 1.5;
        lines["height"] = 170;

        bool isForecast = view.HasRows(HistoricalTables.Summary);
        string caption = isForecast
            ? "On the left relative to the historical mean, on the right to the forecast's own."
            : "Each line is relative to its own mean over the years.";
        JsonObject spec = VegaLite.Panels(points, lines, columns: 2, independent: "y");
        return new Chart($"{predator}: food availability.", caption, spec);
    }
}
