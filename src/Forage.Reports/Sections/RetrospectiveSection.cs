using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How each stock's totals change as years are peeled off the end of the data.</summary>
internal static class RetrospectiveSection
{
    private static readonly TitledColumn RecruitM2 = new(Indicator.RecruitM2.Column, "Recruit M2 (per year)");

    public static IEnumerable<Block> Blocks(ResultView view) =>
        view.SpeciesIn(RetrospectiveTable.Schema).Select(species => Peels(view, species));

    private static Chart Peels(ResultView view, string species)
    {
        List<Point> points = Points(view, species);

        JsonObject Marks(string mark) =>
            VegaLite.Marks(
                VegaLite.Json(mark),
                VegaLite.YearAxis(),
                VegaLite.ValueAxis(title: null),
                Palette.Ordered("Last year", Point.SeriesNames(points))
            );

        JsonObject lines = Marks("""{ "type": "line", "strokeWidth": 1.5 }""");
        JsonObject endDots = Marks("""{ "type": "circle", "size": 40, "opacity": 1 }""");
        endDots["transform"] = VegaLite.Filter(VegaLite.FieldEquals("end", 1));
        return new Chart(
            $"{species}: retrospective peels.",
            "Mohn's ρ is the mean relative gap between each dot and the full run.",
            VegaLite.Panels(points, VegaLite.Layers(lines, endDots), columns: 3, independent: "y")
        );
    }

    /// <summary>A series for each peel, named for its last year, in which the field "end" is 1.</summary>
    private static List<Point> Points(ResultView view, string species)
    {
        ResultRow[] rows = view.Of(RetrospectiveTable.Schema, species);
        Dictionary<double, double> lastYearOfPeel = rows.ByNumber(RetrospectiveTable.Peel)
            .ToDictionary(peel => peel.Key, peel => peel.Numbers(Column.Year).Max());
        TitledColumn[] quantities = [.. TotalsChart.Quantities(view, species), RecruitM2];

        List<Point> points = [];
        foreach (TitledColumn quantity in quantities.Where(quantity => rows.Any(row => row[quantity.Column] > 0)))
        {
            string panel = PanelTitle(view, species, quantity);
            foreach (ResultRow row in rows)
            {
                double year = row[Column.Year];
                double lastYear = lastYearOfPeel[row[RetrospectiveTable.Peel]];
                var end = new PointField("end", year == lastYear ? 1 : 0);
                points.Add(new Point(panel, Figures.Whole(lastYear), year, quantity.ValueIn(row)) { More = [end] });
            }
        }

        return points;
    }

    /// <summary>The quantity's title, with Mohn's rho if it has one.</summary>
    private static string PanelTitle(ResultView view, string species, TitledColumn quantity)
    {
        ResultRow[] mohn = view.Of(MohnTable.Schema, species).WithText(MohnTable.Quantity, quantity.Column.Name);
        return mohn.Length == 0 ? quantity.Title : $"{quantity.Title}, ρ = {Figures.Rate(mohn[0][MohnTable.Rho])}";
    }
}
