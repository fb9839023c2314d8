using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Production;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>
/// The history and the forecast of a stock without ages, drawn as <see cref="ForecastChart"/> draws them.
/// </summary>
internal static class BiomassForecastChart
{
    private const string MedianSeries = "Forecast (median)";
    private const string HistorySeries = "Historical run";
    private const string UnfishedSeries = "Unfished (median)";
    private const string BenchmarkSeries = "Benchmark";

    public static JsonObject Draw(ResultView view, string species)
    {
        Point[] points = [.. Panels(view).SelectMany(panel => Points(view, panel))];
        return FanChart.Fans(view.Legend.ColourOf(species), points, axisTitle: null, columns: 3, independent: "y");
    }

    private static IEnumerable<Panel> Panels(ResultView view)
    {
        ResultRow[] budget = view[ProductionTable.Schema];
        DisplayUnit tonnes = DisplayUnit.OfTonnes(budget.Numbers(ProductionTable.Biomass));
        Panel InTonnes(BiomassQuantity quantity, Column column, string title) =>
            new(quantity.Name, new TitledColumn(column, $"{title} ({tonnes.Name})", tonnes.Divisor), budget);

        yield return InTonnes(BiomassQuantity.Biomass, ProductionTable.Biomass, "Biomass");
        yield return InTonnes(BiomassQuantity.Yield, ProductionTable.Harvest, "Yield");
        yield return new Panel(BiomassQuantity.MeanF.Name, new TitledColumn(ProductionTable.F, "F (per year)"), budget);

        ResultRow[] status = view.Of(StockStatusTable.Schema, StockStatusTable.Basis, EquilibriumPoint.NoPredation);
        foreach (Indicator ratio in StockStatus.Ratios)
        {
            var shown = new TitledColumn(StockStatusTable.Estimate, Words.Quantity(ratio.Name));
            yield return new Panel(ratio.Name, shown, status.WithText(StockStatusTable.Quantity, ratio.Name));
        }

        if (view.HasRows(ProductionPredationTable.Schema))
        {
            yield return InTonnes(BiomassQuantity.Eaten, ProductionTable.Eaten, "Eaten");
        }
    }

    private static List<Point> Points(ResultView view, Panel panel)
    {
        string title = panel.Shown.Title;
        double divisor = panel.Shown.Divisor;
        ResultRow[] projected = view.Of(ProjectionTable.Schema, ProjectionTable.Quantity, panel.Quantity);
        ResultRow[] drawn = view.Of(HistoricalIntervalsTable.Schema, HistoricalIntervalsTable.Quantity, panel.Quantity);

        // The history has a line of its own, so the bands before the forecast have none.
        List<Point> points = [];
        foreach (ResultRow row in drawn.Where(row => row[Column.Year] < projected[0][Column.Year]))
        {
            points.Add(FanChart.Of(row, title, Sample.P50, divisor) with { Series = MedianSeries, Y = double.NaN });
        }

        points.AddRange(
            projected.Select(row => FanChart.Of(row, title, Sample.P50, divisor) with { Series = MedianSeries })
        );
        points.AddRange(
            panel.History.Select(row => new Point(title, HistorySeries, row[Column.Year], panel.Shown.ValueIn(row)))
        );
        foreach (ResultRow row in view.Of(ProjectionTable.UnfishedSchema, ProjectionTable.Quantity, panel.Quantity))
        {
            points.Add(new Point(title, UnfishedSeries, row[Column.Year], row[Sample.P50] / divisor));
        }

        ResultRow? risk = view.Of(RiskTable.Schema, RiskTable.Quantity, panel.Quantity).FirstOrDefault();
        if (risk?.Text(RiskTable.Basis) is Benchmark.Given or BiomassBenchmarks.Msy)
        {
            double[] ends = [points.Min(point => point.X.Number), points.Max(point => point.X.Number)];
            points.AddRange(
                ends.Select(year => new Point(title, BenchmarkSeries, year, risk[RiskTable.Benchmark] / divisor))
            );
        }

        return points;
    }

    /// <summary>One quantity, past and future.</summary>
    /// <param name="Quantity">Its name in the projection.</param>
    /// <param name="Shown">Its column in the historical rows, with the title and unit of the panel.</param>
    /// <param name="History">A row for each historical year.</param>
    private sealed record Panel(string Quantity, TitledColumn Shown, ResultRow[] History);
}
