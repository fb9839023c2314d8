using System.Text.Json.Nodes;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Views;

/// <summary>
/// Draws a view in the form and on the scale that were asked for. Bars of several runs stand in panels side by side.
/// Lines of two runs share a panel and differ by their dash. With more runs, each series gets a panel, in which the
/// runs differ by colour too.
/// </summary>
/// <param name="request">What is asked for.</param>
/// <param name="runs">The names of the runs.</param>
/// <param name="legend">The colours of the species.</param>
internal sealed class ViewChart(ViewRequest request, string[] runs, SpeciesLegend legend)
{
    // The heights in pixels of a panel that holds all series, and of one that holds a single series of several.
    private const int FullHeight = 300;
    private const int SeriesHeight = 150;

    // The width in pixels beside the list of views, and what each panel needs of it for its axis.
    private const int FullWidth = 810;
    private const int AxisWidth = 65;

    /// <summary>A dash alone tells no more runs than this apart, among lines of several colours.</summary>
    private const int MostRunsByDash = 2;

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

    /// <summary>The age on the horizontal axis that is labelled with a plus; null if none is.</summary>
    public double? PlusGroup { get; init; }

    /// <summary>The form in which it is drawn, as a request would name it.</summary>
    public string FormName =>
        form switch
        {
            Form.Lines => "line",
            Form.Bars => "bar",
            _ => "stacked",
        };

    private bool HasPanelForEachRun => runs.Length > 1 && form != Form.Lines;

    private bool HasLineForEachRun => runs.Length > 1 && form == Form.Lines;

    /// <summary>The whole chart, of points that come with their run as their panel.</summary>
    public JsonObject Draw(Point[] points, string axisTitle)
    {
        string[] names = Point.SeriesNames(points);
        bool isCrowded = HasLineForEachRun && runs.Length > MostRunsByDash;
        bool splitsSeries = names.Length > 1 && (scale == Scale.PanelForEachSeries || isCrowded);
        Point[] drawn =
        [
            .. Rescaled(points).Select(point => point with { Panel = PanelOf(point, splitsSeries), Run = point.Panel }),
        ];
        JsonObject marks = Marks(XAxis(drawn), YAxis(axisTitle), drawn);
        if (HasLineForEachRun)
        {
            MarkRuns(marks, new RunStyles(runs, drawn), hasOneSeriesToAPanel: splitsSeries || names.Length == 1);
        }

        int panelCount = drawn.DistinctBy(point => point.Panel).Count();
        int columns = splitsSeries && !HasPanelForEachRun ? 3 : 2;
        marks["height"] = splitsSeries || panelCount > columns ? SeriesHeight : FullHeight;
        JsonObject spec = splitsSeries
            ? VegaLite.Panels(drawn, marks, columns, independent: "y")
            : VegaLite.Panels(drawn, marks, columns);

        // Laying out the panels gives them the width of a report, so this comes last.
        marks["width"] = (FullWidth / Math.Clamp(panelCount, 1, columns)) - AxisWidth;
        return spec;
    }

    private static void MarkRuns(JsonObject lines, RunStyles styles, bool hasOneSeriesToAPanel)
    {
        JsonNode encoding = lines["encoding"]!;
        encoding["strokeDash"] = styles.Dash();
        encoding["tooltip"]!.AsArray().Insert(0, VegaLite.Json("""{ "field": "run", "title": "Run" }"""));
        if (hasOneSeriesToAPanel)
        {
            encoding["color"] = styles.Colour();
        }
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
    private string PanelOf(Point point, bool splitsSeries)
    {
        string series = splitsSeries ? ViewWords.SeriesTitle(view, point.Series) : "";
        string run = HasPanelForEachRun ? point.Panel : "";
        bool namesBoth = series.Length > 0 && run.Length > 0;
        return namesBoth ? $"{series}, {run}" : series + run;
    }

    private JsonObject XAxis(Point[] drawn)
    {
        string title = ViewWords.TitleWithUnit(view.X);
        JsonObject continuous = view.IsOverYears ? VegaLite.YearAxis() : VegaLite.NumberAxis(title);
        JsonObject axis = form == Form.Lines ? continuous : VegaLite.BandAxis(title, drawn);
        if (view.X.IsAnyOf(Column.Age, Column.Class, Column.Season))
        {
            axis["axis"]!["tickMinStep"] = 1;
            axis["axis"]!["format"] = "d";
        }

        if (PlusGroup is { } oldest)
        {
            string age = Figures.Whole(oldest);
            axis["axis"]!["labelExpr"] = $"datum.value == {age} ? '{age}+' : datum.label";
        }

        return axis;
    }

    private JsonObject YAxis(string title)
    {
        JsonObject axis = VegaLite.ValueAxis(scale == Scale.RelativeToMean ? "Relative to the series' mean" : title);
        axis["scale"] = scale == Scale.Logarithmic ? VegaLite.Logarithmic() : new JsonObject();
        return axis;
    }

    private JsonObject SeriesColours(Point[] drawn)
    {
        if (view.IsOfCauses)
        {
            return Palette.OfCauses(view.Values.Select(ViewWords.Title)).Channel(title: null, drawn);
        }

        string[] names = Point.SeriesNames(drawn);
        if (view.Series is not { } series)
        {
            return Palette.Many(names);
        }

        if (ViewWords.HoldsSpecies(series))
        {
            return Palette.Species(legend, names);
        }

        bool isOrdered = series.IsAnyOf(Column.Age, Column.Class, FeedingColumns.PreyAge, Column.Season, Column.Year);
        return isOrdered ? Palette.Ordered(ViewWords.Title(series), names) : Palette.Many(names);
    }

    private JsonObject Marks(JsonObject x, JsonObject y, Point[] drawn)
    {
        JsonObject colour = SeriesColours(drawn);
        if (form == Form.Lines)
        {
            return VegaLite.Lines(x, y, colour);
        }

        JsonObject bars = VegaLite.Stacks(x, y, colour);
        if (form == Form.Bars && scale != Scale.PanelForEachSeries)
        {
            VegaLite.PlaceSideBySide(bars, Point.SeriesNames(drawn));
        }

        return bars;
    }
}
