using System.Text.Json.Nodes;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Yield and SSB per recruit, and the reference points that follow from them in each year.</summary>
internal static class PerRecruitSection
{
    /// <summary>A stock whose yield per recruit stays below this (kg) is shown in grams.</summary>
    private const double SmallYield = 0.1;

    private static readonly DisplayUnit Grams = new("g", Divisor: 1e-3);
    private static readonly DisplayUnit Kilograms = new("kg", Divisor: 1);

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string species in view.SpeciesIn(PerRecruitTable.Schema))
        {
            ResultRow[] referencePoints = view.Of(PerRecruitPointsTable.Schema, species);
            yield return Curves(species, view.Of(PerRecruitTable.Schema, species));
            yield return PointsChart(species, referencePoints);
            yield return PointsByYear(species, referencePoints);
        }
    }

    private static Chart Curves(string species, ResultRow[] curves)
    {
        DisplayUnit unit = curves.Numbers(PerRecruitTable.Yield).Max() < SmallYield ? Grams : Kilograms;
        TitledColumn[] panels =
        [
            new TitledColumn(PerRecruitTable.Yield, $"Yield per recruit ({unit.Name})", unit.Divisor),
            new TitledColumn(PerRecruitTable.Ssb, $"SSB per recruit ({unit.Name})", unit.Divisor),
        ];
        IEnumerable<Point> points = panels.SelectMany(panel => curves.Select(row => CurvePoint(panel, row)));

        JsonObject lines = VegaLite.Lines(
            VegaLite.NumberAxis("F (per year)"),
            VegaLite.ValueAxis(title: null),
            Palette.Years()
        );
        lines["mark"]!["strokeWidth"] = 1.2;
        lines["encoding"]!["detail"] = VegaLite.Json("""{ "field": "series" }""");
        return new Chart(
            $"{species}: yield and SSB per recruit.",
            "One curve for each year, with that year's selectivity, weights and predation held fixed.",
            VegaLite.Panels(points, lines, columns: 2, independent: "y")
        );
    }

    private static Point CurvePoint(TitledColumn panel, ResultRow row)
    {
        double year = row[Column.Year];
        return new Point(panel.Title, Figures.Whole(year), row[PerRecruitTable.F], panel.ValueIn(row))
        {
            More = [new PointField("year", year)],
        };
    }

    private static Chart PointsChart(string species, ResultRow[] referencePoints)
    {
        static Point PointOf(ResultRow row) =>
            new(Panel: "", PointName(row), row[Column.Year], row[PerRecruitPointsTable.F]);

        Point[] points = [.. referencePoints.Select(PointOf)];
        JsonObject lines = VegaLite.Lines(
            VegaLite.YearAxis(),
            VegaLite.ValueAxis("F (per year)"),
            Palette.Cycle(Point.SeriesNames(points))
        );
        lines["mark"]!["point"] = VegaLite.Json("""{ "size": 18 }""");
        return new Chart(
            $"{species}: reference points over the years.",
            "A gap is a year in which the point does not exist.",
            VegaLite.Panels(points, lines, columns: 1)
        );
    }

    private static TextTable PointsByYear(string species, ResultRow[] referencePoints)
    {
        static string[] Row(IGrouping<double, ResultRow> year) =>
            [Figures.Whole(year.Key), .. year.Numbers(PerRecruitPointsTable.F).Select(Figures.Rate)];

        string[] headings = ["Year", .. referencePoints.Select(PointName).Distinct()];
        IEnumerable<string[]> rows = referencePoints.ByNumber(Column.Year).Select(Row);
        return new TextTable($"{species}: reference points (per year)", headings, rows) { Folded = true };
    }

    private static string PointName(ResultRow row)
    {
        string point = row.Text(PerRecruitPointsTable.Point);
        return point == PerRecruitPointsTable.Current ? "Mean F" : point;
    }
}
