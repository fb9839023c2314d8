using System.Text.Json.Nodes;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Views;

/// <summary>
/// Draws a view in the form and on the scale that were asked for. Lines of two runs share a panel and differ by their
/// dash, while bars of two runs stand in panels side by side.
/// </summary>
internal sealed class ViewChart(ViewRequest request, bool comparesRuns)
{
    // The heights in pixels of a panel that holds all series, and of one that holds a single series of several.
    private const int FullHeight = 330;
    private const int SeriesHeight = 150;

    private readonly View view = request.View;
    private readonly Scale scale = ScaleOf(request);
    private readonly Form form = FormOf(request);

    private enum Form
    {
        Lines,
        Bars,
        StackedBars,
    }

    private enum Scale
    {
        Linear,
        Logarithmic,
        RelativeToMean,
        PanelForEachSeries,
    }

    private bool HasPanelForEachRun => comparesRuns && form != Form.Lines;

    /// <summary>The whole chart, of points that come with their run as their panel.</summary>
    public JsonObject Draw(Point[] points, string axisTitle)
    {
        string[] names = Point.SeriesNames(points);
        Point[] drawn = [.. Rescaled(points).Select(point => point with { Panel = PanelOf(point), Run = point.Panel })];
        JsonObject marks = Marks(XAxis(drawn), YAxis(axisTitle), names);
        if (comparesRuns && form == Form.Lines)
        {
            marks["encoding"]!["strokeDash"] = DashByRun(points);
        }

        if (scale == Scale.PanelForEachSeries && names.Length > 1)
        {
            marks["height"] = SeriesHeight;
            return VegaLite.Panels(drawn, marks, columns: HasPanelForEachRun ? 2 : 3, independent: "y");
        }

        marks["height"] = FullHeight;
        return VegaLite.Panels(drawn, marks, columns: 2);
    }

    private static Scale ScaleOf(ViewRequest request) =>
        request.Scale switch
        {
            "log" => Scale.Logarithmic,
            "relative" => Scale.RelativeToMean,
            "panels" => Scale.PanelForEachSeries,
            _ => Scale.Linear,
        };

    private static Form FormOf(ViewRequest request)
    {
        Form wanted = request.Form switch
        {
            "line" => Form.Lines,
            "bar" => Form.Bars,
            "stacked" => Form.StackedBars,
            _ => request.View.IsStacked ? Form.StackedBars : Form.Lines,
        };

        // Neither logarithms nor ratios add up, so they are never stacked.
        return ScaleOf(request) switch
        {
            Scale.Logarithmic => Form.Lines,
            Scale.RelativeToMean when wanted == Form.StackedBars => Form.Bars,
            _ => wanted,
        };
    }

    /// <summary>A series' mean in the first run that has it, so that two runs are divided by the same number.</summary>
    private static double MeanInFirstRun(IEnumerable<Point> series)
    {
        string firstRun = series.First().Panel;
        IEnumerable<double> values = series.Where(point => point.Panel == firstRun).Select(point => point.Y);
        return values.Where(double.IsFinite).DefaultIfEmpty(1).Average();
    }

    private static JsonObject DashByRun(Point[] points) =>
        new()
        {
            ["field"] = "run",
            ["type"] = "nominal",
            ["title"] = "Run",
            ["sort"] = VegaLite.Array(points.Select(point => point.Panel).Distinct()),
        };

    /// <summary>Divides by the means on a relative scale, and leaves gaps where there is no logarithm.</summary>
    private IEnumerable<Point> Rescaled(Point[] points)
    {
        if (scale == Scale.RelativeToMean)
        {
            Dictionary<string, double> means = points
                .GroupBy(point => point.Series)
                .ToDictionary(series => series.Key, MeanInFirstRun);
            return points.Select(point => point with { Y = point.Y / means[point.Series] });
        }

        if (scale == Scale.Logarithmic)
        {
            return points.Select(point => point.Y <= 0 ? point with { Y = double.NaN } : point);
        }

        return points;
    }

    /// <summary>The title of a point's panel names its series, its run, both or neither.</summary>
    private string PanelOf(Point point)
    {
        string series = scale == Scale.PanelForEachSeries ? point.Series : "";
        string run = HasPanelForEachRun ? point.Panel : "";
        bool namesBoth = series.Length > 0 && run.Length > 0;
        return namesBoth ? $"{series}, {run}" : series + run;
    }

    private JsonObject XAxis(Point[] drawn)
    {
        string title = view.X.IsAnyOf(Column.Class) ? "Age or size class" : Words.Quantity(view.X);
        if (form != Form.Lines)
        {
            return VegaLite.BandAxis(title, drawn);
        }

        return view.IsOverYears ? VegaLite.YearAxis() : VegaLite.NumberAxis(title);
    }

    private JsonObject YAxis(string title)
    {
        JsonObject axis = VegaLite.ValueAxis(scale == Scale.RelativeToMean ? "Relative to the series' mean" : title);
        axis["scale"] = scale == Scale.Logarithmic ? VegaLite.Logarithmic() : new JsonObject();
        return axis;
    }

    private JsonObject Marks(JsonObject x, JsonObject y, string[] names)
    {
        bool seriesAreOrdered = view.HasSeriesOf(
            Column.Age,
            Column.Class,
            FeedingColumns.PreyAge,
            Column.Season,
            Column.Year
        );
        JsonObject colour = seriesAreOrdered
            ? Palette.Ordered(Words.Quantity(view.Series!), names)
            : Palette.Many(names);
        if (form == Form.Lines)
        {
            return VegaLite.Lines(x, y, colour);
        }

        JsonObject bars = VegaLite.Stacks(x, y, colour);
        if (form == Form.Bars && scale != Scale.PanelForEachSeries)
        {
            VegaLite.PlaceSideBySide(bars, names);
        }

        return bars;
    }
}
