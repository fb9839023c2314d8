using System.Text.Json.Nodes;
using Forage.Analyses.Forecast;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench;

/// <summary>The what-if page's one request: a run at the sliders' factors, as a chart.</summary>
internal static class WhatIf
{
    private const string M2 = "recruit_m2";
    private static readonly string[] Runs = ["Base", "What if"];

    public static JsonObject Run(Workspace workspace, JsonObject request, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        Dictionary<string, double> factors = (request["factors"] as JsonObject ?? []).ToDictionary(
            factor => factor.Key,
            factor => (double)factor.Value!
        );
        WhatIfRun run = (
            workspace.Project(request, problems) is { } project
                ? WhatIfRun.Of(
                    project,
                    request.Text("analysis"),
                    (int?)request["years"] ?? 5,
                    factors,
                    problems,
                    cancellation
                )
                : null
        ) ?? throw problems.Refusal();

        // The page keeps the base run's points, and puts each new run's beside them.
        string series = Runs[request["factors"] is null ? 0 : 1];

        // A stock that nothing eats in the base run shows its yield in place of an M2 of zero.
        string[] uneaten = request["uneaten"] is null
            ?
            [
                .. run
                    .Series.GroupBy(point => point.Species)
                    .Where(own => own.All(point => point is not { Quantity: M2, Value: > 0 }))
                    .Select(own => own.Key),
            ]
            : request.Texts("uneaten");
        Point[] points =
        [
            .. from species in run.Series.GroupBy(point => point.Species)
            from asked in request.Texts("quantities")
            let quantity = asked == M2 && uneaten.Contains(species.Key) ? "yield" : asked
            let unit = Words.Unit(quantity) == "t" ? new DisplayUnit("1000 t", 1e3)
            : Words.Unit(quantity) == "thousands" ? new("millions", 1e3)
            : new(Words.Unit(quantity), 1)
            from point in species
            where point.Quantity == quantity
            select new Point(
                $"{species.Key}: {Words.Quantity(quantity)} ({unit.Name})",
                series,
                point.Year,
                point.Value / unit.Divisor
            ),
        ];
        JsonObject lines = VegaLite.DashedLines(VegaLite.YearAxis(), VegaLite.ValueAxis(null), Runs),
            now = VegaLite.Json(
                """{ "mark": { "type": "rule", "color": "#b6bec6" }, "encoding": { "x": { "type": "quantitative" } } }"""
            );
        (now["encoding"]!["x"]!["datum"], now["transform"]) = (
            run.LastYear + 0.5,
            JsonNode.Parse("""[{ "aggregate": [], "groupby": ["panel"] }]""")
        );
        lines["encoding"]!["x"]!["title"] = null;
        JsonObject view = VegaLite.Layers(now, lines);
        view["height"] = 104;
        JsonObject spec = VegaLite.Panels(points, view, 2, "y");
        view["width"] = 290;
        return new()
        {
            ["levers"] = run.Levers.List(lever => new JsonObject
            {
                ["id"] = lever.Id,
                ["group"] = lever.Group,
                ["name"] = lever.Name,
            }),
            ["analysis"] = (
                run.Analysis with
                {
                    Entries = [.. run.Analysis.Entries.Where(entry => entry.Value is not TableNode { Entries: [] })],
                }
            ).ToJson(),
            ["uneaten"] = uneaten.List(),
            ["notes"] = run.Notes.List(),
            ["spec"] = spec,
        };
    }
}
