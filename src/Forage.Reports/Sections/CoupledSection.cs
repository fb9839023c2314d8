using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>The stocks without ages whose production models are refitted inside an MSVPA.</summary>
internal static class CoupledSection
{
    public const string Title = "Coupled stocks";

    private const string Rates = "Biomass is that of 1 January, and rates are removals over the year's mean biomass.";

    /// <summary>Each yearly quantity, with its names in a forecast's projection and in a bootstrap.</summary>
    private static readonly Panel[] Panels =
    [
        new Panel("Biomass (t)", CoupledTables.Biomass, Indicator.Biomass.Name),
        new Panel("Harvest (t)", CoupledTables.Harvest, ProjectedQuantity.Yield.Name),
        new Panel("Eaten (t)", CoupledTables.Eaten, ProjectedQuantity.Eaten.Name),
        new Panel("Growth (t)", CoupledTables.Growth, CoupledTables.Growth.Name),
        new Panel("F (per year)", CoupledTables.F, Indicator.MeanF.Name),
        new Panel("M2 (per year)", CoupledTables.M2, CoupledTables.M2.Name),
    ];

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string stock in view[CoupledTables.Budget].DistinctTexts(Column.Species))
        {
            yield return Trends(view, stock);
            if (view.Of(CoupledTables.Predation, Column.Prey, stock) is { Length: > 0 } predation)
            {
                yield return ByPredator(view, stock, predation);
            }

            if (view.Of(CoupledFitTable.Schema, stock) is { Length: > 0 } observations)
            {
                yield return Fit(stock, observations);
                yield return Estimates(view, stock);
            }

            yield return Budget(view, stock);
        }

        foreach (string stock in InOptions(view))
        {
            yield return UnderOptions(view, stock);
        }
    }

    /// <summary>
    /// Each stock's row in the headline of the last year: its name, year, recruits, biomass, SSB, F, M2 of recruits and
    /// tonnes eaten.
    /// </summary>
    public static IEnumerable<List<string>> LastYearRows(ResultView view)
    {
        foreach (IGrouping<string, ResultRow> stock in view[CoupledTables.Budget].ByText(Column.Species))
        {
            ResultRow last = stock.Last();
            yield return
            [
                stock.Key,
                Figures.Whole(last[Column.Year]),
                Figures.Missing,
                Figures.Amount(last[CoupledTables.Biomass]),
                Figures.Missing,
                Figures.Rate(last[CoupledTables.F]),
                Figures.Missing,
                Figures.Amount(last[CoupledTables.Eaten]),
            ];
        }
    }

    /// <summary>The history, with any bootstrap's intervals, and then any forecast with its spread.</summary>
    private static Chart Trends(ResultView view, string stock)
    {
        ResultRow[] years = view.Of(CoupledTables.Budget, stock);
        ResultRow[] history = view.Of(CoupledTables.HistoricalBudget, stock);
        bool isForecast = history.Length > 0;
        ResultRow[] spread = view.Of(isForecast ? ProjectionTable.Schema : CoupledBootstrapTable.Schema, stock);
        IEnumerable<ResultRow> before = history.Where(row => row[Column.Year] < years[0][Column.Year]);

        List<Point> points = [];
        foreach (Panel panel in Panels)
        {
            ResultRow[] ofPanel = spread.WithText(ProjectionTable.Quantity, panel.Quantity);
            foreach (ResultRow row in before.Concat(years))
            {
                var point = new Point(panel.Title, Series: "", row[Column.Year], row[panel.Column]);
                ResultRow? percentiles = ofPanel.WithNumber(Column.Year, row[Column.Year]).FirstOrDefault();
                points.Add(
                    percentiles is null ? point : FanChart.Of(percentiles, panel.Title, Sample.P50) with { Y = point.Y }
                );
            }
        }

        string bands = spread.Length > 0 ? " Any bands hold 50% and 90% of the replicates." : "";
        string caption = isForecast
            ? $"From {Figures.Whole(years[0][Column.Year])} the line is the central run of the forecast."
            : "Its production model is fitted with the tonnes that the MSVPA's predators eat.";
        return new Chart(
            $"{stock}: the stock and its losses.",
            $"{caption} {Rates}{bands}",
            FanChart.Fans(points, axisTitle: null, columns: 3, independent: "y")
        );
    }

    private static Chart ByPredator(ResultView view, string stock, ResultRow[] predation)
    {
        static Point PointOf(ResultRow row) =>
            new(Panel: "", row.Text(Column.Predator), row[Column.Year], row[CoupledTables.EatenByPredator]);

        var titles = new StackTitles("Year", "Biomass eaten (t)", Legend: "Eaten by");
        JsonObject bars = PredationColours.OfPredators(view).Stacks(predation.Select(PointOf), titles, columns: 1);
        return new Chart($"{stock}: eaten by each predator.", Caption: "", bars);
    }

    private static Chart Fit(string stock, ResultRow[] observations)
    {
        Column[] series = [ProductionFitTable.Observed, ProductionFitTable.Predicted];
        Point[] points =
        [
            .. from row in observations
            from column in series
            select new Point(row.Text(ProductionFitTable.Index), Words.Quantity(column), row[Column.Year], row[column]),
        ];
        return new Chart(
            $"{stock}: the fit to its indices.",
            "Dots are the data, and the line is the model.",
            SeriesChart.Fit(points, VegaLite.YearAxis(), "Index", columns: 2, independent: "y")
        );
    }

    private static TextTable Estimates(ResultView view, string stock)
    {
        ResultRow[] intervals = view.Of(CoupledBootstrapTable.Schema, stock);
        List<string> headings = ["Quantity", "Basis", "Estimate", "Standard error"];
        if (intervals.Length > 0)
        {
            headings.Add("Bootstrap, 5th to 95th percentile");
        }

        IEnumerable<string> Row(ResultRow estimate)
        {
            string quantity = estimate.Text(CoupledEstimatesTable.Quantity);
            string basis = estimate.Text(CoupledEstimatesTable.Basis);
            yield return ProductionSections.QuantityTitle(quantity);
            yield return basis;
            yield return Figures.Amount(estimate[CoupledEstimatesTable.Value]);
            yield return Figures.Amount(estimate[CoupledEstimatesTable.StandardError]);
            if (intervals.Length > 0)
            {
                ResultRow[] alike = intervals.WithText(CoupledBootstrapTable.Quantity, quantity);
                yield return Range(alike.WithText(CoupledBootstrapTable.Basis, basis).FirstOrDefault());
            }
        }

        string title = $"{stock}: estimates. Their standard errors take the tonnes eaten as exact";
        return new TextTable(title, headings, view.Of(CoupledEstimatesTable.Schema, stock).Select(Row), TextColumns: 2);
    }

    private static string Range(ResultRow? row) =>
        row is null ? Figures.Missing : $"{Figures.Amount(row[Sample.P05])} to {Figures.Amount(row[Sample.P95])}";

    private static TextTable Budget(ResultView view, string stock)
    {
        static string[] Row(ResultRow year) =>
            [Figures.Whole(year[Column.Year]), .. Panels.Select(panel => Figures.Amount(year[panel.Column]))];

        string[] headings = ["Year", .. Panels.Select(panel => panel.Title)];
        return new TextTable($"{stock} by year", headings, view.Of(CoupledTables.Budget, stock).Select(Row))
        {
            Folded = true,
        };
    }

    /// <summary>The stocks that an options table projects beside those with ages.</summary>
    private static IEnumerable<string> InOptions(ResultView view) =>
        view[OptionProjectionTable.Schema].DistinctTexts(Column.Species).Except(view.Species);

    private static Chart UnderOptions(ResultView view, string stock)
    {
        ResultRow[] rows = view.Of(OptionProjectionTable.Schema, stock);
        Point[] points =
        [
            .. from panel in Panels
            from row in rows.WithText(ProjectionTable.Quantity, panel.Quantity)
            select new Point(panel.Title, row.Text(OptionsTable.Option), row[Column.Year], row[Sample.P50]),
        ];
        JsonObject colours = Palette.Many(Point.SeriesNames(points));
        JsonObject lines = VegaLite.Lines(VegaLite.YearAxis(), VegaLite.ValueAxis(title: null), colours);
        return new Chart(
            $"{stock} under each option.",
            $"The lines are medians. {Rates}",
            VegaLite.Panels(points, lines, columns: 2, independent: "y")
        );
    }

    private sealed record Panel(string Title, Column Column, string Quantity);
}
