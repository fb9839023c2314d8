using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>A stock's history and its forecast, with a panel for each total, its yield and its recruits' M2.</summary>
internal static class ForecastChart
{
    private const string MedianSeries = "Forecast (median)";
    private const string HistorySeries = "Historical run";
    private const string UnfishedSeries = "Unfished (median)";
    private const string BenchmarkSeries = "SSB benchmark";

    public static JsonObject Draw(ResultView view, string species)
    {
        Point[] points = [.. Panels(view, species).SelectMany(panel => Points(view, species, panel))];
        return FanChart.Fans(view.Legend.ColourOf(species), points, axisTitle: null, columns: 3, independent: "y");
    }

    /// <summary>M2 has a panel only if the recruits were ever eaten.</summary>
    private static IEnumerable<Panel> Panels(ResultView view, string species)
    {
        ResultRow[] history = view.Of(HistoricalTables.Summary, species);
        foreach (TitledColumn total in TotalsChart.Quantities(view, species))
        {
            yield return new Panel(total.Column.Name, total, history);
        }

        DisplayUnit tonnes = DisplayUnit.OfTonnes(history.Numbers(SummaryTable.CatchBiomass));
        var landed = new TitledColumn(SummaryTable.CatchBiomass, $"Yield ({tonnes.Name})", tonnes.Divisor);
        yield return new Panel(ProjectedQuantity.Yield.Name, landed, history);

        double firstAge = view.Stock(species)[StocksTable.FirstAge];
        ResultRow[] recruits = view.Of(HistoricalTables.Population, species).WithNumber(Column.Age, firstAge);
        if (recruits.Any(row => row[PopulationTable.M2] > 0))
        {
            var m2 = new TitledColumn(PopulationTable.M2, $"M2, age {Figures.Whole(firstAge)} (per year)");
            yield return new Panel(Indicator.RecruitM2.Name, m2, recruits);
        }
    }

    private static List<Point> Points(ResultView view, string species, Panel panel)
    {
        string title = panel.Shown.Title;
        double divisor = panel.Shown.Divisor;
        ResultRow[] projection = view.Of(ProjectionTable.Schema, species);
        Point[] history =
        [
            .. panel.History.Select(row => new Point(title, HistorySeries, row[Column.Year], panel.Shown.ValueIn(row))),
        ];

        List<Point> points = [.. FanBeforeForecast(view, species, panel, history)];
        foreach (ResultRow row in projection.WithText(ProjectionTable.Quantity, panel.Quantity))
        {
            points.Add(FanChart.Of(row, title, Sample.P50, divisor) with { Series = MedianSeries });
        }

        points.AddRange(history);
        ResultRow[] unfished = view.Of(ProjectionTable.UnfishedSchema, species);
        foreach (ResultRow row in unfished.WithText(ProjectionTable.Quantity, panel.Quantity))
        {
            points.Add(new Point(title, UnfishedSeries, row[Column.Year], row[Sample.P50] / divisor));
        }

        if (panel.Quantity == Indicator.Ssb.Name)
        {
            points.AddRange(SsbBenchmark(view, species, panel));
        }

        return points;
    }

    /// <summary>
    /// The bands of the histories behind the replicates, up to the year before the forecast. Without any, the fan opens
    /// from that year, where its bands have no width.
    /// </summary>
    private static IEnumerable<Point> FanBeforeForecast(ResultView view, string species, Panel panel, Point[] history)
    {
        double yearBefore = view.Of(ProjectionTable.Schema, species)[0][Column.Year] - 1;
        ResultRow[] intervals = view.Of(HistoricalIntervalsTable.Schema, species)
            .WithText(HistoricalIntervalsTable.Quantity, panel.Quantity);
        if (intervals.Length == 0)
        {
            return history
                .Where(point => point.X.Number == yearBefore)
                .Select(start => FanChart.Around(start with { Series = MedianSeries }, _ => start.Y));
        }

        List<Point> fan = [];
        foreach (ResultRow row in intervals.Where(row => row[Column.Year] <= yearBefore))
        {
            // The history has a line of its own, which that of the forecast only joins.
            Point point = FanChart.Of(row, panel.Shown.Title, HistoricalIntervalsTable.Estimate, panel.Shown.Divisor);
            double line = row[Column.Year] == yearBefore ? point.Y : double.NaN;
            fan.Add(point with { Series = MedianSeries, Y = line });
        }

        return fan;
    }

    /// <summary>
    /// The ends of a level line across the whole panel, if the stock's SSB is compared with one. Only a level that the
    /// project states is called a benchmark.
    /// </summary>
    private static Point[] SsbBenchmark(ResultView view, string species, Panel panel)
    {
        ResultRow[] risks = view.Of(RiskTable.Schema, species).WithText(RiskTable.Quantity, Indicator.Ssb.Name);
        if (risks.Length == 0)
        {
            return [];
        }

        string basis = risks[0].Text(RiskTable.Basis);
        string series = basis == Benchmark.Given ? BenchmarkSeries : $"SSB in {basis}";
        double level = risks[0][RiskTable.Benchmark] / panel.Shown.Divisor;
        double firstYear = panel.History[0][Column.Year];
        double lastYear = view.Of(ProjectionTable.Schema, species)[^1][Column.Year];
        return
        [
            new Point(panel.Shown.Title, series, firstYear, level),
            new Point(panel.Shown.Title, series, lastYear, level),
        ];
    }

    /// <summary>One quantity, past and future.</summary>
    /// <param name="Quantity">Its name in the projection.</param>
    /// <param name="Shown">Its column in the historical rows, with the title and unit of the panel.</param>
    /// <param name="History">A row for each historical year.</param>
    private sealed record Panel(string Quantity, TitledColumn Shown, ResultRow[] History);
}
