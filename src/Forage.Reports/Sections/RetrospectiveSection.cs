using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Production;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>How each stock's totals change as years are peeled off the end of the data.</summary>
internal static class RetrospectiveSection
{
    private static readonly TitledColumn RecruitM2 = new(Indicator.RecruitM2.Column, "Recruit M2 (per year)");

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string species in view[RetrospectiveTable.Schema].DistinctTexts(Column.Species))
        {
            yield return Peels(view, species);
            if (view.Of(RetrospectiveEstimatesTable.Schema, species) is { Length: > 0 } estimates)
            {
                yield return Estimates(view, species, estimates);
            }
        }
    }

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

    /// <summary>A row for each parameter and reference point, and a column for each peel.</summary>
    private static TextTable Estimates(ResultView view, string species, ResultRow[] estimates)
    {
        bool hasPredators =
            estimates.WithText(RetrospectiveEstimatesTable.Basis, EquilibriumPoint.WithLastPredators).Length > 0;
        string NameOf(ResultRow row)
        {
            string title = ProductionSections.QuantityTitle(view, row.Text(RetrospectiveEstimatesTable.Quantity));
            string basis = row.Text(RetrospectiveEstimatesTable.Basis);
            return hasPredators && basis.Length > 0 ? $"{title}, {basis}" : title;
        }

        static string[] Row(IGrouping<string, ResultRow> peels) =>
            [peels.Key, .. peels.Numbers(RetrospectiveEstimatesTable.Value).Select(Figures.Amount)];

        return new TextTable(
            $"{species}: the estimates by the last year of the data",
            ["Quantity", .. estimates.DistinctNumbers(RetrospectiveEstimatesTable.LastYear).Select(Figures.Whole)],
            estimates.GroupBy(NameOf).Select(Row)
        );
    }

    private static Chart Peels(ResultView view, string species)
    {
        ResultRow[] status = view.Of(RetrospectiveStatusTable.Schema, species);
        TitledColumn[] ratios =
        [
            .. StockStatus.Ratios.Select(ratio => new TitledColumn(ratio.Column, Words.Quantity(ratio.Name))),
        ];
        List<Point> points =
        [
            .. Points(
                view,
                species,
                view.Of(RetrospectiveTable.Schema, species),
                [.. Totals(view, species), RecruitM2]
            ),
            .. Points(view, species, status, ratios),
        ];
        int columns = status.Length > 0 ? 2 : 3;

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
            WithLinesInTitles(VegaLite.Panels(points, VegaLite.Layers(lines, endDots), columns, independent: "y"))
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
                " The youngest fish of a last year are assumed, and not estimated. The lines and “ρ as drawn” "
                + "include them. The ρ that names an age leaves them out, and is the one that is judged.";
        }

        if (rhos.WithText(MohnTable.Quantity, StockStatus.BOverBmsy.Name).Length > 0)
        {
            caption += " Each peel has its own Bmsy and Fmsy, without predation.";
        }

        return caption;
    }

    /// <summary>Puts each rho on a line of its own under each panel's title.</summary>
    private static JsonObject WithLinesInTitles(JsonObject chart)
    {
        chart["facet"]!["header"] = VegaLite.Json("""{ "labelExpr": "split(datum.value, '\\n')" }""");
        return chart;
    }

    /// <summary>A series for each peel, named for its last year. The field "end" is 1 at its last value.</summary>
    private static List<Point> Points(ResultView view, string species, ResultRow[] rows, TitledColumn[] quantities)
    {
        List<Point> points = [];
        foreach (TitledColumn quantity in quantities.Where(quantity => rows.Any(row => row[quantity.Column] > 0)))
        {
            string panel = PanelTitle(view, species, quantity);
            foreach (IGrouping<double, ResultRow> peel in rows.ByNumber(RetrospectiveTable.Peel))
            {
                string lastYear = Figures.Whole(peel.Numbers(Column.Year).Max());
                ResultRow? lastKnown = peel.LastOrDefault(row => double.IsFinite(row[quantity.Column]));
                foreach (ResultRow row in peel)
                {
                    var end = new PointField("end", row == lastKnown ? 1 : 0);
                    points.Add(new Point(panel, lastYear, row[Column.Year], quantity.ValueIn(row)) { More = [end] });
                }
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
        string asDrawn =
            mohn[0][MohnTable.FromAge] >= 0 ? $"\nρ as drawn = {Figures.Rate(mohn[0][MohnTable.Rho])}" : "";
        return $"{quantity.Title}{asDrawn}\n{symbol} = {DiagnosticsHeadline.Rho(mohn[0])}";
    }
}
