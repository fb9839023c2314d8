using System.Text.Json.Nodes;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Suitabilities that were solved from stomachs.</summary>
internal static class StomachSection
{
    private static readonly Column[] Shares = [StomachTables.Observed, StomachTables.Predicted];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (IGrouping<string, ResultRow> predator in view[StomachTables.StomachFit].ByText(Column.Predator))
        {
            yield return Diet(predator.Key, predator, view.Legend);
            yield return Suitabilities(view, predator.Key);
        }
    }

    /// <summary>Each prey's share of the diet in a year, as the mean over the classes and seasons sampled.</summary>
    private static Chart Diet(string predator, IEnumerable<ResultRow> stomachs, SpeciesLegend legend)
    {
        List<Point> points = [];
        foreach (IGrouping<double, ResultRow> year in stomachs.ByNumber(Column.Year).OrderBy(year => year.Key))
        {
            int samples = year.DistinctBy(row => (row[Column.Class], row[Column.Season])).Count();
            foreach (IGrouping<string, ResultRow> prey in year.ByText(Column.Prey))
            {
                foreach (Column share in Shares)
                {
                    double meanPercent = 100 * prey.Numbers(share).Sum() / samples;
                    points.Add(new Point(prey.Key, Words.Quantity(share), year.Key, meanPercent));
                }
            }
        }

        return new Chart(
            $"{predator}: stomachs and the model's diet.",
            "Dots are observed, and lines predicted. They are plain means over the sampled classes and seasons. "
                + "The suitabilities are the same in every year.",
            DietFitChart.Draw(points, VegaLite.YearAxis(), legend)
        );
    }

    /// <summary>The suitability of each age of the prey that have ages.</summary>
    private static Chart Suitabilities(ResultView view, string predator)
    {
        Point OfSeason(ResultRow row) =>
            new(
                row.Text(Column.Prey),
                view.AgeLabel(predator, row[Column.Class]),
                row[StomachTables.PreyAge],
                row[StomachTables.Suitability]
            );

        ResultRow[] rows = view.Of(StomachTables.Suitabilities, Column.Predator, predator);
        Point[] points = Point.Means(rows.Where(row => row[StomachTables.PreyAge] >= 0).Select(OfSeason));
        JsonObject lines = VegaLite.Lines(
            VegaLite.NumberAxis("Prey age"),
            VegaLite.ValueAxis("Suitability"),
            Palette.Ordered("Predator age or class", Point.SeriesNames(points))
        );
        return new Chart(
            $"{predator}: suitabilities.",
            "The mean of the seasons.",
            VegaLite.Panels(points, lines, columns: 2)
        );
    }
}
