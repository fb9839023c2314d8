using System.Text.Json.Nodes;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Analyses.Statistical;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>
/// Who eats whom. Each predator has a panel, in which a ribbon as wide as the biomass eaten runs to each of its prey.
/// The ribbons leave the predator side by side and keep their order, so none crosses another.
/// </summary>
internal static class FoodWebChart
{
    /// <summary>Beyond this many prey of one predator, the least are drawn together.</summary>
    private const int MostPrey = 9;

    /// <summary>A longer name is cut, so that its numbers still fit on the page.</summary>
    private const int LongestName = 90;

    // The values of the field "part", which puts a point in its layer.
    private const int RibbonPart = 0;
    private const int PreyLabelPart = 1;
    private const int PredatorPart = 2;
    private const int TotalPart = 3;

    // The chart is laid out in pixels, from the top left of each panel.
    private const int NarrowestPanel = 300;
    private const int PageWidth = 930;
    private const int RowWidth = 1080;
    private const int PixelsPerLetter = 7;
    private const int BarWidth = 9;
    private const int RibbonEnd = 84;
    private const int TopMargin = 18;
    private const int LabelHeight = 14;
    private const int Gap = 3;
    private const double ThickestPredator = 90;
    private const double ThinnestRibbon = 0.7;

    private const string PreyLabelMark = """
        { "type": "text", "fontSize": 12, "align": "left", "dx": 5 }
        """;

    private const string TotalMark = """
        { "type": "text", "fontSize": 12, "align": "left", "baseline": "top", "color": "#55606b" }
        """;

    /// <summary>Null if nothing is eaten.</summary>
    public static Chart? Of(ResultView view)
    {
        Link[] links = Links(view);
        if (links.Length == 0)
        {
            return null;
        }

        bool isWhole = HoldsWholeDiets(view.Table(PredationTables.Predation.Yearly)!);
        Diet[] diets =
        [
            .. links
                .GroupBy(link => link.Predator)
                .OrderBy(predator => view.Legend.PlaceOf(predator.Key))
                .Select(predator => new Diet(predator.Key, MainPrey(predator), isWhole)),
        ];
        DisplayUnit unit = DisplayUnit.OfTonnes(links.Select(link => link.Eaten));
        double pixelsPerTonne = ThickestPredator / diets.Max(diet => diet.Total);
        Point[] points = [.. diets.SelectMany(diet => Points(diet, pixelsPerTonne, unit))];
        string caption = isWhole
            ? $"What each predator eats in a mean year ({unit.Name}), with each prey's share of its food."
            : $"What each predator eats of the modelled stocks in a mean year ({unit.Name}). "
                + "Its other food is left out.";
        return new Chart("The food web.", $"{caption} All ribbons are on one scale.", Draw(points, view.Legend, unit));
    }

    /// <summary>A statistical fit and a production model list only the stocks that they assess as prey.</summary>
    private static bool HoldsWholeDiets(ResultTable predation) =>
        !predation.HasColumn(StatisticalPredationTables.Killed)
        && !predation.HasColumn(ProductionPredationTable.PerPredator);

    private static Link[] Links(ResultView view) =>
        view[PredationTables.Predation.Yearly]
            .GroupBy(row => (Predator: row.Text(Column.Predator), Prey: row.Text(Column.Prey)))
            .Select(years => new Link(
                years.Key.Predator,
                years.Key.Prey,
                years.Numbers(PredationTables.Eaten).Average()
            ))
            .Where(link => link.Eaten > 0)
            .ToArray();

    /// <summary>A predator's links from the greatest down.</summary>
    private static Link[] MainPrey(IGrouping<string, Link> predator)
    {
        Link[] ranked = [.. predator.OrderByDescending(link => link.Eaten)];
        if (ranked.Length <= MostPrey)
        {
            return ranked;
        }

        double ofOthers = ranked.Skip(MostPrey - 1).Sum(link => link.Eaten);
        return [.. ranked.Take(MostPrey - 1), new Link(predator.Key, Palette.OthersName, ofOthers)];
    }

    private static List<Point> Points(Diet diet, double pixelsPerTonne, DisplayUnit unit)
    {
        double Thickness(Link link) => Math.Max(ThinnestRibbon, link.Eaten * pixelsPerTonne);
        double Slot(Link link) => Math.Max(LabelHeight, Thickness(link)) + Gap;

        // The predator's bar stands in the middle of the height that its prey take.
        double barHeight = diet.Links.Sum(Thickness);
        double barTop = TopMargin + ((diet.Links.Sum(Slot) - barHeight) / 2);
        string scope = diet.IsWhole ? "in all" : "of the modelled stocks";
        string total = $"eats {Figures.Amount(diet.Total / unit.Divisor)} {scope}";
        List<Point> points =
        [
            Part(PredatorPart, new Point(diet.Predator, diet.Predator, 0, barTop), barHeight),
            Part(TotalPart, new Point(diet.Predator, diet.Predator, 0, 0) { Label = total }, height: 0),
        ];

        double start = barTop;
        double slotTop = TopMargin;
        foreach (Link link in diet.Links)
        {
            double thickness = Thickness(link);
            double middle = slotTop + (Slot(link) / 2);
            points.AddRange(Ribbon(link, start, end: middle - (thickness / 2), thickness));
            double? percent = diet.IsWhole ? 100 * link.Eaten / diet.Total : null;
            points.Add(PreyLabel(link, middle, link.Eaten / unit.Divisor, percent));
            start += thickness;
            slotTop += Slot(link);
        }

        return points;
    }

    /// <summary>The control points of a band that leaves the predator and reaches the prey horizontally.</summary>
    private static Point[] Ribbon(Link link, double start, double end, double thickness)
    {
        Point ControlPoint(double along, double top)
        {
            double x = BarWidth + (along * (RibbonEnd - BarWidth));
            return Part(RibbonPart, new Point(link.Predator, link.Prey, x, top), thickness);
        }

        return [ControlPoint(0, start), ControlPoint(0.4, start), ControlPoint(0.6, end), ControlPoint(1, end)];
    }

    /// <summary>The percentage is null where the predator's whole food is not known.</summary>
    private static Point PreyLabel(Link link, double y, double eaten, double? percent)
    {
        string name = link.Prey.Length > LongestName ? $"{link.Prey[..LongestName]}…" : link.Prey;
        string label = $"{name} {Figures.Amount(eaten)}";
        List<PointField> fields = [new PointField("part", PreyLabelPart), new PointField("eaten", eaten)];
        if (percent is { } share)
        {
            label += share < 1 ? " (<1%)" : $" ({Figures.Whole(share)}%)";
            fields.Add(new PointField("share", share));
        }

        return new Point(link.Predator, link.Prey, RibbonEnd, y) { Label = label, More = [.. fields] };
    }

    private static Point Part(int part, Point top, double height) =>
        top with
        {
            More = [new PointField("part", part), new PointField("y2", top.Y + height)],
        };

    private static JsonObject Draw(Point[] points, SpeciesLegend legend, DisplayUnit unit)
    {
        double lowest = points
            .SelectMany(point => point.More)
            .Where(field => field.Name == "y2")
            .Max(field => field.Value);
        int height = (int)Math.Ceiling(lowest) + LabelHeight;

        // Long names get wider panels, and fewer of them side by side.
        int longestLabel = points.Max(point => point.Label?.Length ?? 0);
        int longestTitle = points.Max(point => point.Panel.Length);
        int needed = Math.Max(RibbonEnd + (PixelsPerLetter * longestLabel), PixelsPerLetter * longestTitle);
        int width = Math.Clamp(needed, NarrowestPanel, PageWidth);

        JsonObject Layer(int part, string mark, string channels)
        {
            JsonObject encoding = VegaLite.Json(channels);
            encoding["x"] = HiddenAxis("x", new JsonArray(0, width));
            encoding["y"] = HiddenAxis("y", new JsonArray(height, 0));
            return VegaLite.FilteredLayer(VegaLite.FieldEquals("part", part), VegaLite.Json(mark), encoding);
        }

        JsonObject Coloured(int part, string mark)
        {
            JsonObject layer = Layer(part, mark, """{ "y2": { "field": "y2" } }""");
            IEnumerable<string> species = Point.SeriesNames(points).Except([Palette.OthersName]);
            JsonObject colour = Palette.OfSpecies(legend, species).Channel(title: null, points);
            colour["legend"] = null;
            layer["encoding"]!["color"] = colour;
            return layer;
        }

        const string Text = """{ "text": { "field": "label" } }""";
        JsonObject bar = Coloured(PredatorPart, """{ "type": "rect" }""");
        bar["encoding"]!["x2"] = new JsonObject { ["value"] = BarWidth - 2 };
        JsonObject layers = VegaLite.Layers(
            Coloured(RibbonPart, """{ "type": "area", "interpolate": "basis", "opacity": 1 }"""),
            bar,
            Layer(PreyLabelPart, PreyLabelMark, Text),
            Layer(TotalPart, TotalMark, Text)
        );
        layers["height"] = height;
        JsonObject spec = VegaLite.Panels(points, layers, columns: RowWidth / width);

        // Laying out the panels shares the page among them, but these have a width of their own.
        layers["width"] = width;
        spec["facet"]!["header"] = new JsonObject { ["labelAnchor"] = "start", ["labelLimit"] = width };
        string eaten = $"Eaten in a mean year ({unit.Name})";
        return spec.WithColumns(("panel", "Predator"), ("series", "Prey"), ("eaten", eaten), ("share", "Share (%)"));
    }

    private static JsonObject HiddenAxis(string field, JsonArray domain) =>
        new()
        {
            ["field"] = field,
            ["type"] = "quantitative",
            ["axis"] = null,
            ["scale"] = new JsonObject { ["domain"] = domain, ["nice"] = false },
        };

    /// <summary>The mean biomass of a prey that a predator eats in a year (t).</summary>
    private sealed record Link(string Predator, string Prey, double Eaten);

    /// <summary>A predator's links, and whether they are all of its food.</summary>
    private sealed record Diet(string Predator, Link[] Links, bool IsWhole)
    {
        public double Total => Links.Sum(link => link.Eaten);
    }
}
