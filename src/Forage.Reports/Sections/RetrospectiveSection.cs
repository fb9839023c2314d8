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
        view[RetrospectiveTable.Schema].DistinctTexts(Column.Species).Select(species => Peels(view, species));

    /// <summary>The totals that a stock can have: four with ages, and two without.</summary>
    public static TitledColumn[] Totals(ResultView view, string species)
    {
        if (view.Species.Contains(species))
        {
            return TotalsChart.Quantities(view, species);
        }

        DisplayUnit tonnes = DisplayUnit.OfTonnes(
            view.Of(SummaryTable.Schema, species).Numbers(Indicator.Biomass.Column)
        );
        return
        [
            new TitledColumn(Indicator.Biomass.Column, $"Biomass ({tonnes.Name})", tonnes.Divisor),
            new TitledColumn(Indicator.MeanF.Column, "F (per year)"),
        ];
    }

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
            Caption(view.Of(MohnTable.Schema, species), peels: Point.SeriesNames(points).Length - 1),
            WithTwoLineTitles(VegaLite.Panels(points, VegaLite.Layers(lines, endDots), columns: 3, independent: "y"))
        );
    }

    private static string Caption(ResultRow[] rhos, int peels)
    {
        string caption = "Mohn's ρ is the mean relative gap between each dot and the full run.";
        double counted = rhos.Numbers(MohnTable.Peels).DefaultIfEmpty(peels).Max();
        if (counted < peels)
        {
            caption += $" It counts {Figures.Whole(counted)} of the {peels} peels, since no index tunes the others.";
        }

        if (rhos.Any(row => row[MohnTable.FromAge] >= 0))
        {
            caption +=
                " The youngest fish of a last year are assumed, and not estimated. The lines include them, but a ρ "
                + "that names an age leaves them out.";
        }

        return caption;
    }

    /// <summary>Puts the rho on a line of its own under each panel's title.</summary>
    private static JsonObject WithTwoLineTitles(JsonObject chart)
    {
        chart["facet"]!["header"] = VegaLite.Json("""{ "labelExpr": "split(datum.value, '\\n')" }""");
        return chart;
    }

    /// <summary>A series for each peel, named for its last year, in which the field "end" is 1.</summary>
    private static List<Point> Points(ResultView view, string species)
    {
        ResultRow[] rows = view.Of(RetrospectiveTable.Schema, species);
        Dictionary<double, double> lastYearOfPeel = rows.ByNumber(RetrospectiveTable.Peel)
            .ToDictionary(peel => peel.Key, peel => peel.Numbers(Column.Year).Max());
        TitledColumn[] quantities = [.. Totals(view, species), RecruitM2];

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
        if (mohn.Length == 0)
        {
            return quantity.Title;
        }

        string symbol = $"ρ {DiagnosticsHeadline.Ages(mohn[0])}".TrimEnd();
        return $"{quantity.Title}\n{symbol} = {DiagnosticsHeadline.Rho(mohn[0])}";
    }
}
