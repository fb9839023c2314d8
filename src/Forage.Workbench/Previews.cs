using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Projects.Editing;
using Forage.Reports;
using Forage.Reports.Charts;

namespace Forage.Workbench;

/// <summary>The charts beside the forms, drawn from the draft.</summary>
internal static class Previews
{
    /// <summary>The curve of the keys at a path; null while they are incomplete.</summary>
    public static JsonNode? Curve(Workspace workspace, JsonObject request)
    {
        if (
            workspace.Project(request, new()) is not { } project
            || InputCurves.Of(project, request.Texts("path")) is not { Points: [_, ..] } curves
        )
        {
            return null;
        }

        Point[] points = [.. curves.Points.Select(point => new Point("", point.Series, point.X, point.Y))];
        JsonObject colour = Palette.Many([.. points.Select(point => point.Series).Distinct()]),
            lines = VegaLite.Lines(VegaLite.NumberAxis(curves.X), VegaLite.ValueAxis(curves.Y), colour);
        (lines["height"], colour["legend"]) = (
            130,
            points.All(point => point.Series.Length == 0) ? null : VegaLite.Json("""{ "columns": 3 }""")
        );
        JsonObject spec = VegaLite.Panels(points, lines, 1);
        lines["width"] = 250;
        return spec;
    }

    /// <summary>The food web of the first analysis that estimates predation, run afresh.</summary>
    public static JsonNode? FoodWeb(Workspace workspace, JsonObject request, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        ProjectSettings project = workspace.Project(request, problems) ?? throw problems.Refusal();
        AnalysisContext? context = project
            .Defaults.Concat(project.AnalysisNames)
            .Select(name => AnalysisContext.Of(project, name, new()))
            .FirstOrDefault(one => one is { BaseModel: AgeStructuredModel { EstimatesPredation: true } });
        return
            context?.BindAssessment()?.Run(new RunControl(null, cancellation).Inner)
                is { Convergence.Converged: true } result
            && FoodWebChart.Of(new ResultView(result.ToOutcome().Tables, "")) is { } chart
            ? Json.Of(chart)
            : null;
    }
}
