using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Analyses.Uncertainty;
using Forage.Analyses.Vpa;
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
            if (!view.HasRows(CoupledTables.HistoricalBudget))
            {
                yield return Trends(view, stock);
            }

            // A bootstrap adds nothing to the other figures, which are those of the run that it refits.
            IEnumerable<Block> rest = view.HasRows(CoupledBootstrapTable.Schema)
                ? [Estimates(view, stock)]
                : OfFit(view, stock, withEstimates: true);
            foreach (Block block in rest)
            {
                yield return block;
            }
        }
    }

    /// <summary>What <see cref="Blocks"/> leaves out of a bootstrap.</summary>
    public static IEnumerable<Block> BehindBootstrap(ResultView view) =>
        view[CoupledBootstrapTable.Schema]
            .DistinctTexts(Column.Species)
            .SelectMany(stock => OfFit(view, stock, withEstimates: false));

    /// <summary>A bootstrap's interval of a quantity, in the year of a row of a stock's budget.</summary>
    public static string Interval(ResultView view, ResultRow year, string quantity, Func<double, string> format)
    {
        ResultRow[] intervals = view.Of(CoupledBootstrapTable.Schema, year.Text(Column.Species))
            .WithNumber(Column.Year, year[Column.Year]);
        return Range(intervals.WithText(CoupledBootstrapTable.Quantity, quantity).FirstOrDefault(), format);
    }

    /// <summary>
    /// Each stock's row in the headline of the last year: its name, year, recruits, biomass, SSB, F, M2 of recruits and
    /// tonnes eaten. A row of any bootstrap's intervals follows it.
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

            if (view.HasRows(CoupledBootstrapTable.Schema))
            {
                yield return
                [
                    "90% interval",
                    "",
                    Figures.Missing,
                    Interval(view, last, Indicator.Biomass.Name, Figures.Amount),
                    Figures.Missing,
                    Interval(view, last, Indicator.MeanF.Name, Figures.Rate),
                    Figures.Missing,
                    Interval(view, last, CoupledTables.Eaten.Name, Figures.Amount),
                ];
            }
        }
    }

    /// <summary>Each stock's history and forecast, for the section on the forecast.</summary>
    public static IEnumerable<Block> Forecasts(ResultView view)
    {
        foreach (string stock in view[CoupledTables.HistoricalBudget].DistinctTexts(Column.Species))
        {
            ResultRow[] spread = view.Of(ProjectionTable.Schema, stock);
            Point[] points =
            [
                .. Points(view.Of(CoupledTables.Budget, stock), spread, "Forecast (central run)"),
                .. Points(view.Of(CoupledTables.HistoricalBudget, stock), spread: [], "Historical run"),
                .. from panel in Panels
                from row in view.Of(ProjectionTable.UnfishedSchema, stock)
                    .WithText(ProjectionTable.Quantity, panel.Quantity)
                select new Point(panel.Title, "Unfished (median)", row[Column.Year], row[Sample.P50]),
            ];
            yield return new Chart(
                $"{stock}: forecast.",
                $"{Rates} Its own growth holds no chance.",
                FanChart.Fans(view.Legend.ColourOf(stock), points, axisTitle: null, columns: 3, independent: "y")
            );
        }
    }

    /// <summary>Each stock under each configuration of the stocks with ages.</summary>
    public static IEnumerable<Block> Comparison(ResultView view)
    {
        string Run(ResultRow row)
        {
            string varied = view.Legend.NameOf(row.Text(CoupledMethodsTable.Varied));
            return $"{varied} by {MethodSections.NameOf(view, varied, row.Text(MethodsTable.Configuration))}";
        }

        Panel[] shown = Array.FindAll(Panels, panel =>
            CoupledMethodsTable.Figures.Any(column => column.Name == panel.Column.Name)
        );
        foreach (IGrouping<string, ResultRow> stock in view[CoupledMethodsTable.Schema].ByText(Column.Species))
        {
            Point[] points =
            [
                .. from panel in shown
                from row in stock
                select new Point(panel.Title, Run(row), row[Column.Year], row[panel.Column]),
            ];
            JsonObject lines = VegaLite.DashedLines(
                VegaLite.YearAxis(),
                VegaLite.ValueAxis(title: null),
                Palette.Runs(view.Legend.ColourOf(stock.Key), Point.SeriesNames(points))
            );
            yield return new Chart(
                $"{stock.Key}: refitted beside each method.",
                Rates,
                VegaLite.Panels(points, lines, columns: 2, independent: "y")
            );

            string[] LastYear(IGrouping<string, ResultRow> run) =>
                [run.Key, .. shown.Select(panel => Figures.Amount(run.Last()[panel.Column]))];

            yield return new TextTable(
                $"{stock.Key}: the last year beside each method",
                ["Configuration", .. shown.Select(panel => panel.Title)],
                stock.GroupBy(Run).Select(LastYear)
            );
        }
    }

    private static IEnumerable<Block> OfFit(ResultView view, string stock, bool withEstimates)
    {
        if (view.Of(CoupledTables.Predation, Column.Prey, stock) is { Length: > 0 } predation)
        {
            yield return ByPredator(view, stock, predation);
        }

        if (view.Of(CoupledFitTable.Schema, stock) is { Length: > 0 } observations)
        {
            yield return Fit(view, stock, observations);
            if (withEstimates)
            {
                yield return Estimates(view, stock);
            }
        }

        foreach (Block block in Status(view, stock))
        {
            yield return block;
        }

        yield return Budget(view, stock);
    }

    /// <summary>The history, with any bootstrap's intervals.</summary>
    private static Chart Trends(ResultView view, string stock)
    {
        ResultRow[] spread = view.Of(CoupledBootstrapTable.Schema, stock);
        Point[] points = [.. Points(view.Of(CoupledTables.Budget, stock), spread, series: "")];
        string bands = spread.Length > 0 ? " Any bands hold 50% and 90% of the refits, centred on the estimate." : "";
        return new Chart(
            $"{stock}: the stock and its losses.",
            $"Its production model is fitted with the tonnes that the MSVPA's predators eat. {Rates}{bands}",
            FanChart.Fans(view.Legend.ColourOf(stock), points, axisTitle: null, columns: 3, independent: "y")
        );
    }

    /// <summary>The years of a budget as a line in each panel, inside the bands of any percentiles.</summary>
    private static IEnumerable<Point> Points(ResultRow[] years, ResultRow[] spread, string series)
    {
        foreach (Panel panel in Panels)
        {
            ResultRow[] ofPanel = spread.WithText(ProjectionTable.Quantity, panel.Quantity);
            foreach (ResultRow row in years)
            {
                var point = new Point(panel.Title, series, row[Column.Year], row[panel.Column]);
                ResultRow? percentiles = ofPanel.WithNumber(Column.Year, row[Column.Year]).FirstOrDefault();
                yield return percentiles is null
                    ? point
                    : point with
                    {
                        More = FanChart.Of(percentiles, panel.Title, Sample.P50).More,
                    };
            }
        }
    }

    private static IEnumerable<Block> Status(ResultView view, string stock)
    {
        const string Caption =
            "The 95% intervals come from the curvature of the fit and take the tonnes eaten as exact, so they are too "
            + "narrow. Only the reference points with predation, which hold the last year's M2, describe a fishery "
            + "beside the predators.";
        ResultRow[] status = view.Of(CoupledStatusTable.Schema, stock);
        if (status.Length == 0)
        {
            yield break;
        }

        string colour = view.Legend.ColourOf(stock);
        yield return new Chart($"{stock}: Kobe plot.", StockStatusSection.PathCaption, StatusCharts.Kobe(status));
        yield return new Chart($"{stock}: B/Bmsy and F/Fmsy.", Caption, StatusCharts.OverYears(status, colour));
        foreach (IGrouping<string, ResultRow> basis in status.ByText(StockStatusTable.Basis))
        {
            yield return StockStatusSection.ByYear(basis);
        }
    }

    private static Chart ByPredator(ResultView view, string stock, ResultRow[] predation)
    {
        static Point PointOf(ResultRow row) =>
            new(Panel: "", row.Text(Column.Predator), row[Column.Year], row[CoupledTables.EatenByPredator]);

        var titles = new StackTitles("Year", "Biomass eaten (t)", Legend: "Eaten by");
        Point[] points = Array.ConvertAll(predation, PointOf);
        JsonObject bars = PredationColours.OfPredators(view, points).Stacks(points, titles, columns: 1);
        return new Chart($"{stock}: eaten by each predator.", Caption: "", bars);
    }

    private static Chart Fit(ResultView view, string stock, ResultRow[] observations) =>
        new(
            $"{stock}: the fit to its indices.",
            "Dots are the data, and the line is the model.",
            IndexChart.Fits(ProductionSections.IndexValues(observations), IndexColours.Of(view), "Index")
        );

    private static TextTable Estimates(ResultView view, string stock)
    {
        ResultRow[] intervals = view.Of(CoupledBootstrapTable.Schema, stock);
        List<string> headings = ["Quantity", "Basis", "Estimate", "Standard error of the fit"];
        if (intervals.Length > 0)
        {
            headings.Add("Bootstrap, 5th to 95th percentile");
        }

        IEnumerable<string> Row(ResultRow estimate)
        {
            string quantity = estimate.Text(CoupledEstimatesTable.Quantity);
            string basis = estimate.Text(CoupledEstimatesTable.Basis);
            yield return ProductionSections.QuantityTitle(view, quantity);
            yield return basis;
            yield return Figures.Amount(estimate[CoupledEstimatesTable.Value]);
            yield return Figures.Amount(estimate[CoupledEstimatesTable.StandardError]);
            if (intervals.Length > 0)
            {
                ResultRow[] alike = intervals.WithText(CoupledBootstrapTable.Quantity, quantity);
                yield return Range(alike.WithText(CoupledBootstrapTable.Basis, basis).FirstOrDefault(), Figures.Amount);
            }
        }

        string title = $"{stock}: estimates. Their standard errors take the tonnes eaten as exact";
        return new TextTable(title, headings, view.Of(CoupledEstimatesTable.Schema, stock).Select(Row), TextColumns: 2);
    }

    private static string Range(ResultRow? row, Func<double, string> format) =>
        row is null ? Figures.Missing : $"{format(row[Sample.P05])} to {format(row[Sample.P95])}";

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

    private sealed record Panel(string Title, Column Column, string Quantity);
}
