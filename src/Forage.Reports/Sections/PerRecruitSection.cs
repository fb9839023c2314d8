using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Sections;

/// <summary>Yield and SSB per recruit, and the reference points that follow from them in each year.</summary>
internal static class PerRecruitSection
{
    /// <summary>A stock whose yield per recruit stays below this (kg) is shown in grams.</summary>
    private const double SmallYield = 0.1;

    /// <summary>Fmax is drawn up to this multiple of the highest of all the other points.</summary>
    private const double FMaxReach = 1.5;

    /// <summary>The curves are drawn up to this multiple of the highest dot, so that the dots stand apart.</summary>
    private const double CurveReach = 2.5;

    /// <summary>They keep at least this many steps of F.</summary>
    private const int FewestSteps = 10;

    /// <summary>The field that the points of a curve have, and the dots of reference points lack.</summary>
    private const string YearField = "year";

    private static readonly DisplayUnit Grams = new("g", Divisor: 1e-3);
    private static readonly DisplayUnit Kilograms = new("kg", Divisor: 1);

    public static IEnumerable<Block> Blocks(ResultView view)
    {
        foreach (string species in view.SpeciesIn(PerRecruitTable.Schema))
        {
            ResultRow[] referencePoints = view.Of(PerRecruitPointsTable.Schema, species);
            double latestYear = referencePoints[^1][Column.Year];
            ResultRow[] latestPoints = referencePoints.WithNumber(Column.Year, latestYear);
            yield return Introduction(view, species, latestPoints);
            yield return Curves(species, view.Of(PerRecruitTable.Schema, species), latestPoints);
            yield return PointsChart(species, referencePoints);
            foreach (Chart kobe in KobeFigures.OfPerRecruit(view, species))
            {
                yield return kobe;
            }

            yield return PointsByYear(species, referencePoints);
        }
    }

    /// <summary>Names the year of the latest points, and says why any of them is missing.</summary>
    private static Paragraph Introduction(ResultView view, string species, ResultRow[] latestPoints)
    {
        double year = latestPoints[0][Column.Year];
        double lastAssessed = view.Of(SummaryTable.Schema, species)[^1][Column.Year];
        List<string> sentences = [$"The latest reference points of {species} are those of {Figures.Whole(year)}."];
        if (view.HasRows(ProjectionTable.Schema))
        {
            sentences.Add("All years here are those of the forecast's central run.");
        }

        if (year < lastAssessed)
        {
            sentences.Add(
                year == StateSpaceText.LastCatchYear(view, species)
                    ? "There is no catch after that year, so any later F is only a prediction."
                    : "Mean F is 0 after that year, which leaves no selectivity to work with."
            );
        }

        foreach (ResultRow point in latestPoints.Where(point => double.IsNaN(point[PerRecruitPointsTable.F])))
        {
            sentences.Add($"There is no {PointName(point)}.");

            // Results of the first release have no notes.
            if (point.Has(PerRecruitPointsTable.Note))
            {
                sentences.Add(point.Text(PerRecruitPointsTable.Note));
            }
        }

        return new Paragraph(string.Join(' ', sentences));
    }

    private static Chart Curves(string species, ResultRow[] curves, ResultRow[] latestPoints)
    {
        DisplayUnit unit = curves.Numbers(PerRecruitTable.Yield).Max() < SmallYield ? Grams : Kilograms;
        TitledColumn[] panels =
        [
            new TitledColumn(PerRecruitTable.Yield, $"Yield per recruit ({unit.Name})", unit.Divisor),
            new TitledColumn(PerRecruitTable.Ssb, $"SSB per recruit ({unit.Name})", unit.Divisor),
        ];
        double highestF = curves.Numbers(PerRecruitTable.F).Max();
        ResultRow[] marked = [.. latestPoints.Where(point => point[PerRecruitPointsTable.F] <= highestF)];
        double highestDot = marked.Numbers(PerRecruitPointsTable.F).DefaultIfEmpty(highestF).Max();
        double leastReach = curves.DistinctNumbers(PerRecruitTable.F).Order().Take(FewestSteps + 1).Last();
        double reach = Math.Max(CurveReach * highestDot, leastReach);
        ResultRow[] drawn = Array.FindAll(curves, row => row[PerRecruitTable.F] <= reach);
        string rest =
            reach < highestF
                ? $" {PerRecruitTable.Schema.Name}.csv follows them to an F of {Prose.Number(highestF)}."
                : "";
        List<Point> points = [];
        foreach (TitledColumn panel in panels)
        {
            points.AddRange(drawn.Select(row => CurvePoint(panel, row)));
            points.AddRange(marked.Select(row => MarkedPoint(panel, row)));
        }

        string latestYear = Figures.Whole(latestPoints[0][Column.Year]);
        string[] pointNames = [.. latestPoints.Select(PointName)];
        JsonObject layers = VegaLite.Layers(
            CurvesOfAllYears(),
            CurveOf(latestYear),
            Dots(pointNames),
            DotLabels(panel: 0, angle: 55),
            DotLabels(panel: 1, angle: 305)
        );
        return new Chart(
            $"{species}: yield and SSB per recruit.",
            $"The black curve is that of {latestYear}, and the dots are its reference points. The grey curves are "
                + $"the earlier years. Each has its own year's selectivity, weights and predation, held fixed.{rest}",
            VegaLite
                .Panels(points, layers, columns: 2, independent: "y")
                .WithColumns(("panel", "Quantity"), ("series", "Year or point"), ("x", "F (per year)"), ("y", "Value"))
        );
    }

    private static Point CurvePoint(TitledColumn panel, ResultRow row)
    {
        double year = row[Column.Year];
        return new Point(panel.Title, Figures.Whole(year), row[PerRecruitTable.F], panel.ValueIn(row))
        {
            More = [new PointField(YearField, year)],
        };
    }

    private static Point MarkedPoint(TitledColumn panel, ResultRow row) =>
        new(panel.Title, PointName(row), row[PerRecruitPointsTable.F], panel.ValueIn(row));

    private static JsonObject CurvesOfAllYears()
    {
        JsonObject lines = Layer("""{ "type": "line", "color": "#c4c4c4", "strokeWidth": 0.8 }""");
        lines["encoding"]!["detail"] = VegaLite.Json("""{ "field": "series" }""");
        lines["encoding"]!["tooltip"]!.AsArray().Insert(0, VegaLite.Json("""{ "field": "series", "title": "Year" }"""));
        lines["transform"] = VegaLite.Filter(VegaLite.HasField(YearField));
        return lines;
    }

    private static JsonObject CurveOf(string year) =>
        VegaLite.Only(year, Layer("""{ "type": "line", "color": "#000000", "strokeWidth": 2.5 }"""));

    private static JsonObject Dots(string[] pointNames)
    {
        const string Mark = """{ "type": "circle", "size": 90, "opacity": 1, "stroke": "#ffffff", "strokeWidth": 1 }""";
        JsonObject colour = Palette.Cycle(pointNames);
        colour["legend"] = null;
        JsonObject dots = Layer(Mark, colour);
        dots["transform"] = VegaLite.Filter(new JsonObject { ["not"] = VegaLite.HasField(YearField) });
        return dots;
    }

    /// <summary>The names slant away from the curve, so that those of points close together stay apart.</summary>
    private static JsonObject DotLabels(int panel, int angle)
    {
        JsonObject labels = Layer("""{ "type": "text", "align": "left", "dx": 9, "fontWeight": "bold" }""");
        labels["mark"]!["angle"] = angle;
        labels["encoding"]!["text"] = VegaLite.Json("""{ "field": "series" }""");

        var isDot = new JsonObject { ["not"] = VegaLite.HasField(YearField) };
        var tests = new JsonArray(isDot, VegaLite.FieldEquals("place", panel));
        labels["transform"] = VegaLite.Filter(new JsonObject { ["and"] = tests });
        return labels;
    }

    private static JsonObject Layer(string mark, JsonObject? colour = null) =>
        VegaLite.Marks(
            VegaLite.Json(mark),
            VegaLite.NumberAxis("F (per year)"),
            VegaLite.ValueAxis(title: null),
            colour
        );

    private static Chart PointsChart(string species, ResultRow[] referencePoints)
    {
        ResultRow[] fMax = referencePoints.WithText(PerRecruitPointsTable.Point, PerRecruitPointsTable.FMax);
        IEnumerable<double> others = referencePoints.Except(fMax).Numbers(PerRecruitPointsTable.F);
        double highestShown = FMaxReach * others.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Max();
        bool IsTooHigh(ResultRow row) => row[PerRecruitPointsTable.F] > highestShown;
        Point PointOf(ResultRow row) =>
            new(
                Panel: "",
                PointName(row),
                row[Column.Year],
                IsTooHigh(row) ? double.NaN : row[PerRecruitPointsTable.F]
            );

        string caption =
            "A gap is a year in which the point does not exist. Fmax is left out where the curve has no clear top.";
        if (fMax.Any(IsTooHigh))
        {
            caption +=
                $" Only the table has an Fmax above {Figures.Amount(highestShown)}, which would flatten the rest.";
        }

        Point[] points = [.. referencePoints.Select(PointOf)];
        JsonObject lines = VegaLite.Lines(
            VegaLite.YearAxis(),
            VegaLite.ValueAxis("F (per year)"),
            Palette.Cycle(Point.SeriesNames(points))
        );
        lines["mark"]!["point"] = VegaLite.Json("""{ "size": 18 }""");
        return new Chart(
            $"{species}: reference points over the years.",
            caption,
            VegaLite.Panels(points, lines, columns: 1)
        );
    }

    private static TextTable PointsByYear(string species, ResultRow[] referencePoints)
    {
        static string[] Row(IGrouping<double, ResultRow> year) =>
            [Figures.Whole(year.Key), .. year.Numbers(PerRecruitPointsTable.F).Select(Figures.Rate)];

        string[] headings = ["Year", .. referencePoints.Select(PointName).Distinct()];
        IEnumerable<string[]> rows = referencePoints.ByNumber(Column.Year).Select(Row);
        return new TextTable($"{species}: reference points (per year)", headings, rows) { Folded = true };
    }

    private static string PointName(ResultRow row)
    {
        string point = row.Text(PerRecruitPointsTable.Point);
        return point == PerRecruitPointsTable.Current ? "Mean F" : point;
    }
}
