using System.Text.Json.Nodes;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Analyses.ReferencePoints;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Views;

/// <summary>Filters and pivots result tables into the views of the catalogue.</summary>
internal sealed class Explorer
{
    // The options of a selector that keep all its rows.
    private const string EveryValue = "all";
    private const string MeanOfYears = "mean of the years";

    /// <summary>The columns that become selectors, in order. Each choice narrows the options after it.</summary>
    private static readonly Column[] LabelColumns =
    [
        Column.Species,
        Column.Predator,
        Column.Class,
        Column.Prey,
        FeedingColumns.PreyAge,
        Column.Age,
        ProjectionTable.Quantity,
        PerRecruitPointsTable.Point,
        ProductionFitTable.Index,
        BiomassProjectionTable.Scenario,
        Column.Year,
        Column.Season,
    ];

    private readonly View view;

    /// <summary>The first run's table, yearly or seasonal.</summary>
    private readonly ResultTable table;

    private readonly List<Selector> selectors = [];

    /// <summary>Each run's rows that the selectors so far let through.</summary>
    private RunRows[] runs;

    private Explorer(View view, ResultTable table, RunRows[] runs)
    {
        this.view = view;
        this.table = table;
        this.runs = runs;
    }

    /// <summary>The first run must have the view's table; another that lacks it adds nothing.</summary>
    public static Exploration Explore(ViewRequest request, IReadOnlyList<(string Name, ResultView Tables)> runs)
    {
        View view = request.View;
        ResultView firstRun = runs[0].Tables;
        ResultTable? seasonal = view.SeasonalTableIn(firstRun);
        ResultTable table = request.IsSeasonal && seasonal is not null ? seasonal : firstRun.Table(view.Table)!;
        List<RunRows> rows = [];
        foreach ((string name, ResultView tables) in runs)
        {
            rows.Add(new RunRows(name, view.IsIn(tables) ? tables[table.Schema] : []));
        }

        var explorer = new Explorer(view, table, [.. rows]);
        return explorer.Explore(request, hasSeasons: seasonal is not null);
    }

    private static Line LineOf(Point point) => new(Run: point.Panel, point.Series);

    private static string Label(ResultRow row, Column column)
    {
        Cell cell = row.Cell(column);
        return cell.Text ?? Prose.Number(cell.Number);
    }

    private Exploration Explore(ViewRequest request, bool hasSeasons)
    {
        // The seasons are counted before the selectors can hide any.
        double seasonCount = SeasonCount();
        foreach (Column column in SelectorColumns())
        {
            AddSelector(column, request.Choices.GetValueOrDefault(column.Name));
        }

        Point[] points = Point.Means(PointsOfRows(seasonCount));
        Column shown = table.ColumnLike(view.Values[0]);
        JsonObject spec = new ViewChart(request, comparesRuns: runs.Length > 1).Draw(points, AxisTitle(shown));
        var chart = new Chart($"{view.Title}.", shown.Description, spec);

        Line[] lines = [.. points.Select(LineOf).Distinct()];
        string[] headings = [view.X.Name, .. lines.Select(Heading)];
        return new Exploration([.. selectors], hasSeasons, chart, headings, Pivot(points, lines));
    }

    private double SeasonCount() =>
        table.HasColumn(Column.Season) ? runs[0].Rows.Numbers(Column.Season).DefaultIfEmpty(1).Max() : 1;

    /// <summary>The table's label columns, apart from that of the horizontal axis. The series comes last.</summary>
    private IEnumerable<Column> SelectorColumns() =>
        LabelColumns
            .Where(column => table.HasColumn(column) && !column.IsAnyOf(view.X))
            .OrderBy(column => view.HasSeriesOf(column));

    /// <summary>Offers the first run's values of a column, and keeps the rows that have the chosen one.</summary>
    private void AddSelector(Column column, string? choice)
    {
        string[] labels = [.. runs[0].Rows.Select(row => Label(row, column)).Distinct()];
        string[] options = Options(column, labels);
        string value = choice is not null && options.Contains(choice) ? choice : options.FirstOrDefault("");
        selectors.Add(new Selector(column.Name, options, value));
        if (labels.Contains(value))
        {
            runs = [.. runs.Select(run => run.Keep(row => Label(row, column) == value))];
        }
    }

    /// <summary>The first option is the default: every series, every season of the years, or the last year.</summary>
    private string[] Options(Column column, string[] labels)
    {
        bool isSeasonWithinYears = column.IsAnyOf(Column.Season) && view.IsOverYears;
        if (view.HasSeriesOf(column) || isSeasonWithinYears)
        {
            return [EveryValue, .. labels];
        }

        if (column.IsAnyOf(Column.Year))
        {
            return [.. Enumerable.Reverse(labels), MeanOfYears];
        }

        return labels;
    }

    /// <summary>The value of a column's selector; null if it has none.</summary>
    private string? Selected(Column column) => selectors.Find(selector => selector.Column == column.Name)?.Value;

    /// <summary>
    /// A point for each number, with its run as its panel. Where all seasons are shown along the years, each stands at
    /// its middle.
    /// </summary>
    private IEnumerable<Point> PointsOfRows(double seasonCount)
    {
        bool spreadsSeasons = view.IsOverYears && Selected(Column.Season) == EveryValue;
        foreach (RunRows run in runs)
        {
            foreach (Column value in view.Values)
            {
                foreach (ResultRow row in run.Rows)
                {
                    string series = view.Series is null ? Words.Quantity(value) : Label(row, view.Series);
                    double partOfYear = spreadsSeasons ? (row[Column.Season] - 0.5) / seasonCount : 0;
                    yield return new Point(run.Name, series, row[view.X] + partOfYear, row[value]);
                }
            }
        }
    }

    private string AxisTitle(Column shown)
    {
        string quantity = view.Values.Length == 1 ? Words.Quantity(shown) : view.Title;
        string unit = shown.Unit == Column.UnitOfQuantity ? Words.Unit(Selected(ProjectionTable.Quantity)) : shown.Unit;
        return unit.Length == 0 ? quantity : $"{quantity} ({unit})";
    }

    /// <summary>A name speaks for itself. Any other label, such as an age, follows the name of its column.</summary>
    private string Heading(Line line)
    {
        string heading = line.Series;
        if (view.Series is not null && !view.HasSeriesOf(Column.Species, Column.Prey, Column.Predator))
        {
            heading = $"{view.Series.Name} {heading}";
        }

        return runs.Length > 1 ? $"{line.Run}: {heading}" : heading;
    }

    /// <summary>A row for each x in ascending order, which holds that x and the value of each line there.</summary>
    private static Cell[][] Pivot(Point[] points, Line[] lines)
    {
        List<Cell[]> rows = [];
        foreach (IGrouping<double, Point> x in points.GroupBy(point => point.X.Number).OrderBy(x => x.Key))
        {
            Dictionary<Line, double> values = x.ToDictionary(LineOf, point => point.Y);
            rows.Add([x.Key, .. lines.Select(line => values.GetValueOrDefault(line, double.NaN))]);
        }

        return [.. rows];
    }

    /// <summary>The name of a run, and some rows of its table.</summary>
    private sealed record RunRows(string Name, ResultRow[] Rows)
    {
        public RunRows Keep(Predicate<ResultRow> test) => this with { Rows = Array.FindAll(Rows, test) };
    }

    /// <summary>One line of the chart, which is one column of its numbers.</summary>
    private readonly record struct Line(string Run, string Series);
}
