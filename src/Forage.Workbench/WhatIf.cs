using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench;

/// <summary>The what-if page's one request: a run at the sliders' factors, as a chart.</summary>
internal static class WhatIf
{
    private const int UsualYearsAhead = 5;
    private const string BaseSeries = "Base";
    private const string ChangedSeries = "What if";

    /// <summary>In pixels, so that two columns of panels fit beside the sliders.</summary>
    private const int PanelWidth = 290;

    private const int PanelHeight = 104;

    private static string RecruitM2 => Indicator.RecruitM2.Name;

    private static string Yield => ProjectedQuantity.Yield.Name;

    /// <summary>
    /// A request without factors gives the base run. The page keeps its points, and puts each new run's beside them.
    /// </summary>
    public static JsonObject Run(Workspace workspace, JsonObject request, CancellationToken cancellation)
    {
        WhatIfRun run = RunModel(workspace, request, cancellation);
        string series = request["factors"] is null ? BaseSeries : ChangedSeries;
        string[] uneaten = request["uneaten"] is null ? UneatenStocks(run) : request.Texts("uneaten");
        List<Point> points = PointsOf(run, series, request.Texts("quantities"), uneaten);
        return new JsonObject
        {
            ["levers"] = run.Levers.ToJsonArray(Describe),
            ["analysis"] = WithoutEmptyTables(run.Analysis).ToJson(),
            ["uneaten"] = uneaten.ToJsonArray(),
            ["notes"] = run.Notes.ToJsonArray(),
            ["spec"] = Draw(points, run.LastYear),
        };
    }

    private static WhatIfRun RunModel(Workspace workspace, JsonObject request, CancellationToken cancellation)
    {
        Dictionary<string, double> factors = request
            .Members("factors")
            .ToDictionary(factor => factor.Key, factor => (double)factor.Value!);
        var problems = new ProblemList();
        ProjectSettings project = workspace.ReadDraft(request, problems) ?? throw RefusalException.Of(problems.All);
        string analysis = request.Text("analysis");
        int yearsAhead = (int?)request["years"] ?? UsualYearsAhead;
        WhatIfRun? run = WhatIfRun.Of(project, analysis, yearsAhead, factors, problems, cancellation);
        return run ?? throw RefusalException.Of(problems.All);
    }

    /// <summary>The stocks whose recruits have no predation mortality in any year.</summary>
    private static string[] UneatenStocks(WhatIfRun run)
    {
        IEnumerable<string> stocks = run.Series.Select(point => point.Species);
        IEnumerable<string> eaten = run
            .Series.Where(point => point.Quantity == RecruitM2 && point.Value > 0)
            .Select(point => point.Species);
        return [.. stocks.Except(eaten)];
    }

    /// <summary>A panel for each stock and quantity.</summary>
    private static List<Point> PointsOf(WhatIfRun run, string series, string[] quantities, string[] uneaten)
    {
        List<Point> points = [];
        foreach (IGrouping<string, WhatIfPoint> stock in run.Series.GroupBy(point => point.Species))
        {
            foreach (string asked in quantities)
            {
                // A stock that nothing eats in the base run shows its yield in place of an M2 of zero.
                string quantity = asked == RecruitM2 && uneaten.Contains(stock.Key) ? Yield : asked;
                DisplayUnit unit = DisplayUnitOf(quantity);
                string panel = $"{stock.Key}: {Words.Quantity(quantity)} ({unit.Name})";
                foreach (WhatIfPoint point in stock.Where(point => point.Quantity == quantity))
                {
                    points.Add(new Point(panel, series, point.Year, point.Value / unit.Divisor));
                }
            }
        }

        return points;
    }

    /// <summary>It does not depend on the values, so that it stays the same as the sliders move.</summary>
    private static DisplayUnit DisplayUnitOf(string quantity) =>
        Words.Unit(quantity) switch
        {
            "t" => new DisplayUnit("1000 t", 1e3),
            "thousands" => new DisplayUnit("millions", 1e3),
            string unit => new DisplayUnit(unit, 1),
        };

    private static JsonObject Draw(List<Point> points, int lastYear)
    {
        string[] series = [BaseSeries, ChangedSeries];
        JsonObject lines = VegaLite.DashedLines(VegaLite.YearAxis(), VegaLite.ValueAxis(null), series);
        lines["encoding"]!["x"]!["title"] = null;
        JsonObject panel = VegaLite.Layers(EndOfHistory(lastYear), lines);
        panel["height"] = PanelHeight;
        JsonObject spec = VegaLite.Panels(points, panel, columns: 2, "y");

        // Laying out the panels gives them the width of a report, so this comes last.
        panel["width"] = PanelWidth;
        return spec;
    }

    /// <summary>A grey line between the history and the forecast, drawn once in each panel.</summary>
    private static JsonObject EndOfHistory(int lastYear)
    {
        JsonObject rule = VegaLite.Json(
            """
            {
              "mark": { "type": "rule", "color": "#b6bec6" },
              "encoding": { "x": { "type": "quantitative" } },
              "transform": [{ "aggregate": [], "groupby": ["panel"] }]
            }
            """
        );
        rule["encoding"]!["x"]!["datum"] = lastYear + 0.5;
        return rule;
    }

    private static JsonObject Describe(Lever lever) =>
        new()
        {
            ["id"] = lever.Id,
            ["group"] = lever.Group,
            ["name"] = lever.Name,
        };

    /// <summary>A table is empty where no slider of its kind was moved.</summary>
    private static TableNode WithoutEmptyTables(TableNode analysis) =>
        analysis with
        {
            Entries = [.. analysis.Entries.Where(entry => entry.Value is not TableNode { Entries.Count: 0 })],
        };
}
