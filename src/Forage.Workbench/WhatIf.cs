using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench;

/// <summary>The what-if page's one request: a run at the sliders' factors, as a chart and as numbers.</summary>
internal static class WhatIf
{
    private const int UsualYearsAhead = 5;
    private const string BaseSeries = "Base";
    private const string ChangedSeries = "What if";

    /// <summary>In pixels, so that two columns of panels fit beside the sliders.</summary>
    private const int PanelWidth = 290;

    private const int PanelHeight = 88;
    private const int YearLabelGap = 6;

    /// <summary>A longer title is wider than its panel.</summary>
    private const int LongestTitle = 46;

    /// <summary>The stock above its quantity, so that only its name is ever cut.</summary>
    private const string TitleInTwoLines =
        "[slice(datum.value, 0, lastindexof(datum.value, ': ')), "
        + "slice(datum.value, lastindexof(datum.value, ': ') + 2)]";

    private static string RecruitM2 => Indicator.RecruitM2.Name;

    /// <summary>What stands in for a quantity that a stock lacks, or that its other panel shows already.</summary>
    private static string[] StandIns => [Indicator.Biomass.Name, ProjectedQuantity.Yield.Name, Indicator.MeanF.Name];

    /// <summary>
    /// A request without factors gives the base run. The page keeps its points, and puts each new run's beside them.
    /// </summary>
    public static JsonObject Run(Workspace workspace, JsonObject request, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        ProjectSettings project = workspace.ReadDraft(request, problems) ?? throw RefusalException.Of(problems.All);
        WhatIfRun run = RunModel(project, request, problems, cancellation);
        SpeciesLegend legend = SpeciesLegend.Of(project.Root);
        string series = request["factors"] is null ? BaseSeries : ChangedSeries;
        string[] uneaten = request["uneaten"] is null ? UneatenStocks(run) : request.Texts("uneaten");
        string[] asked = request.Texts("quantities");
        StockPanels[] panels = [.. PanelsOf(run, asked, uneaten)];
        WhatIfPoint[] shown = [.. panels.SelectMany(stock => stock.Figures)];
        string[] inSmallUnits = request["inSmallUnits"] is null ? SmallPanels(shown) : request.Texts("inSmallUnits");
        Point[] points = Array.ConvertAll(shown, figure => PointOf(figure, series, legend, inSmallUnits));
        return new JsonObject
        {
            ["levers"] = run.Levers.ToJsonArray(lever => Describe(lever, legend)),
            ["analysis"] = WithoutEmptyTables(run.Analysis).ToJson(),
            ["uneaten"] = uneaten.ToJsonArray(),
            ["quantities"] = asked
                .Select((quantity, column) => OfColumn(panels, column) ?? quantity)
                .ToArray()
                .ToJsonArray(),
            ["standIns"] = StandInText(panels, asked, legend),
            ["inSmallUnits"] = inSmallUnits.ToJsonArray(),
            ["notes"] = run.Notes.ToJsonArray(),
            ["spec"] = Draw(points, run.LastYear, legend),
            ["figures"] = shown.ToJsonArray(figure => Describe(figure, legend)),
        };
    }

    private static WhatIfRun RunModel(
        ProjectSettings project,
        JsonObject request,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        Dictionary<string, double> factors = request
            .Members("factors")
            .ToDictionary(factor => factor.Key, factor => (double)factor.Value!);
        string analysis = request.Text("analysis");
        int yearsAhead = (int?)request["years"] ?? UsualYearsAhead;
        WhatIfRun? run = WhatIfRun.Of(project, analysis, yearsAhead, factors, problems, cancellation);
        return run ?? throw RefusalException.Of(problems.All);
    }

    /// <summary>
    /// The stocks that have no predation mortality in any year: of their recruits, if they have ages.
    /// </summary>
    private static string[] UneatenStocks(WhatIfRun run)
    {
        IEnumerable<string> stocks = run.Series.Select(point => point.Species);
        IEnumerable<string> eaten = run
            .Series.Where(point => IsM2(point.Quantity) && point.Value > 0)
            .Select(point => point.Species);
        return [.. stocks.Except(eaten)];
    }

    private static bool IsM2(string quantity) => quantity == RecruitM2 || quantity == WhatIfRun.CoupledM2;

    /// <summary>The figures of a panel for each stock and each quantity that is asked for.</summary>
    private static IEnumerable<StockPanels> PanelsOf(WhatIfRun run, string[] asked, string[] uneaten)
    {
        foreach (IGrouping<string, WhatIfPoint> stock in run.Series.GroupBy(point => point.Species))
        {
            ILookup<string, WhatIfPoint> byQuantity = stock.ToLookup(point => point.Quantity);
            List<string> chosen = [];
            foreach (string quantity in asked)
            {
                string? nearest = Nearest(quantity, isEaten: !uneaten.Contains(stock.Key))
                    .FirstOrDefault(name => byQuantity.Contains(name) && !chosen.Contains(name));
                if (nearest is not null)
                {
                    chosen.Add(nearest);
                }
            }

            yield return new StockPanels(stock.Key, chosen, [.. chosen.SelectMany(quantity => byQuantity[quantity])]);
        }
    }

    /// <summary>The quantity that every stock shows in a column; null if they differ.</summary>
    private static string? OfColumn(StockPanels[] panels, int column) =>
        panels.Select(stock => stock.Quantities.ElementAtOrDefault(column)).Distinct().ToArray() is [string only]
            ? only
            : null;

    /// <summary>A sentence, after a space, for each quantity that stands in for one that was asked for.</summary>
    private static string StandInText(StockPanels[] panels, string[] asked, SpeciesLegend legend) =>
        string.Concat(
            from stock in panels
            from column in asked.Zip(stock.Quantities)
            where column.First != column.Second && !IsM2(column.Second)
            group legend.NameOf(stock.Species) by column into alike
            select $" {Words.Quantity(alike.Key.Second)} stands in for {Words.Quantity(alike.Key.First)} for "
                + $"{Prose.And(alike)}."
        );

    /// <summary>
    /// A quantity, and then what may stand in for it. A stock that nothing eats in the base run shows its yield in
    /// place of an M2 of zero, and a coupled stock has no SSB or recruits.
    /// </summary>
    private static string[] Nearest(string quantity, bool isEaten)
    {
        if (quantity != RecruitM2)
        {
            return [quantity, .. StandIns];
        }

        return isEaten ? [RecruitM2, WhatIfRun.CoupledM2, .. StandIns] : [ProjectedQuantity.Yield.Name, .. StandIns];
    }

    private static string PanelIdOf(WhatIfPoint figure) => $"{figure.Species}/{figure.Quantity}";

    /// <summary>The panels whose numbers are too small for a larger unit than that of the result tables.</summary>
    private static string[] SmallPanels(WhatIfPoint[] shown) =>
        shown
            .GroupBy(PanelIdOf, figure => figure.Value)
            .Where(values => DisplayUnit.OfTonnes(values).Divisor == 1)
            .Select(values => values.Key)
            .ToArray();

    /// <summary>It has its stock as its run, by which its line is coloured.</summary>
    private static Point PointOf(WhatIfPoint figure, string series, SpeciesLegend legend, string[] inSmallUnits)
    {
        DisplayUnit unit = DisplayUnitOf(figure.Quantity, isSmall: inSmallUnits.Contains(PanelIdOf(figure)));
        string stock = legend.NameOf(figure.Species);
        string panel = $"{stock}: {Words.Quantity(figure.Quantity)} ({unit.Name})";
        return new Point(panel, series, figure.Year, figure.Value / unit.Divisor) { Run = stock };
    }

    /// <summary>The base run says which panels are small, so that a unit stays the same as the sliders move.</summary>
    private static DisplayUnit DisplayUnitOf(string quantity, bool isSmall) =>
        Words.Unit(quantity) switch
        {
            "t" when !isSmall => new DisplayUnit("1000 t", 1e3),
            "thousands" when !isSmall => new DisplayUnit("millions", 1e3),
            string unit => new DisplayUnit(unit, 1),
        };

    /// <summary>Each stock has its own colour, so the two runs differ by their dash.</summary>
    private static JsonObject Draw(Point[] points, int lastYear, SpeciesLegend legend)
    {
        string[] series = [BaseSeries, ChangedSeries];
        JsonObject lines = VegaLite.DashedLines(VegaLite.YearAxis(), VegaLite.ValueAxis(null), series);
        JsonObject colour = Palette.Species(legend, points.Select(point => point.Run!));
        colour["field"] = "run";
        colour["legend"] = null;
        JsonNode encoding = lines["encoding"]!;
        encoding["color"] = colour;
        encoding["strokeDash"]!["legend"] = VegaLite.Json("""{ "symbolSize": 500, "symbolStrokeColor": "#1c2530" }""");
        encoding["x"]!["title"] = null;
        encoding["x"]!["axis"]!["labelSeparation"] = YearLabelGap;
        JsonObject panel = VegaLite.Layers(EndOfHistory(lastYear), lines);
        panel["height"] = PanelHeight;
        JsonObject spec = VegaLite.Panels(points, panel, columns: 2, "y");

        // Laying out the panels gives them the width of a report, so this comes last.
        panel["width"] = PanelWidth;
        if (points.Any(point => point.Panel.Length > LongestTitle))
        {
            spec["facet"]!["header"] = new JsonObject { ["labelExpr"] = TitleInTwoLines, ["labelLimit"] = PanelWidth };
        }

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

    private static JsonObject Describe(Lever lever, SpeciesLegend legend) =>
        new()
        {
            ["id"] = lever.Id,
            ["group"] = lever.Group,
            ["name"] = lever.Name,
            ["label"] = legend.NameOf(lever.Name),
        };

    /// <summary>A figure with every digit, in the unit of the result tables.</summary>
    private static JsonObject Describe(WhatIfPoint figure, SpeciesLegend legend) =>
        new()
        {
            ["stock"] = legend.NameOf(figure.Species),
            ["quantity"] = Words.Quantity(figure.Quantity),
            ["unit"] = Words.Unit(figure.Quantity),
            ["year"] = figure.Year,
            ["value"] = Replies.OfCell(figure.Value),
        };

    /// <summary>A table is empty where no slider of its kind was moved.</summary>
    private static TableNode WithoutEmptyTables(TableNode analysis) =>
        analysis with
        {
            Entries = [.. analysis.Entries.Where(entry => entry.Value is not TableNode { Entries.Count: 0 })],
        };

    /// <summary>The quantities that a stock shows, from left to right, and their figures.</summary>
    private sealed record StockPanels(string Species, List<string> Quantities, WhatIfPoint[] Figures);
}
