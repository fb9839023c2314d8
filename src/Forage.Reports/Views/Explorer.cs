using System.Globalization;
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

    /// <summary>What the result tables call each series of the chart.</summary>
    private readonly Dictionary<string, string> optionOfSeries = [];

    /// <summary>Each run's rows that the selectors so far let through.</summary>
    private RunRows[] runs;

    private Explorer(View view, ResultTable table, RunRows[] runs)
    {
        this.view = view;
        this.table = table;
        this.runs = runs;
    }

    /// <summary>The first run must have the view's table; another that lacks it adds nothing.</summary>
    public static Exploration Explore(ViewRequest request, IReadOnlyList<NamedRun> runs)
    {
        View view = request.View;
        ResultView firstRun = runs[0].Tables;
        ResultTable? seasonal = view.SeasonalTableIn(firstRun);
        ResultTable table = request.IsSeasonal && seasonal is not null ? seasonal : firstRun.Table(view.Table)!;
        List<RunRows> rows = [];
        foreach ((string name, ResultView tables) in runs)
        {
            rows.Add(new RunRows(name, tables, view.IsIn(tables) ? tables[table.Schema] : []));
        }

        var explorer = new Explorer(view, table, [.. rows]);
        return explorer.Explore(request, hasSeasons: seasonal is not null);
    }

    private static Line LineOf(Point point) => new(Run: point.Panel, point.Series);

    /// <summary>A row's value of a label column, as the result files write it.</summary>
    private static string OptionIn(RunRows run, ResultRow row, Column column)
    {
        Cell cell = row.Cell(column);
        string text = cell.Text ?? Prose.Number(cell.Number);
        return ViewWords.HoldsSpecies(column) ? run.Tables.Legend.KeyOf(text) : text;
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
        Column[] shown = Array.ConvertAll(view.Values, table.ColumnLike);
        string axisTitle = ViewWords.AxisTitle(view, shown[0], Selected(ProjectionTable.Quantity));
        var drawing = new ViewChart(request, [.. runs.Select(run => run.Name)], runs[0].Tables.Legend)
        {
            PlusGroup = PlusGroup(points),
        };
        string caption = view.Caption ?? ViewWords.Caption(shown);
        var chart = new Chart($"{view.Title}.", caption, drawing.Draw(points, axisTitle));

        Line[] lines = [.. points.Select(LineOf).Distinct()];
        string[] headings = [view.X.Name, .. lines.Select(Heading)];
        Cell[][] rows = Pivot(points, lines);
        FigureData data = ForReaders(rows, lines, axisTitle, drawing.PlusGroup);
        return new Exploration([.. selectors], hasSeasons, chart, headings, rows, data)
        {
            Form = drawing.FormName,
            DrawnRuns = [.. points.Where(point => double.IsFinite(point.Y)).Select(point => point.Panel).Distinct()],
        };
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
        string[] present = [.. runs[0].Rows.Select(row => OptionIn(runs[0], row, column)).Distinct()];
        string[] options = Options(column, present);
        string[] labels = Array.ConvertAll(options, option => LabelOf(runs[0], column, option));
        string value = choice is not null && options.Contains(choice) ? choice : options.FirstOrDefault("");
        selectors.Add(new Selector(column.Name, ViewWords.Title(column), options, labels, value));
        if (present.Contains(value))
        {
            runs = [.. runs.Select(run => run.Keep(row => OptionIn(run, row, column) == value))];
        }
    }

    /// <summary>What readers call one value of a label column.</summary>
    private string LabelOf(RunRows run, Column column, string option)
    {
        if (ViewWords.HoldsSpecies(column))
        {
            return run.Tables.Legend.NameOf(option);
        }

        if (column.IsAnyOf(ProjectionTable.Quantity))
        {
            return Words.Quantity(option);
        }

        bool isNumber = int.TryParse(option, CultureInfo.InvariantCulture, out int age);
        return isNumber && OwnerOfAges(column) is { } stock ? run.Tables.AgeLabel(stock, age) : option;
    }

    /// <summary>The chosen species whose ages a column holds; null if it holds no ages.</summary>
    private string? OwnerOfAges(Column column)
    {
        if (column.IsAnyOf(Column.Class))
        {
            return Selected(Column.Predator);
        }

        bool holdsAges = column.IsAnyOf(Column.Age, FeedingColumns.PreyAge);
        return holdsAges ? Selected(Column.Species) ?? Selected(Column.Prey) : null;
    }

    /// <summary>The first run's plus group, if it is on the horizontal axis.</summary>
    private double? PlusGroup(Point[] points)
    {
        if (OwnerOfAges(view.X) is not { } stock)
        {
            return null;
        }

        IEnumerable<double> ages = points.Select(point => point.X.Number).Distinct();
        return ages.Where(age => runs[0].Tables.AgeLabel(stock, age).EndsWith('+')).Cast<double?>().FirstOrDefault();
    }

    /// <summary>The first option is the default: every series, every season of the years, or the last year.</summary>
    private string[] Options(Column column, string[] present)
    {
        bool isSeasonWithinYears = column.IsAnyOf(Column.Season) && view.IsOverYears;
        if (view.HasSeriesOf(column) || isSeasonWithinYears)
        {
            return [Selector.EveryValue, .. present];
        }

        if (column.IsAnyOf(Column.Year))
        {
            return [.. Enumerable.Reverse(present), Selector.MeanOfYears];
        }

        return present;
    }

    /// <summary>The value of a column's selector; null if it has none.</summary>
    private string? Selected(Column column) => selectors.Find(selector => selector.Column == column.Name)?.Value;

    /// <summary>
    /// A point for each number, with its run as its panel. Where all seasons are shown along the years, each stands at
    /// its middle.
    /// </summary>
    private IEnumerable<Point> PointsOfRows(double seasonCount)
    {
        bool spreadsSeasons = view.IsOverYears && Selected(Column.Season) == Selector.EveryValue;
        foreach (RunRows run in runs)
        {
            foreach (Column value in view.Values)
            {
                foreach (ResultRow row in run.Rows)
                {
                    string series = SeriesOf(run, row, value);
                    double partOfYear = spreadsSeasons ? (row[Column.Season] - 0.5) / seasonCount : 0;
                    yield return new Point(run.Name, series, row[view.X] + partOfYear, row[value]);
                }
            }
        }
    }

    private string SeriesOf(RunRows run, ResultRow row, Column value)
    {
        string option = view.Series is null ? Words.Quantity(value) : OptionIn(run, row, view.Series);
        string label = view.Series is null ? ViewWords.Title(value) : LabelOf(run, view.Series, option);
        optionOfSeries[label] = option;
        return label;
    }

    /// <summary>The rows under headings that name each line with its quantity and unit.</summary>
    private FigureData ForReaders(Cell[][] rows, Line[] lines, string axisTitle, double? plusGroup)
    {
        string HeadingOf(Line line) =>
            ViewWords.Heading(view, runs.Length > 1 ? line.Run : null, line.Series, axisTitle);

        Cell[] Labelled(Cell[] row) =>
            row[0].Number == plusGroup ? [$"{Figures.Whole(row[0].Number)}+", .. row[1..]] : row;

        string[] headings = [ViewWords.TitleWithUnit(table.ColumnLike(view.X)), .. lines.Select(HeadingOf)];
        return new FigureData(headings, Array.ConvertAll(rows, Labelled), TextColumns: 1);
    }

    /// <summary>A name speaks for itself. Any other label, such as an age, follows the name of its column.</summary>
    private string Heading(Line line)
    {
        string heading = optionOfSeries[line.Series];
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

    /// <summary>A run, and some rows of its table.</summary>
    private sealed record RunRows(string Name, ResultView Tables, ResultRow[] Rows)
    {
        public RunRows Keep(Predicate<ResultRow> test) => this with { Rows = Array.FindAll(Rows, test) };
    }

    /// <summary>One line of the chart, which is one column of its numbers.</summary>
    private readonly record struct Line(string Run, string Series);
}
