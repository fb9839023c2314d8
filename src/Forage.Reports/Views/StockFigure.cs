using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Reports.Charts;

namespace Forage.Reports.Views;

/// <summary>
/// One stock's row of the dashboard: a panel for each of its main quantities, with a line for each run.
/// </summary>
internal sealed class StockFigure
{
    private const int MostPanels = 4;

    // Sizes in pixels. A row fills the page of a window that is 1280 wide.
    private const int RowWidth = 1000;
    private const int AxisWidth = 50;
    private const int PanelHeight = 112;
    private const int YearLabelGap = 6;

    /// <summary>A band is drawn up to this multiple of the panel's highest value, lest it flatten the lines.</summary>
    private const int BandReach = 3;

    // The further fields of a point: the edges of its band, and where a forecast starts.
    private const string Low = "low";
    private const string High = "high";
    private const string Start = "start";

    private readonly IReadOnlyList<NamedRun> runs;
    private readonly NamedRun leadingRun;
    private readonly Panel[] panels;

    /// <summary>The first run that has the stock decides which panels there are.</summary>
    public StockFigure(string stock, IReadOnlyList<NamedRun> runs)
    {
        Stock = stock;
        this.runs = runs;
        leadingRun = runs.First(HasStock);
        panels = [.. QuantitiesIn(leadingRun).Select(PanelOf).Where(panel => panel.Lines.Length > 0).Take(MostPanels)];
    }

    public string Stock { get; }

    /// <summary>All that is drawn of one run.</summary>
    public IEnumerable<YearValue> ValuesOf(NamedRun run) => panels.SelectMany(panel => panel.ValuesOf(run));

    /// <summary>
    /// Whether a run has intervals in its history. Those of ratios, which come with any fit, do not count.
    /// </summary>
    public bool HasIntervalsOfHistory(NamedRun run) =>
        panels
            .Where(panel => !panel.Quantity.IsRatio)
            .SelectMany(panel => panel.ValuesOf(run))
            .Any(value => value.HasInterval && !value.IsForecast);

    public Chart Draw()
    {
        Point[] points = [.. panels.SelectMany(PointsOf)];
        JsonObject layers = VegaLite.Layers(Bands(points), ForecastStarts(), Lines(points));
        layers["height"] = PanelHeight;
        JsonObject spec = VegaLite.Panels(points, layers, MostPanels, "y");

        // Laying out the panels gives them the width of a report, so this comes last.
        layers["width"] = (RowWidth / Math.Max(panels.Length, 1)) - AxisWidth;
        return new Chart($"{Stock}: trends.", string.Join(' ', Remarks()), spec);
    }

    /// <summary>The numbers with every digit, in the units of the result tables.</summary>
    public FigureData Data()
    {
        string[] headings = ["Run", "Quantity", "Unit", "Period", "Interval", "Year", "Value", "Lower", "Upper"];
        List<Cell[]> rows = [];
        foreach (Panel panel in panels)
        {
            foreach (Line line in panel.Lines)
            {
                rows.AddRange(line.Values.Select(value => Row(line, panel.Quantity.Unit, value)));
            }
        }

        return new FigureData(headings, [.. rows], TextColumns: 5);
    }

    private static Cell[] Row(Line line, string unit, YearValue value)
    {
        string period = value.IsForecast ? "forecast" : "history";
        return [line.Run, line.Title, unit, period, value.Interval, value.Year, value.Value, value.Lower, value.Upper];
    }

    private static IEnumerable<Point> PointsOf(Panel panel)
    {
        DisplayUnit unit = panel.Unit;
        string title = panel.Quantity.IsRatio ? panel.Quantity.Title : $"{panel.Quantity.Title} ({unit.Name})";
        double reach = panel.Reach;
        foreach (Line line in panel.Lines)
        {
            double start = line.Values.FirstOrDefault(value => value.IsForecast)?.Year ?? double.NaN;
            foreach (YearValue value in line.Values)
            {
                PointField[] more =
                [
                    new PointField(Low, Math.Clamp(value.Lower, 0, reach) / unit.Divisor),
                    new PointField(High, Math.Clamp(value.Upper, 0, reach) / unit.Divisor),
                    new PointField(Start, value.Year == start ? start - 0.5 : double.NaN),
                ];
                yield return new Point(title, line.Run, value.Year, value.Value / unit.Divisor)
                {
                    Run = line.Run,
                    More = more,
                };
            }
        }
    }

    private static JsonObject YearAxis()
    {
        JsonObject axis = VegaLite.YearAxis();
        axis["axis"]!["title"] = null;
        axis["axis"]!["labelSeparation"] = YearLabelGap;
        return axis;
    }

    private static JsonObject ForecastStarts()
    {
        JsonObject x = YearAxis();
        x["field"] = Start;
        JsonObject rule = VegaLite.Json("""{ "type": "rule", "color": "#88929c" }""");
        return VegaLite.FilteredLayer(VegaLite.HasField(Start), rule, new JsonObject { ["x"] = x });
    }

    private bool HasStock(NamedRun run) => StockSeries.StocksIn(run.Tables).Contains(Stock);

    private StockQuantity[] QuantitiesIn(NamedRun run) =>
        StockQuantity.Of(run.Tables, Stock, runs.Select(other => other.Tables));

    private Panel PanelOf(StockQuantity quantity)
    {
        List<Line> lines = [];
        foreach (NamedRun run in runs.Where(HasStock))
        {
            YearValue[] values = new StockSeries(run.Tables, Stock, quantity).Values();
            if (values.Length > 0)
            {
                lines.Add(new Line(run.Name, TitleIn(run, quantity), values));
            }
        }

        return new Panel(quantity, [.. lines]);
    }

    /// <summary>Runs can differ in the ages of their mean F and of their recruits.</summary>
    private string TitleIn(NamedRun run, StockQuantity quantity)
    {
        bool canDiffer = quantity.Name == Indicator.MeanF.Name || quantity.Name == Indicator.Recruits.Name;
        return canDiffer ? QuantitiesIn(run).First(own => own.Name == quantity.Name).Title : quantity.Title;
    }

    /// <summary>What would mislead if it were not said.</summary>
    private IEnumerable<string> Remarks()
    {
        bool hasAges = leadingRun.Tables.Of(StocksTable.Schema, Stock).Length > 0;
        if (hasAges && !panels.Any(panel => double.IsFinite(panel.Quantity.Age)))
        {
            yield return "Nothing eats it here, so biomass stands in place of M2.";
        }

        foreach (NamedRun run in runs.Where(run => !HasStock(run)))
        {
            yield return $"It is not in {run.Name}.";
        }

        foreach (Panel panel in panels)
        {
            foreach (Line line in panel.Lines.Where(line => line.Title != panel.Quantity.Title))
            {
                yield return $"In place of “{panel.Quantity.Title}”, {line.Run} has “{line.Title}”.";
            }
        }

        if (panels.Any(panel => panel.Values.Any(value => value.Upper > panel.Reach)))
        {
            yield return $"Bands are cut off at {BandReach} times the highest line; the data have them whole.";
        }
    }

    /// <summary>A run alone has the colour of its stock.</summary>
    private JsonObject Colour(Point[] points) =>
        runs.Count > 1
            ? new RunStyles([.. runs.Select(run => run.Name)], points).Colour()
            : new JsonObject { ["value"] = leadingRun.Tables.Legend.ColourOf(Stock) };

    private JsonObject Bands(Point[] points)
    {
        JsonObject y = VegaLite.ValueAxis(title: null);
        y["field"] = Low;
        JsonObject fill = Colour(points);
        if (runs.Count > 1)
        {
            // The legends of one field are joined, so hiding this one would hide that of the lines too.
            fill["field"] = "series";
            fill["legend"] = null;
        }

        return new JsonObject
        {
            ["mark"] = VegaLite.Json("""{ "type": "area", "opacity": 0.2 }"""),
            ["encoding"] = new JsonObject
            {
                ["x"] = YearAxis(),
                ["y"] = y,
                ["y2"] = new JsonObject { ["field"] = High },
                ["fill"] = fill,
            },
        };
    }

    private JsonObject Lines(Point[] points)
    {
        JsonObject lines = VegaLite.Lines(YearAxis(), VegaLite.ValueAxis(title: null), Colour(points));
        if (runs.Count > 1)
        {
            lines["encoding"]!["strokeDash"] = new RunStyles([.. runs.Select(run => run.Name)], points).Dash();
        }

        return lines;
    }

    /// <summary>One run's values of a quantity, and what the quantity is in that run.</summary>
    private sealed record Line(string Run, string Title, YearValue[] Values);

    private sealed record Panel(StockQuantity Quantity, Line[] Lines)
    {
        public IEnumerable<YearValue> Values => Lines.SelectMany(line => line.Values);

        public IEnumerable<YearValue> ValuesOf(NamedRun run) =>
            Lines.Where(line => line.Run == run.Name).SelectMany(line => line.Values);

        /// <summary>How high a band is drawn.</summary>
        public double Reach { get; } =
            BandReach
            * Lines.SelectMany(line => line.Values).Select(value => value.Value).Where(double.IsFinite).Append(0).Max();

        public DisplayUnit Unit =>
            Quantity.Unit switch
            {
                "t" => DisplayUnit.OfTonnes(Values.Select(value => value.Value)),
                "thousands" => DisplayUnit.OfThousands(Values.Select(value => value.Value)),
                string unit => new DisplayUnit(unit, Divisor: 1),
            };
    }
}
