using System.Text.Json.Nodes;
using Forage.Data.Results;
using Forage.Models;
using Forage.Reports.Charts;

namespace Forage.Reports.Views;

/// <summary>What is asked of a view. A choice that does not apply is replaced by the first that does.</summary>
/// <param name="View">The view.</param>
/// <param name="Choices">The value of each selector, by column.</param>
/// <param name="IsSeasonal">Whether to show seasons, where the run has them.</param>
/// <param name="Form">"line", "bar" or "stacked"; anything else takes the view's own.</param>
/// <param name="Scale">"log", "relative" to each series' mean, "panels" for one each, or else linear.</param>
internal sealed record ViewRequest(
    View View,
    IReadOnlyDictionary<string, string> Choices,
    bool IsSeasonal,
    string Form,
    string Scale
);

/// <summary>A label column with the values that it can take, and the one that it has.</summary>
internal sealed record Selector(string Column, string[] Options, string Value);

/// <summary>A view of one or two runs: its selectors, its chart, and the chart's numbers with every digit.</summary>
internal sealed record Exploration(
    Selector[] Selectors,
    bool HasSeasons,
    Chart Chart,
    string[] Headings,
    Cell[][] Rows
);

/// <summary>Filters and pivots result tables into the views of the catalogue.</summary>
internal static class Explorer
{
    private const string Every = "all",
        Mean = "mean of the years";
    private static readonly string[] LabelColumns =
    [
        "species",
        "predator",
        "class",
        "prey",
        "prey_age",
        "age",
        "quantity",
        "point",
        "index",
        "scenario",
        "year",
        "season",
    ];

    /// <summary>The first run must have the view's table; another that lacks it adds nothing.</summary>
    public static Exploration Explore(ViewRequest request, IReadOnlyList<(string Name, ResultView Tables)> runs)
    {
        (View view, ResultView first) = (request.View, runs[0].Tables);
        bool hasSeasons =
            first.Table(view.SeasonalTable) is { } finer
            && view.Values.All(value => finer.Columns.Any(column => column.Name == value));
        ResultTable table = first.Table(request.IsSeasonal && hasSeasons ? view.SeasonalTable : view.Table)!;
        ResultRow[][] rows = [.. runs.Select(run => view.IsIn(run.Tables) ? run.Tables[table.Name] : [])];
        double seasons = table.Columns.Any(column => column.Name == "season")
            ? rows[0].Select(row => row["season"]).DefaultIfEmpty(1).Max()
            : 0;
        List<Selector> selectors = [];
        foreach (
            string column in LabelColumns
                .Where(name => name != view.X && table.Columns.Any(one => one.Name == name))
                .OrderBy(name => name == view.Series)
        )
        {
            string[] own = [.. rows[0].Select(row => Label(row.Cell(column))).Distinct()];
            string[] options =
                column == view.Series || (column == "season" && view.X == "year") ? [Every, .. own]
                : column == "year" ? [.. Enumerable.Reverse(own), Mean]
                : own;
            string value =
                request.Choices.GetValueOrDefault(column) is { } chosen && options.Contains(chosen)
                    ? chosen
                    : options.FirstOrDefault("");
            selectors.Add(new(column, options, value));
            rows = own.Contains(value)
                ? Array.ConvertAll(rows, run => Array.FindAll(run, row => Label(row.Cell(column)) == value))
                : rows;
        }

        bool throughSeasons =
            view.X == "year" && selectors.Exists(selector => selector is { Column: "season", Value: Every });
        Point[] points =
        [
            .. from run in runs.Zip(rows)
            from value in view.Values
            from row in run.Second
            group row[value] by (
                Run: run.First.Name,
                Series: view.Series is null ? Words.Quantity(value) : Label(row.Cell(view.Series)),
                X: row[view.X] + (throughSeasons ? (row["season"] - 0.5) / seasons : 0)
            ) into same
            select new Point(same.Key.Run, same.Key.Series, same.Key.X, same.Average()),
        ];
        Column shown = table.Columns.First(column => column.Name == view.Values[0]);
        string unit =
            shown.Unit == "as the quantity"
                ? Words.Unit(selectors.Find(selector => selector.Column == "quantity")?.Value)
                : shown.Unit;
        string axis =
            (view.Values.Length == 1 ? Words.Quantity(shown.Name) : view.Title) + (unit.Length > 0 ? $" ({unit})" : "");
        (string Panel, string Series)[] lines = [.. points.Select(point => (point.Panel, point.Series)).Distinct()];
        Dictionary<(string, string, double), double> values = points.ToDictionary(
            point => (point.Panel, point.Series, point.X.Number),
            point => point.Y
        );
        return new(
            [.. selectors],
            hasSeasons,
            new($"{view.Title}.", shown.Description, Draw(points, request, axis, runs.Count > 1)),
            [
                view.X,
                .. lines.Select(line =>
                    (runs.Count > 1 ? $"{line.Panel}: " : "")
                    + (
                        view.Series is null or "species" or "prey" or "predator"
                            ? line.Series
                            : $"{view.Series} {line.Series}"
                    )
                ),
            ],
            [
                .. points
                    .Select(point => point.X.Number)
                    .Distinct()
                    .Order()
                    .Select(
                        Cell[] (x) =>
                            [
                                x,
                                .. lines.Select(line =>
                                    values.GetValueOrDefault((line.Panel, line.Series, x), double.NaN)
                                ),
                            ]
                    ),
            ]
        );
    }

    private static string Label(Cell cell) => cell.Text ?? Prose.Number(cell.Number);

    /// <summary>
    /// The points come with their run as their panel. Lines of two runs share a panel and differ by their dash.
    /// </summary>
    private static JsonObject Draw(Point[] points, ViewRequest request, string axis, bool twoRuns)
    {
        View view = request.View;
        string form =
            request.Form is "line" or "bar" or "stacked" ? request.Form
            : view.IsStacked ? "stacked"
            : "line";

        // Neither logarithms nor ratios add up, so they are never stacked.
        form =
            request.Scale == "log" ? "line"
            : request.Scale == "relative" && form == "stacked" ? "bar"
            : form;
        string[] runs = [.. points.Select(point => point.Panel).Distinct()],
            names = [.. points.Select(point => point.Series).Distinct()];
        Dictionary<string, double> means = points
            .GroupBy(point => point.Series)
            .ToDictionary(
                same => same.Key,
                same =>
                    same.Where(point => point.Panel == same.First().Panel && double.IsFinite(point.Y))
                        .Select(point => point.Y)
                        .DefaultIfEmpty(1)
                        .Average()
            );
        Point[] drawn =
        [
            .. points.Select(point =>
                point with
                {
                    Panel = string.Join(
                        ", ",
                        (
                            (string[])
                                [
                                    request.Scale == "panels" ? point.Series : "",
                                    twoRuns && form != "line" ? point.Panel : "",
                                ]
                        ).Where(part => part.Length > 0)
                    ),
                    Y =
                        request.Scale == "relative" ? point.Y / means[point.Series]
                        : request.Scale == "log" && point.Y <= 0 ? double.NaN
                        : point.Y,
                    Run = point.Panel,
                }
            ),
        ];
        string xTitle = view.X == "class" ? "Age or size class" : Words.Quantity(view.X);
        JsonObject x = form != "line" ? VegaLite.BandAxis(xTitle, drawn)
            : view.X == "year" ? VegaLite.YearAxis()
            : VegaLite.NumberAxis(xTitle),
            y = VegaLite.ValueAxis(request.Scale == "relative" ? "Relative to the series' mean" : axis);
        y["scale"] = request.Scale == "log" ? VegaLite.Json("""{ "type": "log" }""") : new JsonObject();
        JsonObject colour = view.Series is "age" or "class" or "prey_age" or "season"
            ? Palette.Ordered(Words.Quantity(view.Series), names)
            : Palette.Many(names);
        JsonObject marks = form == "line" ? VegaLite.Lines(x, y, colour) : VegaLite.Stacks(x, y, colour);
        if (form == "bar" && request.Scale != "panels")
        {
            marks["encoding"]!["xOffset"] = new JsonObject { ["field"] = "series", ["sort"] = VegaLite.Array(names) };
        }

        if (form == "line" && twoRuns)
        {
            marks["encoding"]!["strokeDash"] = new JsonObject
            {
                ["field"] = "run",
                ["type"] = "nominal",
                ["title"] = "Run",
                ["sort"] = VegaLite.Array(runs),
            };
        }

        bool several = request.Scale == "panels" && names.Length > 1;
        marks["height"] = several ? 150 : 330;
        return VegaLite.Panels(drawn, marks, several && !(twoRuns && form != "line") ? 3 : 2, several ? ["y"] : []);
    }
}
