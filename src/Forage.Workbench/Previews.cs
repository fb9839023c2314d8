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
    /// <summary>In pixels, to fit beside a group of fields.</summary>
    private const int CurveWidth = 250;

    private const int CurveHeight = 130;

    /// <summary>The curve of the keys at a path; null while they are incomplete.</summary>
    public static JsonNode? Curve(Workspace workspace, JsonObject request)
    {
        ProjectSettings? project = workspace.ReadDraft(request, new ProblemList());
        if (project is null)
        {
            return null;
        }

        InputCurves? curves = InputCurves.Of(project, request.Texts("path"));
        return curves is { Points: [_, ..] } ? Draw(curves) : null;
    }

    /// <summary>
    /// The food web of the first analysis that estimates predation, run afresh; null if there is none.
    /// </summary>
    public static JsonNode? FoodWeb(Workspace workspace, JsonObject request, CancellationToken cancellation)
    {
        var problems = new ProblemList();
        ProjectSettings project = workspace.ReadDraft(request, problems) ?? throw RefusalException.Of(problems.All);
        IAssessment? assessment = FirstWithPredation(project)?.BindAssessment();
        if (assessment is null)
        {
            return null;
        }

        var control = new RunControl(Progress: null, cancellation);
        AssessmentResult result = assessment.Run(control.Inner);
        if (!result.Convergence.Converged)
        {
            return null;
        }

        var view = new ResultView(result.ToOutcome().Tables, "", SpeciesLegend.Of(project.Root));
        Chart? chart = FoodWebChart.Of(view);
        return chart is null ? null : Replies.OfBlock(chart);
    }

    private static JsonObject Draw(InputCurves curves)
    {
        Point[] points = [.. curves.Points.Select(point => new Point(Panel: "", point.Series, point.X, point.Y))];
        string[] series = [.. points.Select(point => point.Series).Distinct()];
        JsonObject colour = Palette.Many(series);
        JsonObject lines = VegaLite.Lines(VegaLite.NumberAxis(curves.X), VegaLite.ValueAxis(curves.Y), colour);
        bool hasNamedSeries = series.Any(name => name.Length > 0);
        colour["legend"] = hasNamedSeries ? new JsonObject { ["columns"] = 3 } : null;
        lines["height"] = CurveHeight;
        JsonObject spec = VegaLite.Panels(points, lines, columns: 1);

        // Laying out the panels gives them the width of a report, so this comes last.
        lines["width"] = CurveWidth;
        return spec;
    }

    /// <summary>The default analyses are tried first.</summary>
    private static AnalysisContext? FirstWithPredation(ProjectSettings project)
    {
        foreach (string name in project.Defaults.Concat(project.AnalysisNames))
        {
            AnalysisContext? context = AnalysisContext.Of(project, name, new ProblemList());
            if (context?.BaseModel is AgeStructuredModel { EstimatesPredation: true })
            {
                return context;
            }
        }

        return null;
    }
}
